package access

import (
	"context"
	"crypto/x509"
	"errors"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"

	"github.com/tantieme/tantieme/internal/caller"
)

const (
	// PayoutName is the DNS name by which a client's certificate says that it is payout.
	PayoutName = "payout.tantieme"

	payoutIdentity = "service:payout"
)

// authenticator identifies callers by one version of the access file.
type authenticator struct {
	*file
	issuer *issuer // nil if the file has no oidc section
}

// authenticate returns the bearer of the call's token, or else the owner of its certificate.
func (a authenticator) authenticate(ctx context.Context) (*caller.Identity, error) {
	headers := metadata.ValueFromIncomingContext(ctx, "authorization")
	if len(headers) == 0 {
		return authenticateCertificate(ctx)
	}
	scheme, token, _ := strings.Cut(headers[0], " ")
	token = strings.TrimSpace(token)
	switch {
	case len(headers) > 1 || !strings.EqualFold(scheme, "bearer") || token == "":
		return nil, errors.New("send one header, authorization: Bearer TOKEN")
	case strings.HasPrefix(token, keyPrefix) || a.issuer == nil:
		return a.authenticateKey(token)
	}
	user, groups, err := a.issuer.verify(ctx, token)
	if err != nil {
		return nil, err
	}
	grants := slices.Clone(a.Users[user])
	for _, group := range groups {
		grants = append(grants, a.Groups[group]...)
	}
	return newIdentity("user:"+user, grants), nil
}

// authenticateKey returns the holder of an API key. It looks the key up by its hash, so the time that it
// takes tells an attacker nothing about any secret.
func (a authenticator) authenticateKey(secret string) (*caller.Identity, error) {
	name, ok := a.keyByHash[hashOf(secret)]
	key := a.Keys[name]
	switch {
	case !ok:
		return nil, errors.New("the key is unknown or revoked")
	case key.Expires != "" && key.Expires < time.Now().UTC().Format(time.DateOnly):
		return nil, errors.New("the key has expired")
	}
	return newIdentity("key:"+name, key.Grants), nil
}

// authenticateCertificate identifies the payout service by its client certificate. Nobody else is known by one.
func authenticateCertificate(ctx context.Context) (*caller.Identity, error) {
	cert := clientCertificate(ctx)
	if cert == nil {
		return nil, errors.New("the call needs an API key or a token, as authorization: Bearer TOKEN")
	}
	// The name must match exactly, because a wildcard certificate would make every service payout.
	if !slices.Contains(cert.DNSNames, PayoutName) || !time.Now().Before(cert.NotAfter) {
		return nil, errors.New("a client's certificate counts only while it is valid and has the DNS name " + PayoutName)
	}
	return newIdentity(payoutIdentity, []Grant{"viewer@*"}), nil
}

// clientCertificate returns the caller's verified certificate, or nil.
func clientCertificate(ctx context.Context) *x509.Certificate {
	from, ok := peer.FromContext(ctx)
	if !ok {
		return nil
	}
	info, _ := from.AuthInfo.(credentials.TLSInfo)
	if len(info.State.VerifiedChains) == 0 {
		return nil
	}
	return info.State.VerifiedChains[0][0]
}
