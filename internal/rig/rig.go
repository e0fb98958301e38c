// Package rig runs real processes on loopback for tests: the product's binary ([Build] and [NewProcess]),
// PostgreSQL ([StartPostgres]) and a NATS cluster ([StartCluster]). Whatever it starts is stopped when the test
// ends. holding.go makes up companies to load into them.
package rig

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	_ "github.com/tantieme/tantieme/internal/rig/english" // whatever the machine's locale
)

// Patience bounds a wait that is only long when the test is failing.
const Patience = 2 * time.Minute

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Must unwraps a call that no test expects to fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Root is the repository's folder.
var Root = sync.OnceValue(func() string {
	dir := Must(os.Getwd())
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.work")); err == nil {
			return dir
		}
		dir = filepath.Dir(dir)
	}
	panic("the test runs outside the repository")
})

// Run runs a command that must succeed in a folder, with more environment variables, and returns its
// standard output.
func Run(t testing.TB, dir string, env []string, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	var stderr strings.Builder
	command.Dir = dir
	command.Env = append(os.Environ(), env...)
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", name, strings.Join(args, " "), err, output, &stderr)
	}
	return string(output)
}

// Build compiles the product, with any flags of go build, and returns the binary's path.
func Build(t testing.TB, flags ...string) string {
	return build(t, "./cmd/tantieme", "tantieme", flags...)
}

func build(t testing.TB, program, name string, flags ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	args := slices.Concat([]string{"build", "-o", path}, flags, []string{program})
	Run(t, Root(), nil, "go", args...)
	return path
}

// usedAddresses holds those that Address has tried, so that it gives none twice.
var usedAddresses sync.Map

// Address returns a free loopback address. Its port is below those that the system hands out, so
// that it stays free while a killed process is down.
func Address(t testing.TB) string {
	t.Helper()
	for range 100 {
		address := fmt.Sprintf("127.0.0.1:%d", 12000+rand.IntN(20000))
		if _, taken := usedAddresses.LoadOrStore(address, true); taken {
			continue
		}
		if listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", address); err == nil {
			Check(t, listener.Close())
			return address
		}
	}
	t.Fatal("no free port")
	return ""
}

// Await calls probe until it succeeds. It is for the state of other processes, which can only be polled.
func Await(t testing.TB, what string, probe func(context.Context) error) {
	t.Helper()
	deadline := time.After(Patience)
	tick := time.Tick(50 * time.Millisecond)
	for {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
		err := probe(ctx)
		cancel()
		if err == nil {
			return
		}
		select {
		case <-tick:
		case <-deadline:
			t.Fatalf("waiting for %s: %v", what, err)
		}
	}
}
