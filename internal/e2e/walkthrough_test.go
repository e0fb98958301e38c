//go:build grpcurl

package e2e

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// The README's addresses. The test swaps them for free ports, and changes nothing else.
const (
	printedGRPC = "127.0.0.1:7400"
	printedNATS = "127.0.0.1:4222"
)

func TestWalkthroughWorksAsPrinted(t *testing.T) {
	dir := t.TempDir()
	build(t, "cmd/tantieme", filepath.Join(dir, "bin", "tantieme"))
	check(t, os.Symlink(must(filepath.Abs(sample(""))), filepath.Join(dir, "examples")))
	shell := func(line string) *exec.Cmd {
		command := exec.Command("sh", "-c", line)
		command.Dir = dir
		return command
	}
	var addresses *strings.Replacer
	grpcurls := 0
	for _, e := range exchangesIn(string(must(os.ReadFile(filepath.Join(root, "README.md"))))) {
		if strings.HasPrefix(e.command, "bin/tantieme serve") {
			addresses = serve(t, shell("exec "+strings.NewReplacer(printedGRPC, freePort, printedNATS, freePort).Replace(e.command)))
			continue
		}
		if addresses != nil {
			e.command = addresses.Replace(e.command)
		} else if strings.Contains(e.command, printedGRPC) {
			t.Fatalf("%s comes before the server's start", e.command)
		}
		grpcurls += strings.Count(e.command, "grpcurl")
		if output, err := shell(e.command).CombinedOutput(); err != nil || !e.matches(string(output)) {
			t.Fatalf("%s: %v\n%s\nThe README shows\n%s", e.command, err, output, e.output)
		}
	}
	if grpcurls == 0 {
		t.Error("the README has no grpcurl walk-through")
	}
}

// serve starts the server, and returns a replacer of the printed addresses by its real ones.
func serve(t *testing.T, command *exec.Cmd) *strings.Replacer {
	log := bufio.NewReader(must(command.StderrPipe()))
	check(t, command.Start())
	t.Cleanup(func() {
		check(t, command.Process.Signal(syscall.SIGTERM))
		check(t, command.Wait())
	})
	line, _ := log.ReadString('\n')
	found := regexp.MustCompile(`msg=serving grpc=(\S+) nats=nats://(\S+)`).FindStringSubmatch(line)
	if found == nil {
		t.Fatalf("the server said %q", line)
	}
	return strings.NewReplacer(printedGRPC, found[1], printedNATS, found[2])
}
