package access_test

import (
	"encoding/base64"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/access/accesstest"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func (s *site) publish(u user, profit string) (*kpiv1.Financials, error) {
	return u.KPI.PublishFinancials(s.Context(), &kpiv1.PublishFinancialsRequest{
		Company: "motor", Year: 2023, Figures: []*kpiv1.Figure{{Metric: "net_profit", Period: "2023", Actual: profit}},
	})
}

// withIssuer returns a site that trusts an issuer, and claims that it would accept from that issuer.
func withIssuer(t *testing.T, nameClaim string) (*site, *accesstest.Issuer, accesstest.Claims) {
	issuer := accesstest.NewIssuer(t)
	s := newSite(t, fmt.Sprintf(`oidc: {issuer: %q, audience: pay, ca: %q, name_claim: %s}
users: {u1: [editor@motor], one@example.test: [editor@motor]}
groups: {accountants: [editor@motor]}`, issuer.URL, issuer.CA, nameClaim))
	claims := accesstest.Claims{
		Issuer:   issuer.URL,
		Audience: "pay",
		Subject:  "u1",
		Expiry:   time.Now().Add(time.Hour).Unix(),
	}
	return s, issuer, claims
}

func TestTokens(t *testing.T) {
	s, issuer, good := withIssuer(t, "sub")
	if got := must(s.publish(s.bearer(issuer.Sign(good)), "1")).GetPublishedBy(); got != "user:u1" {
		t.Errorf("recorded as %q", got)
	}
	type claims = accesstest.Claims
	as := func(subject string, groups ...string) func(*claims) {
		return func(c *claims) {
			c.Subject = subject
			c.Groups = groups
		}
	}
	for what, c := range map[string]struct {
		change func(*claims)
		want   codes.Code
	}{
		"by group":         {as("u2", "staff", "accountants"), codes.OK},
		"with no grant":    {as("u2", "staff"), codes.PermissionDenied},
		"named like a key": {func(c *claims) { c.Subject = "root" }, codes.PermissionDenied},
		"expired":          {func(c *claims) { c.Expiry = time.Now().Add(-time.Minute).Unix() }, codes.Unauthenticated},
		"everlasting":      {func(c *claims) { c.Expiry = 0 }, codes.Unauthenticated},
		"not yet valid":    {func(c *claims) { c.NotBefore = c.Expiry }, codes.Unauthenticated},
		"another audience": {func(c *claims) { c.Audience = "mail" }, codes.Unauthenticated},
		"another issuer":   {func(c *claims) { c.Issuer += "/other" }, codes.Unauthenticated},
		"nameless":         {as("", "accountants"), codes.Unauthenticated},
	} {
		changed := good
		c.change(&changed)
		expect(t, what, c.want, errorOf(s.publish(s.bearer(issuer.Sign(changed)), "1")))
	}

	header := base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none"}`))
	payload := strings.Split(issuer.Sign(good), ".")[1]
	for what, token := range map[string]string{
		"unsigned":          header + "." + payload + ".",
		"signed by another": accesstest.NewIssuer(t).Sign(good),
		"no JWT":            "word",
	} {
		expect(t, what, codes.Unauthenticated, errorOf(s.publish(s.bearer(token), "1")))
	}

	issuer.Down.Store(true)
	s.allowed("a known signing key while the issuer is down", errorOf(s.publish(s.bearer(issuer.Sign(good)), "1")))
	issuer.Rotate()
	expect(t, "a new one", codes.Unavailable, errorOf(s.publish(s.bearer(issuer.Sign(good)), "1")))
	issuer.Down.Store(false)
	s.allowed("a new one once it is back", errorOf(s.publish(s.bearer(issuer.Sign(good)), "1")))
}

func TestAnEmailCountsOnlyWhenVerified(t *testing.T) {
	s, issuer, claims := withIssuer(t, "email")
	claims.Email = "one@example.test"
	expect(t, "unverified", codes.Unauthenticated, errorOf(s.publish(s.bearer(issuer.Sign(claims)), "1")))
	claims.EmailVerified = true
	s.allowed("verified", errorOf(s.publish(s.bearer(issuer.Sign(claims)), "1")))
}

func TestKeysOutlastAnIssuerThatIsDown(t *testing.T) {
	s, issuer, claims := withIssuer(t, "sub")
	issuer.Down.Store(true)
	expect(t, "a token", codes.Unavailable, errorOf(s.publish(s.bearer(issuer.Sign(claims)), "1")))
	s.allowed("a key", errorOf(s.publish(s.root, "1")))
}

func TestAKeyFromCreationToRevocation(t *testing.T) {
	s := newSite(t, "# Ask the secretary first.\n")
	s.mustRun(s.root, "import", sample)
	status, printed := run(t, "key", "create", "watcher", "--access", s.file, "--grant", "viewer@motor")
	secret := strings.TrimSpace(printed)
	stored := string(must(os.ReadFile(s.file)))
	if status != 0 || strings.Contains(stored, secret) || !strings.Contains(stored, "# Ask the secretary first.") {
		t.Fatalf("status %d, printed %q, stored:\n%s", status, printed, stored)
	}
	watcher := s.bearer(secret)
	watch := must(watcher.Payout.WatchStatements(t.Context(), &payoutv1.WatchStatementsRequest{Company: "motor"}))
	must(watch.Header())
	must(s.publish(s.root, "200000000"))
	s.allowed("a watch", errorOf(watch.Recv()))

	if status, output := run(t, "key", "revoke", "watcher", "--access", s.file); status != 0 {
		t.Fatal(output)
	}
	must(s.publish(s.root, "220000000"))
	expect(t, "the same watch after the revocation", codes.Unauthenticated, errorOf(watch.Recv()))

	old := s.bearer(must(access.CreateKey(s.file, "old", "2020-01-01", []access.Grant{"admin@*"})))
	expect(t, "an expired key", codes.Unauthenticated, errorOf(s.publish(old, "1")))
	check(t, os.WriteFile(s.file, []byte("keys: ["), 0o600))
	s.allowed("a good key while the file is broken", errorOf(s.publish(s.root, "1")))
	expect(t, "the revoked key while the file is broken", codes.Unauthenticated, errorOf(s.publish(watcher, "1")))
}

func TestAWrongAccessFileStopsTheStart(t *testing.T) {
	hash := strings.Repeat("ab", 32)
	for content, want := range map[string]string{
		"":                         "it is empty",
		"kees: {}":                 `line 1: there is no key "kees"; the keys here are`,
		"keys: {a: {sha256: abc}}": "keys.a: sha256 must be 64 hex digits",
		"keys: {a: {sha256: " + hash + ", grants: [owner@motor]}}":     `"owner@motor" is not a grant`,
		"keys: {a: {sha256: " + hash + ", grants: [viewer]}}":          `"viewer" is not a grant`,
		"keys: {a: {sha256: " + hash + ", expires: soon}}":             "keys.a: expires",
		"keys: {a: {sha256: " + hash + "}, b: {sha256: " + hash + "}}": "keys.b: is the same key as a",
		"users: {u1: [viewer@motor]}":                                  "need an oidc section",
		"oidc: {issuer: 'http://login.example.test', audience: pay}":   "must be an https URL",
		"oidc: {issuer: 'https://127.0.0.1:1'}":                        "oidc.audience: is required",
	} {
		path := filepath.Join(t.TempDir(), "access.yaml")
		check(t, os.WriteFile(path, []byte(content), 0o600))
		if _, err := access.Guard(path, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", content, err, want)
		}
	}
}
