apiVersion: v1
kind: Service
metadata:
  name: {{ include "mmrcps.fullname" . }}
  labels:
    {{- include "mmrcps.labels" . | nindent 4 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "mmrcps.selector" . | nindent 4 }}
  ports:
    - name: grpc
      port: {{ .Values.service.grpcPort }}
      targetPort: grpc
      appProtocol: {{ ternary "kubernetes.io/h2c" "https" (empty .Values.tls.secret) }}
    - name: http
      port: {{ .Values.service.httpPort }}
      targetPort: http
---
# A cluster IP spreads connections, and a gRPC client has only one. This name resolves to every pod instead.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "mmrcps.fullname" . }}-headless
  labels:
    {{- include "mmrcps.labels" . | nindent 4 }}
spec:
  clusterIP: None
  selector:
    {{- include "mmrcps.selector" . | nindent 4 }}
  ports:
    - name: grpc
      port: {{ include "mmrcps.grpcPort" . }}
      targetPort: grpc
