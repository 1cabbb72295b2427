{{- $mounts := include "mmrcps.mounts" . | fromYaml -}}
{{- $apiKeys := include "mmrcps.apiKeysSecret" . -}}
{{- $settings := mergeOverwrite (deepCopy .Values.settings) (include "mmrcps.settings" . | fromYaml) -}}
{{- include "mmrcps.checkSettings" . -}}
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
      {{- with include "mmrcps.serviceAccount" . }}
      serviceAccountName: {{ . | quote }}
      {{- end }}
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      containers:
        - name: mmrcps
          image: {{ include "mmrcps.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          args: [serve]
          securityContext:
            {{- toYaml .Values.securityContext | nindent 12 }}
          ports:
            - name: grpc
              containerPort: {{ include "mmrcps.grpcPort" . }}
            - name: http
              containerPort: {{ include "mmrcps.httpPort" . }}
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
            {{- include "mmrcps.resources" . | nindent 12 }}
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
