{{- if .Values.podMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  {{- include "regolith.metadata" . | nindent 2 }}
    {{- with .Values.podMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  selector:
    matchLabels:
      {{- include "regolith.selector" . | nindent 6 }}
  podMetricsEndpoints:
    - port: management
      path: /metrics
      interval: {{ .Values.podMonitor.interval }}
{{- end }}
