{{- if .Values.tls.issuer }}
{{- range $name, $_ := .Values.services }}
{{- $it := list $ $name }}
{{- $host := include "tantieme.name" $it }}
---
apiVersion: cert-manager.io/v1
kind: Certificate
metadata:
  {{- include "tantieme.metadata" $it | nindent 2 }}
spec:
  secretName: {{ $host }}-tls
  issuerRef: {{ toJson $.Values.tls.issuer }}
  usages: [digital signature, key encipherment, server auth, client auth]
  dnsNames:
    - {{ $host }}
    - {{ $host }}.{{ $.Release.Namespace }}.svc
    {{- if eq $name "payout" }}
    - payout.tantieme # the other services let the bearer of this name read
    {{- end }}
    {{- range $.Values.tls.dnsNames }}
    - {{ quote . }}
    {{- end }}
{{- end }}
{{- end }}
