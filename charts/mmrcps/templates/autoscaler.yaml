{{- with .Values.autoscaling }}
{{- if .enabled }}
{{- if not (or .cpuPercent .backlogPerReplica) }}
{{- fail "autoscaling needs autoscaling.cpuPercent or autoscaling.backlogPerReplica." }}
{{- end }}
{{- if and .backlogPerReplica (not $.Values.nats.url) }}
{{- fail "autoscaling.backlogPerReplica needs nats.url: without a broker, a new replica cannot take waiting jobs." }}
{{- end }}
{{- if gt (int .minReplicas) (int .maxReplicas) }}
{{- fail "autoscaling.minReplicas is above autoscaling.maxReplicas." }}
{{- end }}
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: {{ include "mmrcps.fullname" $ }}
  labels:
    {{- include "mmrcps.labels" $ | nindent 4 }}
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: {{ include "mmrcps.fullname" $ }}
  minReplicas: {{ .minReplicas }}
  maxReplicas: {{ .maxReplicas }}
  metrics:
    {{- if .cpuPercent }}
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: {{ .cpuPercent }}
    {{- end }}
    {{- if .backlogPerReplica }}
    - type: External
      external:
        metric:
          name: mmrcps_jobs_backlog
          selector:
            matchLabels:
              service: {{ include "mmrcps.fullname" $ }}
        target:
          type: AverageValue
          averageValue: {{ .backlogPerReplica | int | quote }}
    {{- end }}
{{- end }}
{{- end }}
