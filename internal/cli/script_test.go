package cli_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	_ "time/tzdata" // so that TZ takes effect on a machine with no zone files

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tantieme/tantieme/internal/cli"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/store"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tantieme": func() { os.Exit(cli.Main()) }})
}

// TestScripts runs testdata/*.txtar, each in a folder with a copy of the samples.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("LANG", "C") // a script inherits no variables, but Windows has a language without them
			return os.CopyFS(filepath.Join(env.WorkDir, "examples"), os.DirFS("../../examples"))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "server": server, "interrupt": interrupt},
	})
}

// exits STATUS ARGS... runs tantieme and checks its exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec("tantieme", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// server starts the services for the rest of the script, at $SERVER.
func server(ts *testscript.TestScript, _ bool, _ []string) {
	n, err := node.Start(context.Background(), node.Config{
		Store:      store.Options{Location: store.Location{Dir: ts.MkAbs("server")}},
		Listen:     "127.0.0.1:0",
		NATSListen: "127.0.0.1:0",
	})
	ts.Check(err)
	ts.Defer(func() { ts.Check(n.Close()) })
	ts.Setenv("SERVER", n.Address)
	ts.Setenv("NATS", n.NATSURL[len("nats://"):])
}
