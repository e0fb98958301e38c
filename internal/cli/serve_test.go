package cli

import (
	"testing"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/store"
)

func TestListeningBeyondLoopbackTakesAFlag(t *testing.T) {
	for _, c := range []struct {
		listen, nats      string
		insecure, allowed bool
	}{
		{listen: "127.0.0.1:7400", allowed: true},
		{listen: ":7400"},
		{listen: "0.0.0.0:7400"},
		{listen: ":7400", insecure: true, allowed: true},
		{listen: ":7400", nats: ":4222", insecure: true},
	} {
		s := server{insecure: c.insecure, config: node.Config{
			Listen: c.listen, NATSListen: c.nats, Store: store.Options{Location: store.Location{Dir: "data"}},
		}}
		if err := s.configure(nil); (err == nil) != c.allowed {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
