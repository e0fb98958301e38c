package access

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"log/slog"
	"net"
	"os"
	"slices"

	"google.golang.org/grpc/credentials"
)

// TLS names a process's PEM files. Each is read again when it changes.
type TLS struct {
	// Cert and Key are shown to callers, and to the peers that the process calls.
	Cert, Key string
	// CA holds the authorities that sign the services' certificates. Without it the system's vouch
	// for servers, and no client's certificate counts.
	CA string
}

// Credentials returns the transport for either end of a connection.
func (t TLS) Credentials(log *slog.Logger) (credentials.TransportCredentials, error) {
	files, err := watch(log, t.read, slices.DeleteFunc([]string{t.Cert, t.Key, t.CA}, func(path string) bool { return path == "" })...)
	if err != nil {
		return nil, err
	}
	return renewing{files.get(), files}, nil
}

func (t TLS) read() (credentials.TransportCredentials, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if t.Cert != "" {
		pair, err := tls.LoadX509KeyPair(t.Cert, t.Key)
		if err != nil {
			return nil, fmt.Errorf("the certificate %s and its key: %w", t.Cert, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if t.CA != "" {
		pool, err := readPool(t.CA)
		if err != nil {
			return nil, err
		}
		// People and pipelines share the port with services, and bring a token instead.
		config.RootCAs, config.ClientCAs, config.ClientAuth = pool, pool, tls.VerifyClientCertIfGiven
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
		return nil, fmt.Errorf("%s holds no PEM certificate", path)
	}
	return pool, nil
}

// renewing shakes hands with the files as they are now.
type renewing struct {
	credentials.TransportCredentials
	files *watched[credentials.TransportCredentials]
}

func (r renewing) ClientHandshake(ctx context.Context, authority string, conn net.Conn) (net.Conn, credentials.AuthInfo, error) {
	return r.files.get().ClientHandshake(ctx, authority, conn)
}

func (r renewing) ServerHandshake(conn net.Conn) (net.Conn, credentials.AuthInfo, error) {
	return r.files.get().ServerHandshake(conn)
}

func (r renewing) Clone() credentials.TransportCredentials { return r }
