{{- define "regolith.name" -}}
{{- contains .Chart.Name .Release.Name | ternary .Release.Name (printf "%s-%s" .Release.Name .Chart.Name) | trunc 63 | trimSuffix "-" -}}
{{- end -}}

{{- define "regolith.selector" -}}
app.kubernetes.io/name: {{ .Chart.Name }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{- define "regolith.labels" -}}
{{ include "regolith.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end -}}

{{/* The name and the labels of an object. */}}
{{- define "regolith.metadata" -}}
name: {{ include "regolith.name" . }}
namespace: {{ .Release.Namespace | quote }}
labels:
  {{- include "regolith.labels" . | nindent 2 }}
{{- end -}}

{{/* The value of REGOLITH_DOOR_PORTS. */}}
{{- define "regolith.doorPorts" -}}
{{- $taken := list 8081 2112 (int .Values.service.port) -}}
{{- range $index, $entry := .Values.doorPorts -}}
  {{- $port := int $entry.port -}}
  {{- if has $port $taken -}}
    {{- fail (printf "doorPorts: the port %d is taken" $port) -}}
  {{- end -}}
  {{- $taken = append $taken $port -}}
  {{- if $index }},{{ end }}{{ $entry.door }}={{ $port }}
{{- end -}}
{{- end -}}

{{/* The container's variables. Each stands once: a Secret's wins over a plain one, and that over the chart's own. */}}
{{- define "regolith.env" -}}
{{- $plain := dict "REGOLITH_MANAGEMENT_ADDRESS" ":2112" "REGOLITH_LOG_FORMAT" "json" -}}
{{- if .Values.config -}}
  {{- $_ := set $plain "REGOLITH_CONFIG" "/etc/regolith/config/config.yaml" -}}
{{- end -}}
{{- if .Values.doorPorts -}}
  {{- $_ := set $plain "REGOLITH_DOOR_PORTS" (include "regolith.doorPorts" .) -}}
{{- end -}}
{{- if .Values.tls.secretName -}}
  {{- $_ := set $plain "REGOLITH_TLS_CERT" "/etc/regolith/tls/tls.crt" -}}
  {{- $_ := set $plain "REGOLITH_TLS_KEY" "/etc/regolith/tls/tls.key" -}}
{{- end -}}
{{- range $name, $value := .Values.env -}}
  {{- /* As plain text, a large number would get an exponent. */ -}}
  {{- $_ := set $plain $name (kindIs "string" $value | ternary $value (toJson $value)) -}}
{{- end -}}
{{- $secret := merge (dict "REGOLITH_DATABASE_URL" .Values.databaseUrl) .Values.secretEnv -}}
{{- with .Values.bootstrapToken -}}
  {{- $_ := set $secret "REGOLITH_BOOTSTRAP_TOKEN" . -}}
{{- end -}}
{{- range $name, $value := $plain }}
{{- if not (hasKey $secret $name) }}
- name: {{ $name | quote }}
  value: {{ $value | quote }}
{{- end }}
{{- end }}
{{- range $name, $reference := $secret }}
- name: {{ $name | quote }}
  valueFrom:
    secretKeyRef:
      name: {{ $reference.name | quote }}
      key: {{ $reference.key | quote }}
{{- end }}
{{- end -}}
