image:
  # No image is published. Build one from the Dockerfile, and name here where you pushed it.
  repository: regolith
  # Empty: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# Unused while autoscaling is enabled.
replicas: 2

autoscaling:
  enabled: false
  minReplicas: 2
  # Each replica needs connections to the database; see docs/scaling.md.
  maxReplicas: 6
  # Of resources.requests.cpu.
  targetCPUUtilizationPercentage: 70

disruptionBudget:
  enabled: true
  maxUnavailable: 1

# The chart creates no Secret. These name keys of Secrets that you made in the release's namespace.
databaseUrl:
  name: regolith
  key: database-url
# null once API tokens or a JWT provider close the service.
bootstrapToken:
  name: regolith
  key: bootstrap-token

# The config file, which lists the sources; see docs/sources.md.
config: {}
#  sources:
#    - url: https://git.example.com/platform/rules.git
#      token: {env: GIT_TOKEN}

# Variables with plain values; see docs/settings.md.
env: {}
#  REGOLITH_MAX_STALENESS: 60s

# Variables from Secrets.
secretEnv: {}
#  GIT_TOKEN: {name: forge, key: token}

# Secrets to mount, each at /etc/regolith/secrets/<name>.
secretFiles: []

tls:
  # A Secret of the type kubernetes.io/tls. With it, the main port and the doors' ports speak only TLS.
  secretName: ""

service:
  type: ClusterIP
  port: 8081
  annotations: {}

# Ports of the pods and of the Service that serve one door each, without its prefix.
doorPorts: []
#  - {door: opa, port: 8181}

# For the Prometheus Operator. The metrics are on the pods' port "management", which the Service leaves out.
podMonitor:
  enabled: false
  interval: 30s
  labels: {}

# The heap may take half of the memory limit.
resources:
  requests:
    cpu: "1"
    memory: 1Gi
  limits:
    memory: 1Gi

# For the Git clones and REGOLITH_DECISIONS_MAX_SPILL. A pod that exceeds it is evicted.
homeSizeLimit: 2Gi

# How long a replica may take to migrate the database and load the policies.
startupSeconds: 600
# How long a stopping replica goes on serving while the Service forgets it.
drainSeconds: 5

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

# Empty: the namespace's default. No token is mounted either way.
serviceAccountName: ""
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
