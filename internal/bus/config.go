package bus

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/tantieme/tantieme/internal/telemetry"
)

// Config says how to reach NATS.
type Config struct {
	// URL lists the cluster's servers, with commas between. Each may hold USER:PASSWORD@ or TOKEN@.
	URL string
	// Replicas is how many servers keep the stream, if it has to be made; one when zero.
	Replicas int
	// Credentials names a .creds file, which holds a user's JWT and seed.
	Credentials string
	// CA names the authorities that sign the servers' certificates, in place of the system's.
	CA string
	// Cert and Key name the client's own certificate, for servers that ask for one.
	Cert, Key string
	// Telemetry may be nil.
	Telemetry *telemetry.Telemetry
}

// options reads no secret itself: the client opens the files again at each reconnection.
func (c Config) options() ([]nats.Option, error) {
	var options []nats.Option
	for server := range strings.SplitSeq(c.URL, ",") {
		server = strings.TrimSpace(server)
		if !strings.Contains(server, "://") {
			server = "nats://" + server
		}
		// The parser's own message would quote the password.
		if u, err := url.Parse(server); err != nil || u.Host == "" || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") {
			return nil, errors.New("a NATS URL is malformed; write nats://HOST:PORT or tls://USER:PASSWORD@HOST:PORT, with the password percent-encoded")
		} else if u.Scheme == "tls" && len(options) == 0 {
			options = append(options, nats.Secure(&tls.Config{MinVersion: tls.VersionTLS12}))
		}
	}
	if c.Credentials != "" {
		if _, err := os.ReadFile(c.Credentials); err != nil {
			return nil, fmt.Errorf("the credentials for NATS: %w", err)
		}
		options = append(options, nats.UserCredentials(c.Credentials))
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	if c.Cert != "" || c.Key != "" {
		options = append(options, nats.ClientCert(c.Cert, c.Key))
	}
	return options, nil
}
