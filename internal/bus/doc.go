// Package bus carries the services' change logs over NATS JetStream.
//
// Start reading at [Bus.Relay] in relay.go, which publishes a service's change log, and then at [Bus.Consume]
// in consume.go, which tells payout that a log has grown. [Embed] runs a NATS server inside the process, for
// installations that have none of their own. Package events defines the messages.
//
// The databases are the authority, and an event only says that there is something new to read in one. While
// NATS is down, changes wait in their logs. A stream or a consumer that has been lost is made again.
package bus
