package bus_test

import (
	"context"
	"crypto/tls"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nkeys"

	"github.com/tantieme/tantieme/internal/access/accesstest"
	"github.com/tantieme/tantieme/internal/bus"
	"github.com/tantieme/tantieme/internal/rig"
)

// startSecureNATS starts a server that wants a client's certificate and a user's JWT, and returns its URL
// and that user's credentials.
func startSecureNATS(t *testing.T, authority *accesstest.Authority) (url, credentials string) {
	operator := rig.Must(nkeys.CreateOperator())
	system := rig.Must(nkeys.CreateAccount())
	account := rig.Must(nkeys.CreateAccount())
	user := rig.Must(nkeys.CreateUser())
	id := func(pair nkeys.KeyPair) string { return rig.Must(pair.PublicKey()) }

	claims := jwt.NewAccountClaims(id(account))
	claims.Limits.DiskStorage = jwt.NoLimit
	accounts := &server.MemAccResolver{}
	rig.Check(t, accounts.Store(id(account), rig.Must(claims.Encode(operator))))
	rig.Check(t, accounts.Store(id(system), rig.Must(jwt.NewAccountClaims(id(system)).Encode(operator))))

	credentials = filepath.Join(t.TempDir(), "user.creds")
	token := rig.Must(jwt.NewUserClaims(id(user)).Encode(account))
	content := rig.Must(jwt.FormatUserConfig(token, rig.Must(user.Seed())))
	rig.Check(t, os.WriteFile(credentials, content, 0o600))

	files := authority.Issue("nats")
	secure := rig.Must(server.GenTLSConfig(&server.TLSConfigOpts{
		CertFile:   files.Cert,
		KeyFile:    files.Key,
		CaFile:     files.CA,
		Verify:     true,
		MinVersion: tls.VersionTLS12,
	}))
	nats := rig.Must(server.NewServer(&server.Options{
		Host:             "127.0.0.1",
		Port:             server.RANDOM_PORT,
		NoSigs:           true,
		JetStream:        true,
		StoreDir:         t.TempDir(),
		TLSConfig:        secure,
		TLSTimeout:       30,
		AuthTimeout:      30,
		TrustedOperators: []*jwt.OperatorClaims{jwt.NewOperatorClaims(id(operator))},
		AccountResolver:  accounts,
		SystemAccount:    id(system),
	}))
	nats.Start()
	t.Cleanup(nats.Shutdown)
	if !nats.ReadyForConnections(rig.Patience) {
		t.Fatal("NATS did not start")
	}
	return nats.ClientURL(), credentials
}

func TestNATSTakesCredentialsAndTLS(t *testing.T) {
	authority := accesstest.NewAuthority(t)
	url, credentials := startSecureNATS(t, authority)
	own := authority.Issue("kpi")
	connect := func(config bus.Config) *bus.Bus {
		b := rig.Must(bus.Connect(config, slog.New(slog.DiscardHandler)))
		t.Cleanup(func() { rig.Check(t, b.Close()) })
		return b
	}
	good := connect(bus.Config{URL: url, Credentials: credentials, CA: own.CA, Cert: own.Cert, Key: own.Key})
	rig.Await(t, "the stream", func(ctx context.Context) error { return good.Check(ctx) })

	otherCA := accesstest.NewAuthority(t).File
	for what, config := range map[string]bus.Config{
		"no credentials":    {URL: url, CA: own.CA, Cert: own.Cert, Key: own.Key},
		"no certificate":    {URL: url, Credentials: credentials, CA: own.CA},
		"another authority": {URL: url, Credentials: credentials, CA: otherCA, Cert: own.Cert, Key: own.Key},
	} {
		if err := connect(config).Check(t.Context()); err == nil {
			t.Errorf("NATS answers with %s", what)
		}
	}
}

func TestAMalformedURLIsNotQuoted(t *testing.T) {
	for _, url := range []string{
		"nats://user:sec/ret@127.0.0.1:1",
		"nats://user:sec%ret@127.0.0.1:1",
		"nats://user:1#sec@127.0.0.1:1",
	} {
		_, err := bus.Connect(bus.Config{URL: url}, slog.New(slog.DiscardHandler))
		if err == nil || strings.Contains(err.Error(), "sec") {
			t.Errorf("%s: %v", url, err)
		}
	}
}
