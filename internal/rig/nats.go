package rig

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// BuildNATS compiles the NATS server at the version that the product embeds.
func BuildNATS(t testing.TB) string {
	return build(t, "github.com/nats-io/nats-server/v2", "nats-server")
}

// Cluster is a JetStream cluster of three processes.
type Cluster struct {
	Nodes []*Process
	// URL lists all the nodes.
	URL       string
	JetStream jetstream.JetStream
}

// StartCluster returns once the cluster has a leader.
func StartCluster(t testing.TB) *Cluster {
	t.Helper()
	binary := BuildNATS(t)
	routes := []string{"nats://" + Address(t), "nats://" + Address(t), "nats://" + Address(t)}
	c := &Cluster{}
	var urls []string
	for i, route := range routes {
		name := fmt.Sprintf("nats-%d", i+1)
		address := Address(t)
		host, port, _ := strings.Cut(address, ":")
		urls = append(urls, "nats://"+address)
		node := NewProcess(t, name, binary,
			"--name", name, "--addr", host, "--port", port,
			"--jetstream", "--store_dir", ".",
			"--cluster_name", "test", "--cluster", route, "--routes", strings.Join(routes, ","),
		)
		c.Nodes = append(c.Nodes, node.Start())
	}
	c.URL = strings.Join(urls, ",")
	c.JetStream = Connect(t, c.URL)
	Await(t, "a leader of the NATS cluster", func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, time.Second)
		defer cancel()
		_, err := c.JetStream.AccountInfo(ctx)
		return err
	})
	return c
}

// Connect returns a client of JetStream that outlives restarts.
func Connect(t testing.TB, url string, options ...nats.Option) jetstream.JetStream {
	options = append(options,
		nats.RetryOnFailedConnect(true),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(100*time.Millisecond),
	)
	conn := Must(nats.Connect(url, options...))
	t.Cleanup(conn.Close)
	return Must(jetstream.New(conn))
}
