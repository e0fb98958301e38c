package bus

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/gofrs/flock"
	"github.com/nats-io/nats-server/v2/server"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
)

// ErrAddressTaken means that the embedded server could not listen where it was told to.
var ErrAddressTaken = phrase.NewError("node.nats_cannot_listen")

const startTimeout = time.Minute

// Server is a JetStream server inside this process.
type Server struct {
	nats *server.Server
	lock *flock.Flock
}

// Embed starts a server that keeps its streams in dir. It has no authentication, so the address
// must be on loopback; port 0 picks a free one.
func Embed(dir, address string, log *slog.Logger) (*Server, error) {
	host, port, err := listenAddress(address)
	if err != nil {
		return nil, err
	}
	lock, err := lockFolder(dir)
	if err != nil {
		return nil, err
	}
	embedded, err := server.NewServer(&server.Options{
		ServerName:             "tantieme",
		Host:                   host,
		Port:                   port,
		NoSigs:                 true,
		JetStream:              true,
		StoreDir:               dir,
		DisableJetStreamBanner: true,
		SyncAlways:             true, // by default it acknowledges up to two minutes before it syncs
	})
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	s := &Server{nats: embedded, lock: lock}
	if err := s.start(log); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// lockFolder makes a folder and locks it, because two servers on one would overwrite each other's blocks.
func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, err
	}
	if !locked {
		return nil, phrase.FormatError("node.folder_in_use", phrase.Args{"Folder": dir})
	}
	return lock, nil
}

// start returns once the server accepts connections. The server reports a failure to start only to its logger.
func (s *Server) start(log *slog.Logger) error {
	logger := serverLog{log: log, fatal: make(chan string, 1)}
	s.nats.SetLogger(logger, false, false)
	s.nats.Start()
	select {
	case cause := <-logger.fatal:
		// JetStream starts before the listener, so if it is running it was the listener that failed.
		if s.nats.JetStreamEnabled() {
			return fmt.Errorf("%w: %s", ErrAddressTaken, cause)
		}
		return phrase.FormatError("node.nats_failed", phrase.Args{"Cause": cause})
	default:
	}
	if !s.nats.ReadyForConnections(startTimeout) {
		return phrase.NewError("node.nats_slow")
	}
	return nil
}

func listenAddress(address string) (host string, port int, err error) {
	if !rpc.Loopback(address) {
		return "", 0, phrase.FormatError("node.nats_not_loopback", phrase.Args{"Address": address})
	}
	host, digits, _ := net.SplitHostPort(address)
	port, err = strconv.Atoi(digits)
	if port == 0 {
		port = server.RANDOM_PORT
	}
	return host, port, err
}

// URL is where subscribers connect.
func (s *Server) URL() string { return s.nats.ClientURL() }

// Close stops the server.
func (s *Server) Close() error {
	s.nats.Shutdown()
	s.nats.WaitForShutdown()
	return s.lock.Unlock()
}

// serverLog passes on what an operator should see, and keeps a fatal error from ending the process.
type serverLog struct {
	log   *slog.Logger
	fatal chan string
}

func (serverLog) Noticef(string, ...any) {}
func (serverLog) Debugf(string, ...any)  {}
func (serverLog) Tracef(string, ...any)  {}

func (l serverLog) Warnf(format string, args ...any) {
	l.log.Warn("embedded NATS", "message", fmt.Sprintf(format, args...))
}

func (l serverLog) Errorf(format string, args ...any) {
	l.log.Error("embedded NATS", "message", fmt.Sprintf(format, args...))
}

func (l serverLog) Fatalf(format string, args ...any) {
	select {
	case l.fatal <- fmt.Sprintf(format, args...):
	default:
		l.Errorf(format, args...)
	}
}
