package access

import (
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/coreos/go-oidc/v3/oidc"

	"github.com/tantieme/tantieme/internal/rpc"
)

const (
	issuerLimit = 5 * time.Second
	// discoveryPause keeps an issuer that is down from being asked on every call.
	discoveryPause = time.Second
)

var errIssuerDown = errors.New("the token issuer cannot be reached")

type issuerSettings struct {
	Issuer   string `yaml:"issuer"`
	Audience string `yaml:"audience"`
	// NameClaim identifies a user; "sub" when empty.
	NameClaim string `yaml:"name_claim"`
	// GroupsClaim lists a user's groups; "groups" when empty.
	GroupsClaim string `yaml:"groups_claim"`
	// CA names a file of authorities for the issuer's own certificate.
	CA string `yaml:"ca"`
}

func (s issuerSettings) check() error {
	switch u, err := url.Parse(s.Issuer); {
	case err != nil || u.Host == "" || u.Scheme != "https" && (u.Scheme != "http" || !rpc.Loopback(net.JoinHostPort(u.Hostname(), "0"))):
		return errors.New("oidc.issuer: must be an https URL, or an http one on loopback")
	case s.Audience == "":
		return errors.New("oidc.audience: is required, or a token meant for another application would do")
	}
	return nil
}

// issuer checks tokens. It asks for the issuer's keys at the first token, so it may start later.
type issuer struct {
	issuerSettings
	client *http.Client

	mu       sync.Mutex
	verifier *oidc.IDTokenVerifier
	failure  error
	failedAt time.Time
}

func newIssuer(s issuerSettings) (*issuer, error) {
	trust := &tls.Config{MinVersion: tls.VersionTLS12}
	if s.CA != "" {
		var err error
		if trust.RootCAs, err = readPool(s.CA); err != nil {
			return nil, fmt.Errorf("oidc.ca: %w", err)
		}
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, TLSClientConfig: trust, DisableKeepAlives: true}
	return &issuer{issuerSettings: s, client: &http.Client{Transport: transport, Timeout: issuerLimit}}, nil
}

func (i *issuer) discover(ctx context.Context) (*oidc.IDTokenVerifier, error) {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.verifier != nil || time.Since(i.failedAt) < discoveryPause {
		return i.verifier, i.failure
	}
	provider, err := oidc.NewProvider(oidc.ClientContext(context.WithoutCancel(ctx), i.client), i.Issuer)
	if err != nil {
		i.failure, i.failedAt = fmt.Errorf("%w: %w", errIssuerDown, err), time.Now()
		return nil, i.failure
	}
	i.verifier, i.failure = provider.Verifier(&oidc.Config{ClientID: i.Audience}), nil
	return i.verifier, nil
}

// verify checks a token's signature, issuer, audience and times. Its errors quote nothing of the token.
func (i *issuer) verify(ctx context.Context, raw string) (user string, groups []string, err error) {
	verifier, err := i.discover(ctx)
	if err != nil {
		return "", nil, err
	}
	token, err := verifier.Verify(ctx, raw)
	if _, expired := errors.AsType[*oidc.TokenExpiredError](err); expired {
		return "", nil, errors.New("the token has expired")
	} else if err != nil && strings.HasPrefix(err.Error(), "failed to verify signature: fetching keys") { // the library gives it no type
		return "", nil, fmt.Errorf("%w: %w", errIssuerDown, err)
	} else if err != nil {
		return "", nil, errors.New("the token is malformed, not yet valid, not signed by the issuer or meant for another audience")
	}
	var claims map[string]json.RawMessage
	if err := token.Claims(&claims); err != nil {
		return "", nil, errors.New("the token's claims are malformed")
	}
	nameClaim := cmp.Or(i.NameClaim, "sub")
	if json.Unmarshal(claims[nameClaim], &user) != nil || user == "" || strings.ContainsFunc(user, unicode.IsControl) {
		return "", nil, fmt.Errorf("the token has no name in its claim %q", nameClaim)
	}
	if nameClaim == "email" && string(claims["email_verified"]) != "true" {
		return "", nil, errors.New("the token's email is not verified")
	}
	// Some issuers write a single group without brackets. Anything else is no group.
	listed, only := claims[cmp.Or(i.GroupsClaim, "groups")], ""
	if json.Unmarshal(listed, &only) == nil {
		return user, []string{only}, nil
	} else if json.Unmarshal(listed, &groups) != nil {
		groups = nil
	}
	return user, groups, nil
}
