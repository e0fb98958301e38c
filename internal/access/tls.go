package access

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"log/slog"
	"net"
	"os"
	"slices"

	"google.golang.org/grpc/credentials"

	"github.com/tantieme/tantieme/internal/phrase"
)

// TLS names a process's PEM files. Each is read again when it changes.
type TLS struct {
	// Cert and Key are shown to callers, and to the peers that the process calls.
	Cert, Key string
	// CA holds the authorities that sign the services' certificates. Without it, servers are checked
	// against the system's authorities, and clients' certificates are ignored.
	CA string
}

// Credentials returns the transport for either end of a connection.
func (t TLS) Credentials(log *slog.Logger) (credentials.TransportCredentials, error) {
	paths := slices.DeleteFunc([]string{t.Cert, t.Key, t.CA}, func(path string) bool { return path == "" })
	files, err := watch(log, t.read, paths...)
	if err != nil {
		return nil, err
	}
	return reloadingCredentials{files.get(), files}, nil
}

func (t TLS) read() (credentials.TransportCredentials, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if t.Cert != "" {
		pair, err := tls.LoadX509KeyPair(t.Cert, t.Key)
		if err != nil {
			return nil, phrase.Wrap(err, "access.in_certificate", phrase.Args{"Path": t.Cert})
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if t.CA != "" {
		pool, err := readPool(t.CA)
		if err != nil {
			return nil, err
		}
		config.RootCAs = pool
		config.ClientCAs = pool
		// A client certificate is optional: people and pipelines share the port with services, and bring a token.
		config.ClientAuth = tls.VerifyClientCertIfGiven
	}
	return credentials.NewTLS(config), nil
}

func readPool(path string) (*x509.CertPool, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(content) {
		return nil, phrase.FormatError("access.no_certificate", phrase.Args{"Path": path})
	}
	return pool, nil
}

// reloadingCredentials makes each handshake with the files as they are at that moment.
type reloadingCredentials struct {
	credentials.TransportCredentials
	files *watched[credentials.TransportCredentials]
}

func (r reloadingCredentials) ClientHandshake(
	ctx context.Context, authority string, conn net.Conn,
) (net.Conn, credentials.AuthInfo, error) {
	return r.files.get().ClientHandshake(ctx, authority, conn)
}

func (r reloadingCredentials) ServerHandshake(conn net.Conn) (net.Conn, credentials.AuthInfo, error) {
	return r.files.get().ServerHandshake(conn)
}

func (r reloadingCredentials) Clone() credentials.TransportCredentials { return r }
