package rpc

import (
	"context"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// languageHeader is the metadata in which a caller asks for refusals in its own language too.
const languageHeader = "accept-language"

// withCallersLanguage notes the language that a call asks for. The calls made on its behalf then ask for the same.
func withCallersLanguage(ctx context.Context) context.Context {
	lists := metadata.ValueFromIncomingContext(ctx, languageHeader)
	if len(lists) == 0 {
		return ctx
	}
	return phrase.WithLanguage(ctx, phrase.Preferred(strings.Join(lists, ",")))
}

// askInLanguage asks for refusals in the context's language, and lets phrase.Of read them.
func askInLanguage(
	ctx context.Context, method string, request, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker,
	options ...grpc.CallOption,
) error {
	if language := phrase.LanguageOf(ctx); language != phrase.English {
		ctx = metadata.AppendToOutgoingContext(ctx, languageHeader, string(language))
	}
	return fault.Received(invoke(ctx, method, request, reply, conn, options...))
}
