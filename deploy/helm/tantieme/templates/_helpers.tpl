{{/* Each takes a list: the root context and a service's name. */}}

{{- define "tantieme.name" -}}
{{ (first .).Release.Name | trunc 48 | trimSuffix "-" }}-{{ last . }}
{{- end }}

{{- define "tantieme.selector" -}}
app.kubernetes.io/name: tantieme
app.kubernetes.io/instance: {{ (first .).Release.Name | quote }}
app.kubernetes.io/component: {{ last . }}
{{- end }}

{{- define "tantieme.metadata" -}}
name: {{ include "tantieme.name" . }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "tantieme.selector" . | nindent 2 }}
  app.kubernetes.io/managed-by: {{ (first .).Release.Service }}
{{- end }}
