package dossier_test

import (
	"syscall"
	"testing"
)

// reportUsage adds the process's peak memory, which Linux counts in KiB.
func reportUsage(b *testing.B) {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(float64(usage.Maxrss>>10), "peak-MiB") //nolint:forbidigo // a measurement, not an amount
}
