{{- $mounts := include "mmrcps.mounts" . | fromYaml -}}
{{- $apiKeys := include "mmrcps.apiKeysSecret" . -}}
{{- $settings := mergeOverwrite (deepCopy .Values.settings) (include "mmrcps.settings" . | fromYaml) -}}
{{- range $name := list "Host" "GrpcPort" "HttpPort" "DrainDelaySeconds" "DrainSeconds" "AllowAnonymous" "ApiKeys" -}}
{{- if hasKey $.Values.settings $name -}}
{{- fail (printf "settings.%s is set by the chart. See service, drain and auth in values.yaml." $name) -}}
{{- end -}}
{{- end -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "mmrcps.fullname" . }}
  labels:
    {{- include "mmrcps.labels" . | nindent 4 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicaCount }}
  {{- end }}
  strategy:
    rollingUpdate:
      maxUnavailable: 0
  selector:
    matchLabels:
      {{- include "mmrcps.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "mmrcps.labels" . | nindent 8 }}
        {{- with .Values.podLabels }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      # The server exits within 10 seconds of the end of its drain.
      terminationGracePeriodSeconds: {{ add .Values.drain.delaySeconds .Values.drain.seconds 15 }}
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: mmrcps
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          ports:
            - name: grpc
              containerPort: {{ .Values.service.grpcPort }}
            - name: http
              containerPort: {{ .Values.service.httpPort }}
          env:
            {{- include "mmrcps.variables" (list "Mmrcps" $settings) | trim | nindent 12 }}
            {{- if .Values.tls.secret }}
            - name: Kestrel__Certificates__Default__Path
              value: /secrets/tls/tls.crt
            - name: Kestrel__Certificates__Default__KeyPath
              value: /secrets/tls/tls.key
            {{- end }}
            {{- with .Values.env }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          {{- if or $apiKeys .Values.nats.secret }}
          envFrom:
            {{- with $apiKeys }}
            - prefix: Mmrcps__ApiKeys__
              secretRef:
                name: {{ . | quote }}
            {{- end }}
            {{- with .Values.nats.secret }}
            - prefix: Mmrcps__Nats__
              secretRef:
                name: {{ . | quote }}
            {{- end }}
          {{- end }}
          startupProbe:
            {{- include "mmrcps.probe" (list . "liveness" "/healthz") | nindent 12 }}
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            {{- include "mmrcps.probe" (list . "liveness" "/healthz") | nindent 12 }}
            periodSeconds: 10
          readinessProbe:
            {{- include "mmrcps.probe" (list . "readiness" "/readyz") | nindent 12 }}
            periodSeconds: 2
            failureThreshold: 2
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          volumeMounts:
            - name: tmp
              mountPath: /tmp
            {{- range $folder, $_ := $mounts }}
            - name: {{ $folder }}
              mountPath: /secrets/{{ $folder }}
              readOnly: true
            {{- end }}
      volumes:
        - name: tmp
          emptyDir:
            sizeLimit: 256Mi
        {{- range $folder, $secret := $mounts }}
        - name: {{ $folder }}
          secret:
            secretName: {{ $secret | quote }}
        {{- end }}
      {{- range $field := list "imagePullSecrets" "nodeSelector" "tolerations" "affinity" "topologySpreadConstraints" }}
      {{- with get $.Values $field }}
      {{ $field }}:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
