// Package faults breaks real processes while clients write and pay, and then checks the guarantees
// of docs/guarantees.md. The seed fixes the faults and the writes, though not how they interleave.
package faults
