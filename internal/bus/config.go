package bus

import (
	"crypto/tls"
	"net/url"
	"os"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/tantieme/tantieme/internal/phrase"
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

// securityOptions returns the options for TLS and credentials. They name the files and hold no secret, so
// the client reads renewed ones at its next reconnection.
func (c Config) securityOptions() ([]nats.Option, error) {
	secure, err := c.needsTLS()
	if err != nil {
		return nil, err
	}
	var options []nats.Option
	if secure {
		options = append(options, nats.Secure(&tls.Config{MinVersion: tls.VersionTLS12}))
	}
	if c.Credentials != "" {
		if _, err := os.ReadFile(c.Credentials); err != nil {
			return nil, phrase.Wrap(err, "node.nats_credentials", nil)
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

// needsTLS checks the servers' URLs, and reports whether any of them starts with tls://.
func (c Config) needsTLS() (bool, error) {
	secure := false
	for server := range strings.SplitSeq(c.URL, ",") {
		server = strings.TrimSpace(server)
		if !strings.Contains(server, "://") {
			server = "nats://" + server
		}
		u, err := url.Parse(server)
		if err != nil || u.Host == "" || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") {
			// The parser's own message would quote the password.
			return false, phrase.NewError("node.nats_bad_url")
		}
		secure = secure || u.Scheme == "tls"
	}
	return secure, nil
}
