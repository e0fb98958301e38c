// Package speed benchmarks `tantieme serve` as a process, on SQLite or, when TANTIEME_TEST_POSTGRES
// is set, on PostgreSQL. It reads the server's memory and processor time from Linux's /proc.
package speed
