// Package e2e tests the whole product from outside, over real gRPC and NATS on loopback.
//
// Start with server_test.go, which starts the four services and imports a sample dossier, and then
// recalculation_test.go, which changes a fact and waits for the new revision. Expected amounts are
// worked out in the samples' README files, or beside the test from those.
//
// The package also runs the README, the tutorial and the guides as they are printed. pages_test.go lists
// the pages, and page_runner_test.go says how a page must be written for that.
package e2e
