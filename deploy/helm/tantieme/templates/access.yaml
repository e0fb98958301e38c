apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "tantieme.metadata" (list . "access") | nindent 2 }}
data:
  access.yaml: |
    {{- toYaml .Values.access | nindent 4 }}
