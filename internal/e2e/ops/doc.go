// Package ops tests what an operator sees of a running process: its probes, metrics, traces and log,
// and how it stops. TestAProcess in server_test.go lists the cases.
package ops
