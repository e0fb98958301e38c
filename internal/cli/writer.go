package cli

import (
	"cmp"
	"context"
	"fmt"
	"os/user"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// writerFlags holds the flags of a command that writes to a server.
type writerFlags struct {
	server    serverFlags
	actor     string
	requestID string
}

func (w *writerFlags) addFlags(command *cobra.Command) {
	command.Flags().StringVar(&w.actor, "actor", "", help.Say("flag.actor"))
	command.Flags().StringVar(&w.requestID, "request-id", "", help.Say("flag.request_id"))
	w.server.addFlags(command, defaultAddress)
}

// connect connects to the server, and calls write with a context that names the actor.
func (w *writerFlags) connect(command *cobra.Command, write func(context.Context, rpc.Clients) error) error {
	ctx := withActor(command.Context(), w.actor)
	return w.server.connect(ctx, func(clients rpc.Clients) error { return write(ctx, clients) })
}

// loginName returns the user's login, or "" if it is unknown.
func loginName() string {
	login, err := user.Current()
	if err != nil {
		return ""
	}
	return login.Username
}

// withActor returns a context whose calls name the actor, or else the user's login, as the author of their changes.
func withActor(ctx context.Context, actor string) context.Context {
	actor = cmp.Or(actor, loginName())
	header := caller.Header
	if !isPrintableASCII(actor) {
		header = caller.BinaryHeader
	}
	return metadata.AppendToOutgoingContext(ctx, header, actor)
}

// settle waits until the server's statements reflect a write, and warns of those that could not
// follow it. For its error message, stored says what was done, such as "the dossier is stored".
func settle(ctx context.Context, command *cobra.Command, clients rpc.Clients, stored phrase.ID) error {
	settled, err := clients.Payout.Settle(ctx, &payoutv1.SettleRequest{})
	if err != nil {
		return phrase.Wrap(err, "settle.failed", phrase.Args{"Stored": languageOf(command).Say(stored)})
	}

	if failed := settled.GetFailed(); failed > 0 {
		printWarning(command, phrase.Format("settle.not_recalculated", phrase.Args{"Count": fmt.Sprint(failed)}))
	}
	if paused := settled.GetPaused(); paused > 0 {
		printWarning(command, phrase.Format("load.statements_paused", phrase.Args{"Count": fmt.Sprint(paused)}))
	}
	if waiting := settled.GetWaiting(); waiting > 0 {
		printWarning(command, phrase.Format("settle.waiting", phrase.Args{"Count": fmt.Sprint(waiting)}))
	}
	return nil
}
