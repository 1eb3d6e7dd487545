apiVersion: v1
kind: Service
metadata:
  {{- include "regolith.metadata" . | nindent 2 }}
  {{- with .Values.service.annotations }}
  annotations:
    {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  selector:
    {{- include "regolith.selector" . | nindent 4 }}
  ports:
    - name: {{ empty .Values.tls.secretName | ternary "http" "https" }}
      port: {{ .Values.service.port }}
      targetPort: http
    {{- range .Values.doorPorts }}
    - name: {{ .door }}-{{ .port }}
      port: {{ .port }}
    {{- end }}
