{{- range $port, $ingress := .Values.ingress }}
{{- if $ingress.enabled }}
{{- $host := required (printf "ingress.%s.host is needed." $port) $ingress.host }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ include "mmrcps.fullname" $ }}-{{ $port }}
  labels:
    {{- include "mmrcps.labels" $ | nindent 4 }}
  {{- with $ingress.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with $ingress.className }}
  ingressClassName: {{ . | quote }}
  {{- end }}
  {{- with $ingress.tlsSecret }}
  tls:
    - hosts: [{{ $host | quote }}]
      secretName: {{ . | quote }}
  {{- end }}
  rules:
    - host: {{ $host | quote }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: {{ include "mmrcps.fullname" $ }}
                port:
                  name: {{ $port }}
{{- end }}
{{- end }}
