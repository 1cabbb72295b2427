{{/* Short enough to take the suffix -headless. */}}
{{- define "mmrcps.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-mmrcps" .Release.Name) (contains "mmrcps" .Release.Name) -}}
{{- .Values.fullnameOverride | default $name | trunc 54 | trimSuffix "-" -}}
{{- end -}}

{{- define "mmrcps.selector" -}}
app.kubernetes.io/name: mmrcps
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "mmrcps.labels" -}}
{{ include "mmrcps.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ .Chart.Name }}-{{ .Chart.Version }}
{{- end -}}

{{/* The Secret of API keys, if any. With no way in chosen, there has to be one. */}}
{{- define "mmrcps.apiKeysSecret" -}}
{{- if .Values.auth.apiKeysSecret -}}
{{- .Values.auth.apiKeysSecret -}}
{{- else if not (or .Values.auth.allowAnonymous .Values.auth.jwt.authority) -}}
{{- include "mmrcps.fullname" . }}-api-keys
{{- end -}}
{{- end -}}

{{/* A prefix and a value, as environment variables. Helm reads numbers as floats, and toJson keeps 1e+09 from them. */}}
{{- define "mmrcps.variables" -}}
{{- $name := index . 0 -}}
{{- $value := index . 1 -}}
{{- if or (kindIs "map" $value) (kindIs "slice" $value) -}}
{{- range $key, $item := $value -}}
{{- include "mmrcps.variables" (list (printf "%s__%v" $name $key) $item) -}}
{{- end -}}
{{- else }}
- name: {{ $name }}
  value: {{ ternary $value (toJson $value) (kindIs "string" $value) | quote }}
{{- end -}}
{{- end -}}

{{/* The settings that the chart's own values stand for. */}}
{{- define "mmrcps.settings" -}}
Host: 0.0.0.0
GrpcPort: {{ .Values.service.grpcPort }}
HttpPort: {{ .Values.service.httpPort }}
DrainDelaySeconds: {{ .Values.drain.delaySeconds }}
DrainSeconds: {{ .Values.drain.seconds }}
AllowAnonymous: {{ .Values.auth.allowAnonymous }}
{{- if .Values.auth.jwt.authority }}
Jwt:
  Authority: {{ .Values.auth.jwt.authority | quote }}
  Audience: {{ required "auth.jwt.authority needs auth.jwt.audience." .Values.auth.jwt.audience | quote }}
{{- end }}
{{- with .Values.nats }}
{{- if .url }}
Nats:
  Url: {{ .url | quote }}
  {{- if .credentialsSecret }}
  CredentialsPath: /secrets/nats-credentials/nats.creds
  {{- end }}
  {{- if .caSecret }}
  CaPath: /secrets/nats-ca/ca.crt
  {{- end }}
  {{- if .certificateSecret }}
  CertificatePath: /secrets/nats-certificate/tls.crt
  KeyPath: /secrets/nats-certificate/tls.key
  {{- end }}
{{- end }}
{{- end }}
{{- end -}}

{{/* The Secrets that are mounted, by their folder under /secrets. */}}
{{- define "mmrcps.mounts" -}}
{{- $nats := .Values.nats -}}
{{- range $folder, $secret := dict "tls" .Values.tls.secret "nats-credentials" $nats.credentialsSecret "nats-ca" $nats.caSecret "nats-certificate" $nats.certificateSecret }}
{{- if $secret }}
{{ $folder }}: {{ $secret | quote }}
{{- end }}
{{- end }}
{{- end -}}

{{/* The root, a gRPC health service and the same as a path. The kubelet's gRPC probe cannot speak TLS. */}}
{{- define "mmrcps.probe" -}}
{{- $values := (index . 0).Values -}}
{{- if $values.tls.secret -}}
httpGet:
  scheme: HTTPS
  port: http
  path: {{ index . 2 }}
{{- else -}}
grpc:
  port: {{ $values.service.grpcPort }}
  service: {{ index . 1 }}
{{- end }}
timeoutSeconds: 3
{{- end -}}
