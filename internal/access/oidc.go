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

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
)

const (
	issuerTimeout = 5 * time.Second
	// discoveryPause keeps an issuer that is down from being asked on every call.
	discoveryPause = time.Second
)

var errIssuerDown = phrase.NewError("access.issuer_down")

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
	switch {
	case !isSecureURL(s.Issuer):
		return phrase.NewError("access.insecure_issuer")
	case s.Audience == "":
		return phrase.NewError("access.no_audience")
	}
	return nil
}

// isSecureURL reports whether a URL is https, or http on loopback.
func isSecureURL(address string) bool {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" {
		return false
	}
	onLoopback := rpc.Loopback(net.JoinHostPort(u.Hostname(), "0"))
	return u.Scheme == "https" || (u.Scheme == "http" && onLoopback)
}

// issuer checks OIDC tokens. It first contacts the issuer when a token arrives, so the server can start while
// the issuer is down.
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
		pool, err := readPool(s.CA)
		if err != nil {
			return nil, fmt.Errorf("oidc.ca: %w", err)
		}
		trust.RootCAs = pool
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, TLSClientConfig: trust, DisableKeepAlives: true}
	return &issuer{issuerSettings: s, client: &http.Client{Transport: transport, Timeout: issuerTimeout}}, nil
}

// discover returns the verifier of the issuer's tokens, which it makes from the discovery document on first use.
func (i *issuer) discover(ctx context.Context) (*oidc.IDTokenVerifier, error) {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.verifier != nil || time.Since(i.failedAt) < discoveryPause {
		return i.verifier, i.failure
	}
	provider, err := oidc.NewProvider(oidc.ClientContext(context.WithoutCancel(ctx), i.client), i.Issuer)
	if err != nil {
		i.failure = fmt.Errorf("%w: %w", errIssuerDown, err)
		i.failedAt = time.Now()
		return nil, i.failure
	}
	i.verifier = provider.Verifier(&oidc.Config{ClientID: i.Audience})
	i.failure = nil
	return i.verifier, nil
}

// verify checks a token's signature, issuer, audience and times. Its errors quote nothing of the token.
func (i *issuer) verify(ctx context.Context, raw string) (user string, groups []string, err error) {
	verifier, err := i.discover(ctx)
	if err != nil {
		return "", nil, err
	}
	token, err := verifier.Verify(ctx, raw)
	if err != nil {
		return "", nil, tokenError(err)
	}
	var claims map[string]json.RawMessage
	if err := token.Claims(&claims); err != nil {
		return "", nil, phrase.NewError("access.bad_claims")
	}

	nameClaim := cmp.Or(i.NameClaim, "sub")
	err = json.Unmarshal(claims[nameClaim], &user)
	if err != nil || user == "" || strings.ContainsFunc(user, unicode.IsControl) {
		return "", nil, phrase.FormatError("access.nameless_token", phrase.Args{"Claim": nameClaim})
	}
	if nameClaim == "email" && string(claims["email_verified"]) != "true" {
		return "", nil, phrase.NewError("access.unverified_email")
	}
	groupsClaim := cmp.Or(i.GroupsClaim, "groups")
	return user, parseGroups(claims[groupsClaim]), nil
}

// tokenError turns the library's error into one for the caller.
func tokenError(err error) error {
	if _, expired := errors.AsType[*oidc.TokenExpiredError](err); expired {
		return phrase.NewError("access.expired_token")
	}
	// The library gives this error no type.
	if strings.HasPrefix(err.Error(), "failed to verify signature: fetching keys") {
		return fmt.Errorf("%w: %w", errIssuerDown, err)
	}
	return phrase.NewError("access.bad_token")
}

// parseGroups reads a list of groups, or a single one, which some issuers write without brackets. Anything
// else means no groups.
func parseGroups(claim json.RawMessage) []string {
	var single string
	if json.Unmarshal(claim, &single) == nil {
		return []string{single}
	}
	var groups []string
	if json.Unmarshal(claim, &groups) != nil {
		return nil
	}
	return groups
}
