package e2e

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/cli"
	_ "github.com/tantieme/tantieme/internal/rig/english" // whatever the machine's locale
)

const (
	root     = "../.."
	freePort = "127.0.0.1:0"
	// waitLimit bounds a wait that is only long when the test is failing.
	waitLimit = time.Minute
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// must unwraps a call that no test expects to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sample returns the path of a sample dossier.
func sample(name string) string { return filepath.Join(root, "examples", name) }

// run runs a command that must succeed, and returns its standard output.
func run(t testing.TB, args ...string) string {
	t.Helper()
	var stdout, stderr strings.Builder
	status := cli.Run(t.Context(), args, &stdout, &stderr)
	if status != 0 {
		t.Fatalf("%v: exit status %d\n%s", args, status, &stderr)
	}
	return stdout.String()
}

// build compiles a program of the repository to a path.
func build(t testing.TB, program, path string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", "build", "-o", path, ".")
	command.Dir = filepath.Join(root, program)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("building %s: %v\n%s", program, err, output)
	}
	return path
}
