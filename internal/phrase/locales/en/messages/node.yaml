# Why a server does not start or stop.

node.no_address: 'no address to listen on'
node.needs_peers: 'payout needs the addresses of {{.Services}}'
node.bad_peer: 'the address of {{.Service}}: {{.Cause}}'
node.folder_in_use: '{{.Folder}} is in use by another process'
node.bad_collector: 'the trace collector needs a URL such as http://127.0.0.1:4317'
node.slow_stop: 'some work did not stop within {{.Limit}}, and was left; nothing that was acknowledged is lost'

node.nats_needs_folder: 'the embedded NATS server needs a data folder'
node.nats_cannot_listen: 'the embedded NATS server cannot listen'
node.nats_failed: 'starting the embedded NATS server: {{.Cause}}'
node.nats_slow: 'the embedded NATS server did not start in time'
node.nats_not_loopback: 'the embedded NATS server listens only on a loopback HOST:PORT, not on {{quote .Address}}'
node.nats_connecting: 'connecting to NATS: {{.Cause}}'
node.nats_credentials: 'the credentials for NATS: {{.Cause}}'
node.nats_bad_url: >-
  a NATS URL is malformed; write nats://HOST:PORT or tls://USER:PASSWORD@HOST:PORT, with the password
  percent-encoded
