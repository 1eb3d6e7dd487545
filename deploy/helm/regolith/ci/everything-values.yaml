# Takes each branch of the templates that the defaults do not.
image:
  repository: registry.example.com/platform/regolith
  tag: "1.2"
  pullSecrets: [registry]
autoscaling:
  enabled: true
bootstrapToken: null
config:
  sources:
    - url: https://git.example.com/platform/rules.git
      token: {env: GIT_TOKEN}
env:
  REGOLITH_LOG_FORMAT: text
  REGOLITH_MAX_STALENESS: 60s
  REGOLITH_JOBS_MAX_BACKLOG: 2000000
  REGOLITH_LOCK_ON_VALIDATION_FAILURE: true
secretEnv:
  GIT_TOKEN: {name: forge, key: token}
secretFiles: [deploy.key]
tls:
  secretName: regolith-tls
service:
  annotations: {example.com/internal: "true"}
doorPorts:
  - {door: opa, port: 8181}
  - {door: dcm, port: 8080}
  - {door: dcm, port: 8082}
podMonitor:
  enabled: true
  labels: {release: prometheus}
serviceAccountName: regolith
podAnnotations: {example.com/owner: platform}
podLabels: {team: platform}
nodeSelector: {kubernetes.io/os: linux}
tolerations:
  - {key: dedicated, operator: Exists}
affinity:
  nodeAffinity:
    requiredDuringSchedulingIgnoredDuringExecution:
      nodeSelectorTerms:
        - matchExpressions:
            - {key: kubernetes.io/arch, operator: In, values: [amd64]}
