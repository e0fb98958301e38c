apiVersion: v2
name: tantieme
description: Directors' remuneration as four gRPC services, on your PostgreSQL and NATS JetStream
type: application
version: 0.1.0
kubeVersion: ">=1.27.0-0"
