package accesstest

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"

	"github.com/go-jose/go-jose/v4"
)

// Issuer serves OIDC discovery and keys over HTTPS on loopback.
type Issuer struct {
	// URL identifies it, and CA is a file that vouches for it.
	URL, CA string
	// Down makes it answer with errors.
	Down atomic.Bool

	t   testing.TB
	key atomic.Pointer[jose.JSONWebKey]
}

// Claims are the content of a token.
type Claims struct {
	Issuer        string   `json:"iss"`
	Audience      string   `json:"aud"`
	Subject       string   `json:"sub,omitempty"`
	Expiry        int64    `json:"exp,omitempty"`
	NotBefore     int64    `json:"nbf,omitempty"`
	Groups        []string `json:"groups,omitempty"`
	Email         string   `json:"email,omitempty"`
	EmailVerified bool     `json:"email_verified"`
}

// NewIssuer runs an issuer until the test ends.
func NewIssuer(t testing.TB) *Issuer {
	i := &Issuer{t: t}
	i.Rotate()
	server := httptest.NewUnstartedServer(http.HandlerFunc(i.serve))
	i.URL = "https://" + server.Listener.Addr().String()
	server.StartTLS()
	t.Cleanup(server.Close)
	i.CA = writePEM(t, "CERTIFICATE", server.Certificate().Raw)
	return i
}

func (i *Issuer) serve(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	out := json.NewEncoder(w) // its errors are ignored, since a failed write shows at the client
	switch {
	case i.Down.Load():
		w.WriteHeader(http.StatusServiceUnavailable)
	case r.URL.Path == "/keys":
		_ = out.Encode(jose.JSONWebKeySet{Keys: []jose.JSONWebKey{i.key.Load().Public()}})
	case r.URL.Path == "/.well-known/openid-configuration":
		_ = out.Encode(struct {
			Issuer     string   `json:"issuer"`
			Keys       string   `json:"jwks_uri"`
			Algorithms []string `json:"id_token_signing_alg_values_supported"`
		}{i.URL, i.URL + "/keys", []string{string(jose.ES256)}})
	default:
		http.NotFound(w, r)
	}
}

// Rotate replaces the signing key.
func (i *Issuer) Rotate() {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(i.t, err)
	i.key.Store(&jose.JSONWebKey{Key: key, KeyID: rand.Text(), Algorithm: string(jose.ES256), Use: "sig"})
}

// Sign returns a token.
func (i *Issuer) Sign(claims Claims) string {
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.ES256, Key: i.key.Load()}, nil)
	check(i.t, err)
	payload, err := json.Marshal(claims)
	check(i.t, err)
	signed, err := signer.Sign(payload)
	check(i.t, err)
	token, err := signed.CompactSerialize()
	check(i.t, err)
	return token
}
