// Package speed benchmarks `tantieme serve` as a process, on SQLite or, when TANTIEME_TEST_POSTGRES
// is set, on PostgreSQL. It reads the server's memory and processor time from Linux's /proc.
//
// The benchmarks are in speed_test.go, and docs/performance.md has their results.
package speed
