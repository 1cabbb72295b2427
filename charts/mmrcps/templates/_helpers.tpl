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

{{- define "mmrcps.image" -}}
{{- with .Values.image -}}
{{ .repository }}:{{ .tag | default $.Chart.AppVersion }}{{ with .digest }}@{{ . }}{{ end }}
{{- end -}}
{{- end -}}

{{- define "mmrcps.serviceAccount" -}}
{{- with .Values.serviceAccount -}}
{{- .name | default (ternary (include "mmrcps.fullname" $) "" .create) -}}
{{- end -}}
{{- end -}}

{{/*
The pods' ports. Clients of the headless service connect to them directly, so they are the same as the service's,
unless that is below 1024, where only root may bind.
*/}}
{{- define "mmrcps.grpcPort" -}}
{{- ternary 5080 .Values.service.grpcPort (lt (int .Values.service.grpcPort) 1024) -}}
{{- end -}}

{{- define "mmrcps.httpPort" -}}
{{- ternary 5081 .Values.service.httpPort (lt (int .Values.service.httpPort) 1024) -}}
{{- end -}}

{{/* A quantity such as 500m or 2Gi, as a plain number. */}}
{{- define "mmrcps.number" -}}
{{- $units := dict "m" 1e-3 "k" 1e3 "M" 1e6 "G" 1e9 "T" 1e12
  "Ki" 1024 "Mi" 1048576 "Gi" 1073741824 "Ti" 1099511627776 -}}
{{- $unit := regexFind "[A-Za-z]+$" (toString .) -}}
{{- mulf (trimSuffix $unit (toString .)) (get $units $unit | default 1) -}}
{{- end -}}

{{/* The API server refuses a request above its limit, which is what lowering only the limit would give. */}}
{{- define "mmrcps.resources" -}}
{{- $resources := deepCopy .Values.resources -}}
{{- range $name, $limit := $resources.limits -}}
{{- $request := get ($resources.requests | default dict) $name -}}
{{- if and $request $limit
  (gt (include "mmrcps.number" $request | float64) (include "mmrcps.number" $limit | float64)) -}}
{{- $_ := set $resources.requests $name $limit -}}
{{- end -}}
{{- end -}}
{{- toYaml $resources -}}
{{- end -}}

{{/* Refuses a misspelt setting before it is installed and stops the pods. Like the server, it ignores letter case. */}}
{{- define "mmrcps.checkSettings" -}}
{{- $known := .Files.Lines "files/settings.txt" | compact -}}
{{- range include "mmrcps.variables" (list "settings" .Values.settings) | fromYamlArray -}}
{{- $path := .name | replace "__" "." | replace ":" "." -}}
{{- $name := regexReplaceAll "\\.[0-9]+$" (trimPrefix "settings." $path) "" | lower -}}
{{- if regexMatch "^(host|grpcport|httpport|draindelayseconds|drainseconds|allowanonymous|apikeys)(\\.|$)" $name -}}
{{- fail (printf "%s is set by the chart. See service, drain and auth in values.yaml." $path) -}}
{{- else if not (has $name (join " " $known | lower | splitList " ")) -}}
{{- fail (printf "%s is not a setting. There are %s." $path (join ", " $known)) -}}
{{- end -}}
{{- end -}}
{{- end -}}

{{/* The Secret of API keys, if any. If `auth` chooses nothing, the pods need one with a default name. */}}
{{- define "mmrcps.apiKeysSecret" -}}
{{- if .Values.auth.apiKeysSecret -}}
{{- .Values.auth.apiKeysSecret -}}
{{- else if not (or .Values.auth.allowAnonymous .Values.auth.jwt.authority) -}}
{{- include "mmrcps.fullname" . }}-api-keys
{{- end -}}
{{- end -}}

{{/*
Takes a prefix and a value, and flattens them into environment variables. Helm reads numbers as floats, and toJson
keeps them from being written like 1e+09.
*/}}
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
GrpcPort: {{ include "mmrcps.grpcPort" . }}
HttpPort: {{ include "mmrcps.httpPort" . }}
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
{{- range $folder, $secret := dict "tls" .Values.tls.secret "nats-credentials" $nats.credentialsSecret
  "nats-ca" $nats.caSecret "nats-certificate" $nats.certificateSecret }}
{{- if $secret }}
{{ $folder }}: {{ $secret | quote }}
{{- end }}
{{- end }}
{{- end -}}

{{/*
Takes the root context, the name of a gRPC health service, and the HTTP path of the same check. The path is used
under TLS, which the kubelet's gRPC probe cannot speak.
*/}}
{{- define "mmrcps.probe" -}}
{{- $values := (index . 0).Values -}}
{{- if $values.tls.secret -}}
httpGet:
  scheme: HTTPS
  port: http
  path: {{ index . 2 }}
{{- else -}}
grpc:
  port: {{ include "mmrcps.grpcPort" (index . 0) }}
  service: {{ index . 1 }}
{{- end }}
timeoutSeconds: 3
{{- end -}}
