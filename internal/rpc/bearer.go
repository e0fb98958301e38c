package rpc

import (
	"context"

	"google.golang.org/grpc"
)

// Bearer sends an API key or an OIDC token with every call.
func Bearer(token string) grpc.DialOption { return grpc.WithPerRPCCredentials(bearer(token)) }

type bearer string

func (b bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return map[string]string{"authorization": "Bearer " + string(b)}, nil
}

// RequireTransportSecurity returns false: whoever dials decides on TLS, since plain text will do on loopback.
func (bearer) RequireTransportSecurity() bool { return false }
