package e2e

import (
	"bufio"
	"errors"
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
)

// The addresses that the pages print. The runner swaps them for free ports, and changes nothing else.
const (
	printedGRPC = "127.0.0.1:7400"
	printedNATS = "127.0.0.1:4222"
)

var (
	serveCommand = regexp.MustCompile(`^(bin/)?tantieme serve `)
	servingLog   = regexp.MustCompile(`msg=serving grpc=(\S+) nats=nats://(\S+)`)
	htmlTag      = regexp.MustCompile(`<[^>]*>`)
)

// pageRunner does what a page of the manual tells its reader to do, from top to bottom:
//
//   - In a console block, it runs each command after "$ " in a shell and compares the output with the page's.
//     It leaves "tantieme serve" running, and points the later commands at that server.
//   - Any other fenced block must follow a line that ends in "`FILE`:", and is saved as that file.
//     After "end of `FILE`:" it is added to the file.
//   - A table after "`SHEET`:" is typed into that sheet of the workbook that the page has made.
//   - A quotation after "`FILE`:" must be a part of the text of that HTML file.
//
// Indented blocks, and other tables and quotations, are left alone.
type pageRunner struct {
	t   *testing.T
	dir string   // where the reader works
	env []string // what is added to each command's environment

	addresses *strings.Replacer // from the printed addresses to the server's; nil until it has started
	commands  []string          // the commands that have been run
	failures  []int             // the exit statuses other than 0, in order
}

// newPageRunner makes a folder that has what the pages use of a checkout: the binary in bin/, which is
// also on the PATH, the examples, and enough of the Go module to build a client.
func newPageRunner(t *testing.T, binary string) *pageRunner {
	dir := t.TempDir()
	bin := filepath.Join(dir, "bin")
	check(t, os.Mkdir(bin, 0o700))
	check(t, os.Symlink(binary, filepath.Join(bin, "tantieme")))

	checkout := must(filepath.Abs(root))
	for _, name := range []string{"examples", "pkg"} {
		check(t, os.Symlink(filepath.Join(checkout, name), filepath.Join(dir, name)))
	}
	// These are copied and not linked, because the go command may write to them.
	for _, name := range []string{"go.mod", "go.sum", "go.work", "go.work.sum"} {
		content := must(os.ReadFile(filepath.Join(checkout, name)))
		check(t, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}

	path := bin + string(os.PathListSeparator) + os.Getenv("PATH")
	return &pageRunner{t: t, dir: dir, env: []string{"PATH=" + path, "GOPROXY=off"}}
}

// run follows a page, and returns the first difference between it and the product. Some commands are
// shown to fail: wantFailures has their exit statuses, in order. Every other command must succeed.
func (r *pageRunner) run(markdown string, wantFailures []int) error {
	for _, b := range parseBlocks(markdown) {
		if err := r.runBlock(b); err != nil {
			return err
		}
	}
	if len(r.commands) == 0 {
		return errors.New("the page has no commands")
	}
	if !slices.Equal(r.failures, wantFailures) {
		return fmt.Errorf("commands failed with the exit statuses %v, want %v", r.failures, wantFailures)
	}
	return nil
}

func (r *pageRunner) runBlock(b block) error {
	switch {
	case b.language == "console":
		return r.runConsole(b.code)
	case b.language != "":
		return r.saveFile(b)
	case b.name == "":
		return nil
	case b.table != "":
		return typeIntoWorkbook(r.dir, b.name, parseTable(b.table))
	default:
		return r.checkQuotation(b)
	}
}

func (r *pageRunner) runConsole(code string) error {
	for _, command := range parseConsole(code) {
		r.commands = append(r.commands, command.line)
		var err error
		if serveCommand.MatchString(command.line) {
			err = r.startServer(command.line)
		} else {
			err = r.runCommand(command)
		}
		if err != nil {
			return fmt.Errorf("$ %s\n%w", command.line, err)
		}
	}
	return nil
}

func (r *pageRunner) runCommand(command shownCommand) error {
	line, err := r.withRealAddresses(command.line)
	if err != nil {
		return err
	}

	output, err := r.shell(line).CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		r.failures = append(r.failures, exit.ExitCode())
	} else if err != nil {
		return err
	}

	if !matchesShown(command.output, string(output)) {
		return fmt.Errorf("%s\nThe page shows\n%s", output, command.output)
	}
	return nil
}

// startServer runs a serve command on free ports until the test ends.
func (r *pageRunner) startServer(line string) error {
	if !strings.Contains(line, printedGRPC) || !strings.Contains(line, printedNATS) {
		return fmt.Errorf("the command must name %s and %s, so that they can be swapped", printedGRPC, printedNATS)
	}
	line = strings.NewReplacer(printedGRPC, freePort, printedNATS, freePort).Replace(line)

	server := r.shell("exec " + line)
	log := bufio.NewReader(must(server.StderrPipe()))
	if err := server.Start(); err != nil {
		return err
	}
	r.t.Cleanup(func() {
		check(r.t, server.Process.Signal(syscall.SIGTERM))
		check(r.t, server.Wait())
	})

	firstLine, _ := log.ReadString('\n')
	found := servingLog.FindStringSubmatch(firstLine)
	if found == nil {
		return fmt.Errorf("the server said %q", firstLine)
	}
	r.addresses = strings.NewReplacer(printedGRPC, found[1], printedNATS, found[2])
	// A command with no --server would otherwise go to the default address.
	r.env = append(r.env, "TANTIEME_SERVER="+found[1])
	return nil
}

func (r *pageRunner) withRealAddresses(text string) (string, error) {
	if r.addresses != nil {
		return r.addresses.Replace(text), nil
	}
	if strings.Contains(text, printedGRPC) || strings.Contains(text, printedNATS) {
		return "", errors.New("the server's address is used before the server is started")
	}
	return text, nil
}

func (r *pageRunner) shell(line string) *exec.Cmd {
	command := exec.Command("sh", "-c", line)
	command.Dir = r.dir
	command.Env = append(command.Environ(), r.env...)
	return command
}

func (r *pageRunner) saveFile(b block) error {
	if b.name == "" {
		return fmt.Errorf("no file is named before this %s block:\n%s", b.language, b.code)
	}
	content, err := r.withRealAddresses(b.code)
	if err != nil {
		return fmt.Errorf("%s: %w", b.name, err)
	}

	path := filepath.Join(r.dir, b.name)
	if b.atEnd {
		start, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		content = string(start) + content
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(content), 0o600)
}

func (r *pageRunner) checkQuotation(b block) error {
	document, err := os.ReadFile(filepath.Join(r.dir, b.name))
	if err != nil {
		return err
	}
	text := html.UnescapeString(htmlTag.ReplaceAllString(string(document), " "))
	quoted := quotationMarkup.ReplaceAllString(b.quotation, "")
	if !matchesShown("…"+quoted+"…", text) {
		return fmt.Errorf("%s does not say\n%s", b.name, b.quotation)
	}
	return nil
}
