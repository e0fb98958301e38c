# Required: the image built from deploy/Dockerfile, such as registry.example.com/tantieme:v1.0.0.
image: ""
imagePullSecrets: []

services:
  attendance: {replicas: 2, resources: {requests: {cpu: 100m, memory: 128Mi}}}
  kpi: {replicas: 2, resources: {requests: {cpu: 100m, memory: 128Mi}}}
  marketdata: {replicas: 2, resources: {requests: {cpu: 100m, memory: 128Mi}}}
  payout: {replicas: 2, resources: {requests: {cpu: 500m, memory: 512Mi}}}

postgres:
  # A Secret whose key "url" names the database.
  secret: tantieme-postgres

nats:
  # A Secret whose key "url" lists the servers, with commas between.
  secret: tantieme-nats
  # It also has the key "ca.crt".
  ca: false
  # It also has the key "user.creds".
  creds: false
  # How many servers keep the stream.
  replicas: 3

tls:
  # Each service reads tls.crt, tls.key and ca.crt from the Secret RELEASE-SERVICE-tls. Name a
  # cert-manager issuer, as {kind: ClusterIssuer, name: internal}, to have them made.
  issuer: {}
  # Further DNS names for those certificates.
  dnsNames: []

# Required: the access file. It holds no secret, and a change needs no restart.
access: {}

# URL of an OpenTelemetry collector.
otlp: ""
logLevel: info
stopSeconds: 20

nodeSelector: {}
tolerations: []
