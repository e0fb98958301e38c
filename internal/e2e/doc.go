// Package e2e tests the whole product from outside, over real gRPC and NATS on loopback.
//
// Expected amounts are worked out in the samples' README files, or beside the test from those.
package e2e
