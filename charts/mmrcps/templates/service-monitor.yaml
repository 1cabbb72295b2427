{{- with .Values.serviceMonitor }}
{{- if .enabled }}
{{- $apiKeys := include "mmrcps.apiKeysSecret" $ }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "mmrcps.fullname" $ }}
  labels:
    {{- include "mmrcps.labels" $ | nindent 4 }}
    {{- with .labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "mmrcps.selector" $ | nindent 6 }}
  endpoints:
    - port: http
      path: /metrics
      interval: {{ .interval }}
      scheme: {{ ternary "http" "https" (empty $.Values.tls.secret) }}
      {{- with .tlsConfig }}
      tlsConfig:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- if or $apiKeys $.Values.auth.jwt.authority }}
      authorization:
        credentials:
          name: {{ required "serviceMonitor needs auth.apiKeysSecret, with a key for Prometheus." $apiKeys | quote }}
          key: {{ required "serviceMonitor.apiKeyEntry must name Prometheus's API key." .apiKeyEntry | quote }}
      {{- end }}
{{- end }}
{{- end }}
