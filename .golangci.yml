version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - forbidigo
    - gocritic
    - lll
    - misspell
    - nilerr
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usetesting
  settings:
    lll:
      line-length: 140
      tab-width: 4
    misspell:
      locale: UK
      mode: restricted
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      forbid:
        - pattern: ^(float32|float64|strconv\.ParseFloat)$
          msg: no float touches an amount; use pkg/exact
        - pattern: ^time\.Sleep$
          msg: wait for the thing itself
  exclusions:
    generated: lax
    rules:
      - {path: internal/telemetry/, linters: [forbidigo], text: float64} # Prometheus counts in floats
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]
