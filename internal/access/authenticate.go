package access

import (
	"context"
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

// register is an access file, ready to use.
type register struct {
	*file
	issuer *issuer
}

// authenticate returns the bearer of the call's token, or else the owner of its certificate.
func (r register) authenticate(ctx context.Context) (*caller.Identity, error) {
	headers := metadata.ValueFromIncomingContext(ctx, "authorization")
	if len(headers) == 0 {
		return certified(ctx)
	}
	scheme, token, _ := strings.Cut(headers[0], " ")
	switch token = strings.TrimSpace(token); {
	case len(headers) > 1 || !strings.EqualFold(scheme, "bearer") || token == "":
		return nil, errors.New("send one header, authorization: Bearer TOKEN")
	case strings.HasPrefix(token, keyPrefix) || r.issuer == nil:
		return r.keyHolder(token)
	}
	user, groups, err := r.issuer.verify(ctx, token)
	if err != nil {
		return nil, err
	}
	grants := slices.Clone(r.Users[user])
	for _, group := range groups {
		grants = append(grants, r.Groups[group]...)
	}
	return identity("user:"+user, grants), nil
}

// keyHolder looks up the hash, so the time that it takes says nothing of any key.
func (r register) keyHolder(secret string) (*caller.Identity, error) {
	name, ok := r.keyByHash[hashOf(secret)]
	key := r.Keys[name]
	switch {
	case !ok:
		return nil, errors.New("the key is unknown or revoked")
	case key.Expires != "" && key.Expires < time.Now().UTC().Format(time.DateOnly):
		return nil, errors.New("the key has expired")
	}
	return identity("key:"+name, key.Grants), nil
}

func certified(ctx context.Context) (*caller.Identity, error) {
	if from, ok := peer.FromContext(ctx); ok {
		// The exact name, because a wildcard would make every service payout.
		if info, _ := from.AuthInfo.(credentials.TLSInfo); len(info.State.VerifiedChains) > 0 {
			if leaf := info.State.VerifiedChains[0][0]; slices.Contains(leaf.DNSNames, PayoutName) && time.Now().Before(leaf.NotAfter) {
				return identity(payoutIdentity, []Grant{"viewer@*"}), nil
			}
			return nil, errors.New("a client's certificate counts only while it is valid and has the DNS name " + PayoutName)
		}
	}
	return nil, errors.New("the call needs an API key or a token, as authorization: Bearer TOKEN")
}
