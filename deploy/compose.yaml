# The four services apart, on PostgreSQL and NATS, with TLS and API keys. See docs/deploy.md.
name: tantieme

x-service: &service
  image: tantieme
  pull_policy: never
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  networks: [default, database]
  # A folder, not the file, so that the services see it change.
  volumes: ["./secrets/access:/etc/tantieme:ro"]

x-settings: &settings
  TANTIEME_POSTGRES_FILE: /run/secrets/postgres-url
  TANTIEME_NATS_FILE: /run/secrets/nats-url
  TANTIEME_NATS_CA: /run/secrets/ca.crt
  TANTIEME_TLS_CA: /run/secrets/ca.crt
  TANTIEME_ACCESS: /etc/tantieme/access.yaml
  TANTIEME_PEER: attendance=attendance:7400,kpi=kpi:7400,marketdata=marketdata:7400

# They may start in any order, so none depends on another.
services:
  payout:
    <<: *service
    command: [serve, payout]
    environment:
      <<: *settings
      TANTIEME_TLS_CERT: /run/secrets/payout.crt
      TANTIEME_TLS_KEY: /run/secrets/payout.key
    secrets: [postgres-url, nats-url, ca.crt, payout.crt, payout.key]
    ports: ["${PUBLISH_ON:-127.0.0.1}:7400:7400"]

  attendance:
    <<: *service
    command: [serve, attendance]
    environment:
      <<: *settings
      TANTIEME_TLS_CERT: /run/secrets/attendance.crt
      TANTIEME_TLS_KEY: /run/secrets/attendance.key
    secrets: [postgres-url, nats-url, ca.crt, attendance.crt, attendance.key]
    ports: ["${PUBLISH_ON:-127.0.0.1}:7411:7400"]

  kpi:
    <<: *service
    command: [serve, kpi]
    environment:
      <<: *settings
      TANTIEME_TLS_CERT: /run/secrets/kpi.crt
      TANTIEME_TLS_KEY: /run/secrets/kpi.key
    secrets: [postgres-url, nats-url, ca.crt, kpi.crt, kpi.key]
    ports: ["${PUBLISH_ON:-127.0.0.1}:7412:7400"]

  marketdata:
    <<: *service
    command: [serve, marketdata]
    environment:
      <<: *settings
      TANTIEME_TLS_CERT: /run/secrets/marketdata.crt
      TANTIEME_TLS_KEY: /run/secrets/marketdata.key
    secrets: [postgres-url, nats-url, ca.crt, marketdata.crt, marketdata.key]
    ports: ["${PUBLISH_ON:-127.0.0.1}:7413:7400"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    networks: [database]
    environment:
      POSTGRES_USER: tantieme
      POSTGRES_DB: tantieme
      POSTGRES_PASSWORD_FILE: /run/secrets/postgres-password
    secrets: [postgres-password]
    volumes: ["postgres:/var/lib/postgresql/data"]

  nats:
    image: nats:2.15
    restart: unless-stopped
    command: [
      --config, /run/secrets/nats-users.conf, --addr, 0.0.0.0, --port, "4222", --jetstream, --store_dir, /data,
      --tls, --tlscert, /run/secrets/nats.crt, --tlskey, /run/secrets/nats.key,
    ]
    secrets: [nats-users.conf, nats.crt, nats.key]
    volumes: ["nats:/data"]
    ports: ["${PUBLISH_ON:-127.0.0.1}:4222:4222"]

networks:
  database: {internal: true}

volumes:
  postgres:
  nats:

secrets:
  postgres-password: {file: secrets/postgres-password}
  postgres-url: {file: secrets/postgres-url}
  nats-url: {file: secrets/nats-url}
  nats-users.conf: {file: secrets/nats-users.conf}
  ca.crt: {file: secrets/ca.crt}
  payout.crt: {file: secrets/payout.crt}
  payout.key: {file: secrets/payout.key}
  attendance.crt: {file: secrets/attendance.crt}
  attendance.key: {file: secrets/attendance.key}
  kpi.crt: {file: secrets/kpi.crt}
  kpi.key: {file: secrets/kpi.key}
  marketdata.crt: {file: secrets/marketdata.crt}
  marketdata.key: {file: secrets/marketdata.key}
  nats.crt: {file: secrets/nats.crt}
  nats.key: {file: secrets/nats.key}
