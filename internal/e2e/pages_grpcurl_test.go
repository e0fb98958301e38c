//go:build grpcurl

package e2e

import (
	"slices"
	"strings"
	"testing"
)

// TestPagesWithGrpcurlWorkAsPrinted needs grpcurl on the PATH. "make check-readme" installs it and runs the test.
func TestPagesWithGrpcurlWorkAsPrinted(t *testing.T) {
	t.Parallel()
	binary := buildTantieme(t)

	t.Run("README", func(t *testing.T) {
		t.Parallel()
		runner := runPage(t, binary, "README.md")
		usesGrpcurl := func(command string) bool { return strings.Contains(command, "grpcurl") }
		if !slices.ContainsFunc(runner.commands, usesGrpcurl) {
			t.Error("the README has no grpcurl walk-through")
		}
	})
	t.Run("developer", func(t *testing.T) {
		t.Parallel()
		// The page's client is refused twice, and exits with 1 each time.
		runPage(t, binary, "docs/guides/developer.md", 1, 1)
	})
}
