// Package ops tests what an operator sees of a running process: its probes, metrics, traces and log,
// and how it stops.
package ops
