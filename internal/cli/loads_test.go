package cli_test

import (
	"context"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// interrupt ID COMPANY leaves at $SERVER what an import of a company's terms does if it is killed.
func interrupt(ts *testscript.TestScript, _ bool, args []string) {
	conn, err := rpc.Dial(ts.Getenv("SERVER"))
	ts.Check(err)
	defer func() { ts.Check(conn.Close()) }()

	part := &payoutv1.LoadPart{Subject: &payoutv1.LoadPart_Company{Company: args[1]}, Tables: []string{"terms"}}
	request := &payoutv1.BeginLoadRequest{Id: args[0], Parts: []*payoutv1.LoadPart{part}}
	_, err = rpc.NewClients(conn).Payout.BeginLoad(context.Background(), request)
	ts.Check(err)
}
