// Package faults breaks real processes while clients write and pay, and then checks the guarantees
// of docs/guarantees.md. The seed fixes the faults and the writes, though not how they interleave.
//
// Start with faults_test.go, which has the main loop. system_test.go starts the processes and lists the
// faults, workload_test.go runs the clients of clients_test.go, and checks_test.go, ledger_test.go and
// stream_test.go check the outcome.
package faults
