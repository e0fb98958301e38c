{{- range $name, $service := .Values.services }}
{{- $it := list $ $name }}
---
apiVersion: v1
kind: Service
metadata:
  {{- include "tantieme.metadata" $it | nindent 2 }}
spec:
  selector:
    {{- include "tantieme.selector" $it | nindent 4 }}
  ports:
    - {name: grpc, port: 7400, targetPort: grpc}
{{- if gt (int $service.replicas) 1 }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  {{- include "tantieme.metadata" $it | nindent 2 }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "tantieme.selector" $it | nindent 6 }}
{{- end }}
{{- end }}
