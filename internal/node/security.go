package node

import (
	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/access"
)

// security is how a node's public server treats its callers, and how the node calls its peers. Calls
// in memory are the process's own, and need neither.
type security struct {
	server []grpc.ServerOption
	peers  []grpc.DialOption
}

func (n *Node) setUpSecurity(config Config) error {
	if config.TLS != (access.TLS{}) {
		transport, err := config.TLS.Credentials(n.log)
		if err != nil {
			return err
		}
		n.security = security{
			server: []grpc.ServerOption{grpc.Creds(transport)},
			peers:  []grpc.DialOption{grpc.WithTransportCredentials(transport)},
		}
	}
	if config.AccessFile == "" {
		return nil
	}
	guard, err := access.Guard(config.AccessFile, n.log)
	n.security.server = append(n.security.server, guard...)
	return err
}
