image:
  # Build the image from the Dockerfile, and name it here.
  repository: mmrcps
  # Empty: the chart's appVersion.
  tag: ""
  # Such as sha256:... It pins the image, whatever the tag says.
  digest: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []
fullnameOverride: ""

# Not used under autoscaling. With more than one, jobs need nats.url.
replicaCount: 1

# The pool has one worker for each core of the CPU limit. A request above its limit is lowered to it.
resources:
  requests:
    cpu: 2
    memory: 2Gi
  limits:
    cpu: 2
    memory: 2Gi

auth:
  # A Secret with an entry for each caller: its name, and its API key.
  # If nothing in this section is set, the pods wait for a Secret named FULLNAME-api-keys.
  apiKeysSecret: ""
  jwt:
    authority: ""
    audience: ""
  # Lets anyone who can reach the pods call them, all as one caller.
  allowAnonymous: false

tls:
  # A kubernetes.io/tls Secret. It turns TLS on for both ports.
  secret: ""

nats:
  # The broker's address, such as nats://nats:4222, without a password. Empty: jobs live in each pod's memory.
  url: ""
  # A Secret with the entries User and Password, or Token.
  secret: ""
  # A Secret with a NATS credentials file under the entry nats.creds.
  credentialsSecret: ""
  # A Secret with the broker's authority under ca.crt.
  caSecret: ""
  # A kubernetes.io/tls Secret with a client certificate.
  certificateSecret: ""

drain:
  # How long a stopping pod still takes calls, while the balancers notice that it is not ready.
  delaySeconds: 5
  # How long running solves then have before they return their best so far.
  seconds: 20

# Any other setting of the server, such as `MaxTimeLimitSeconds: 600` or `Jobs: {MaxBacklog: 5000}`.
settings: {}
# More variables for the container, such as OTEL_EXPORTER_OTLP_ENDPOINT.
env: []

service:
  type: ClusterIP
  # The pods listen on the same ports, or on these defaults in place of one below 1024.
  grpcPort: 5080
  httpPort: 5081
  annotations: {}

# Controllers need different annotations for the two ports, so each has an Ingress of its own.
ingress:
  # JSON, gRPC-Web and the dashboard.
  http:
    enabled: false
    className: ""
    host: ""
    # A kubernetes.io/tls Secret for the host.
    tlsSecret: ""
    annotations: {}
  grpc:
    enabled: false
    className: ""
    host: ""
    tlsSecret: ""
    annotations: {}

autoscaling:
  enabled: false
  minReplicas: 2
  maxReplicas: 10
  # 0 leaves CPU out.
  cpuPercent: 75
  # Jobs waiting or running for each replica. 0 leaves the backlog out. It needs nats.url, and an adapter that serves
  # the external metric mmrcps_jobs_backlog.
  backlogPerReplica: 0

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
  # The entry of the API keys' Secret that Prometheus calls with. Needed unless auth.allowAnonymous is set.
  apiKeyEntry: ""
  tlsConfig: {}

# The alerts of files/alerts.yaml, for the Prometheus operator.
prometheusRule:
  enabled: false
  labels: {}

# The server never calls the Kubernetes API, so no token is mounted.
serviceAccount:
  create: false
  # Empty: the release's name if one is created, and otherwise the namespace's default.
  name: ""
  annotations: {}

# These meet the restricted Pod Security Standard. Set a field to null to leave it to the cluster.
podSecurityContext:
  runAsNonRoot: true
  runAsUser: 1654
  runAsGroup: 1654
  fsGroup: 1654
  seccompProfile:
    type: RuntimeDefault
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: true
  capabilities:
    drop: [ALL]

podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
affinity: {}
topologySpreadConstraints: []
