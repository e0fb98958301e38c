// Package release tests the binary as users get it: from an archive, and from `go install`.
package release
