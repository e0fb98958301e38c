package access

import (
	"context"
	"crypto/x509"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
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
		return nil, phrase.NewError("access.bad_header")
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
		return nil, phrase.NewError("access.unknown_key")
	case key.Expires != "" && key.Expires < time.Now().UTC().Format(time.DateOnly):
		return nil, phrase.NewError("access.expired_key")
	}
	return newIdentity("key:"+name, key.Grants), nil
}

// authenticateCertificate identifies the payout service by its client certificate. Nobody else is known by one.
func authenticateCertificate(ctx context.Context) (*caller.Identity, error) {
	cert := clientCertificate(ctx)
	if cert == nil {
		return nil, phrase.NewError("access.no_credentials")
	}
	// The name must match exactly, because a wildcard certificate would make every service payout.
	if !slices.Contains(cert.DNSNames, PayoutName) || !time.Now().Before(cert.NotAfter) {
		return nil, phrase.FormatError("access.foreign_certificate", phrase.Args{"Name": PayoutName})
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
