{{- range $name, $service := .Values.services }}
{{- $it := list $ $name }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  {{- include "tantieme.metadata" $it | nindent 2 }}
spec:
  replicas: {{ $service.replicas }}
  selector:
    matchLabels:
      {{- include "tantieme.selector" $it | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "tantieme.selector" $it | nindent 8 }}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "7401"
    spec:
      automountServiceAccountToken: false
      # The links would add variables such as TANTIEME_NATS_PORT.
      enableServiceLinks: false
      terminationGracePeriodSeconds: {{ add $.Values.stopSeconds 5 }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      imagePullSecrets: {{ toJson $.Values.imagePullSecrets }}
      nodeSelector: {{ toJson $.Values.nodeSelector }}
      tolerations: {{ toJson $.Values.tolerations }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "tantieme.selector" $it | nindent 14 }}
      containers:
        - name: {{ $name }}
          image: {{ $.Values.image | quote }}
          args: [serve, {{ $name }}]
          env:
            - {name: TANTIEME_POSTGRES_FILE, value: /etc/tantieme/postgres/url}
            - {name: TANTIEME_NATS_FILE, value: /etc/tantieme/nats/url}
            - {name: TANTIEME_NATS_REPLICAS, value: {{ $.Values.nats.replicas | quote }}}
            {{- if $.Values.nats.ca }}
            - {name: TANTIEME_NATS_CA, value: /etc/tantieme/nats/ca.crt}
            {{- end }}
            {{- if $.Values.nats.creds }}
            - {name: TANTIEME_NATS_CREDS, value: /etc/tantieme/nats/user.creds}
            {{- end }}
            - {name: TANTIEME_TLS_CERT, value: /etc/tantieme/tls/tls.crt}
            - {name: TANTIEME_TLS_KEY, value: /etc/tantieme/tls/tls.key}
            - {name: TANTIEME_TLS_CA, value: /etc/tantieme/tls/ca.crt}
            - {name: TANTIEME_ACCESS, value: /etc/tantieme/access/access.yaml}
            - {name: TANTIEME_LOG_LEVEL, value: {{ $.Values.logLevel }}}
            - {name: TANTIEME_STOP_TIMEOUT, value: {{ $.Values.stopSeconds }}s}
            {{- with $.Values.otlp }}
            - {name: TANTIEME_OTLP, value: {{ quote . }}}
            {{- end }}
            {{- if eq $name "payout" }}
            {{- $peers := list }}
            {{- range list "attendance" "kpi" "marketdata" }}
            {{- $peers = append $peers (printf "%s=%s:7400" . (include "tantieme.name" (list $ .))) }}
            {{- end }}
            - {name: TANTIEME_PEER, value: {{ join "," $peers | quote }}}
            {{- end }}
          ports:
            - {name: grpc, containerPort: 7400}
            - {name: ops, containerPort: 7401}
          livenessProbe:
            httpGet: {path: /healthz, port: ops}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: ops}
            periodSeconds: 5
          resources: {{ toJson $service.resources }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            {{- range list "postgres" "nats" "tls" "access" }}
            - {name: {{ . }}, mountPath: /etc/tantieme/{{ . }}, readOnly: true}
            {{- end }}
      volumes:
        - {name: postgres, secret: {secretName: {{ $.Values.postgres.secret | quote }}, defaultMode: 288}} # 0440
        - {name: nats, secret: {secretName: {{ $.Values.nats.secret | quote }}, defaultMode: 288}}
        - {name: tls, secret: {secretName: {{ include "tantieme.name" $it }}-tls, defaultMode: 288}}
        - {name: access, configMap: {name: {{ include "tantieme.name" (list $ "access") }}}}
{{- end }}
