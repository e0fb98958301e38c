package rig

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"

	"github.com/tantieme/tantieme/internal/rpc"
)

// logTail is how many of a process's last lines a failed test prints.
const logTail = 25

// Process is a program that can be killed and started again.
type Process struct {
	Name string
	// Env is added to the test's environment, less its TANTIEME_ variables.
	Env []string

	t       testing.TB
	args    []string
	dir     string
	command *exec.Cmd
	ended   chan struct{}
}

// NewProcess prepares a process, which runs in an empty folder of its own.
func NewProcess(t testing.TB, name string, args ...string) *Process {
	p := &Process{Name: name, t: t, args: args, dir: t.TempDir()}
	t.Cleanup(func() {
		p.Kill()
		if t.Failed() {
			lines := strings.Split(p.Log(), "\n")
			t.Logf("the end of %s's log:\n%s", name, strings.Join(lines[max(len(lines)-logTail, 0):], "\n"))
		}
	})
	return p
}

// Start does not wait until the process is ready.
func (p *Process) Start() *Process {
	p.t.Helper()
	log := Must(os.OpenFile(filepath.Join(p.dir, "log"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600))

	inherited := slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "TANTIEME_") })
	command := exec.Command(p.args[0], p.args[1:]...)
	command.Dir = p.dir
	command.Env = slices.Concat(inherited, p.Env)
	command.Stdout = log
	command.Stderr = log
	Check(p.t, errors.Join(command.Start(), log.Close()))

	ended := make(chan struct{})
	p.command = command
	p.ended = ended
	go func() {
		_ = command.Wait() // ProcessState has the outcome
		close(ended)
	}()
	return p
}

// Running reports whether the process has been started and has not ended.
func (p *Process) Running() bool {
	select {
	case <-p.ended:
		return false
	default:
		return p.command != nil
	}
}

// Kill ends the process at once, as kill -9 does, and waits until it has gone.
func (p *Process) Kill() {
	if p.Running() {
		_ = p.command.Process.Kill() // it fails only if the process has just ended
		<-p.ended
	}
}

// Stop asks the process to end, which it must do soon and with success.
func (p *Process) Stop() {
	p.t.Helper()
	Check(p.t, p.command.Process.Signal(syscall.SIGTERM))
	select {
	case <-p.ended:
	case <-time.After(Patience):
		p.t.Fatalf("%s does not stop", p.Name)
	}
	if state := p.command.ProcessState; !state.Success() {
		p.t.Fatalf("%s ended with %v", p.Name, state)
	}
}

// PID identifies the running process.
func (p *Process) PID() int { return p.command.Process.Pid }

// Log returns all that the process has printed, in all its runs.
func (p *Process) Log() string {
	log, _ := os.ReadFile(filepath.Join(p.dir, "log")) // there is none before the first start
	return string(log)
}

// Dial returns a connection that outlives restarts.
func Dial(t testing.TB, address string, options ...grpc.DialOption) *grpc.ClientConn {
	conn := Must(rpc.Dial(address, options...))
	t.Cleanup(func() { Check(t, conn.Close()) })
	return conn
}

// AwaitServing returns once the process reports itself healthy on a connection.
func (p *Process) AwaitServing(conn *grpc.ClientConn) {
	p.t.Helper()
	Await(p.t, p.Name, func(ctx context.Context) error {
		if !p.Running() {
			p.t.Fatalf("%s ended with %v", p.Name, p.command.ProcessState)
		}
		conn.ResetConnectBackoff()
		health, err := healthv1.NewHealthClient(conn).Check(ctx, &healthv1.HealthCheckRequest{})
		if err == nil && health.GetStatus() != healthv1.HealthCheckResponse_SERVING {
			return fmt.Errorf("it is %v", health.GetStatus())
		}
		return err
	})
}
