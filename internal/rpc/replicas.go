package rpc

import (
	"net"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/resolver"
	"google.golang.org/grpc/resolver/manual"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Service configurations, in gRPC's JSON form.
const (
	roundRobin            = `{"loadBalancingConfig": [{"round_robin": {}}]}`
	roundRobinWithRetries = `{
		"loadBalancingConfig": [{"round_robin": {}}],
		"methodConfig": [{
			"name": [{}],
			"retryPolicy": {
				"maxAttempts": 3,
				"initialBackoff": "0.05s",
				"maxBackoff": "0.2s",
				"backoffMultiplier": 2,
				"retryableStatusCodes": ["UNAVAILABLE"]
			}
		}]
	}`
)

// Retry repeats a call on another replica when the first fails during it. It is for connections that only read.
func Retry() grpc.DialOption { return grpc.WithDefaultServiceConfig(roundRobinWithRetries) }

// resolve turns a list of HOST:PORT into a target. gRPC's own resolver looks a name up once in 30
// seconds at most, so a peer that came back at a new address would be missed; these are looked up at
// each connection. A target with a scheme, such as dns:///HOST:PORT, is left to gRPC.
func resolve(addresses string) (string, grpc.DialOption, error) {
	if strings.Contains(addresses, "://") && !strings.Contains(addresses, ",") {
		return addresses, grpc.EmptyDialOption{}, nil
	}
	var state resolver.State
	for address := range strings.SplitSeq(addresses, ",") {
		_, port, err := net.SplitHostPort(address)
		if err != nil || port == "" {
			return "", nil, phrase.FormatError("parse.address", phrase.Args{"Text": address})
		}
		state.Addresses = append(state.Addresses, resolver.Address{Addr: address, ServerName: address})
	}
	replicas := manual.NewBuilderWithScheme("replicas")
	replicas.InitialState(state)
	return "replicas:///" + state.Addresses[0].Addr, grpc.WithResolvers(replicas), nil
}
