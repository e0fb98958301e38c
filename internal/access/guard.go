package access

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/peer"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Unidentified is the reason given to a caller who has no valid key, token or certificate.
const Unidentified fault.Reason = "UNIDENTIFIED"

// Health checks are open to all, because probes have no credentials. Reflection shows only the published API,
// and is open to any identified caller.
const (
	healthPrefix     = "/grpc.health.v1.Health/"
	reflectionPrefix = "/grpc.reflection."
)

// guard intercepts every call to a server.
type guard struct {
	current *watched[authenticator]
	log     *slog.Logger
}

// Guard returns the options that make a server follow an access file, as it is at each call.
func Guard(path string, log *slog.Logger) ([]grpc.ServerOption, error) {
	reader := &fileReader{path: path}
	current, err := watch(log, reader.read, path)
	if err != nil {
		return nil, phrase.Wrap(err, "access.in_file", phrase.Args{"Path": path})
	}
	g := guard{current, log}
	return []grpc.ServerOption{grpc.ChainUnaryInterceptor(g.unary), grpc.ChainStreamInterceptor(g.stream)}, nil
}

// fileReader reads an access file each time that it changes.
type fileReader struct {
	path string
	// issuer is kept, with the keys that it has fetched, for as long as its settings stay the same. So a change
	// of grants works even while the issuer is down.
	issuer *issuer
}

func (r *fileReader) read() (authenticator, error) {
	content, err := os.ReadFile(r.path)
	if err != nil {
		return authenticator{}, err
	}
	f, err := parseFile(content)
	if err != nil || f.OIDC == nil {
		return authenticator{file: f}, err
	}
	if r.issuer == nil || r.issuer.issuerSettings != *f.OIDC {
		r.issuer, err = newIssuer(*f.OIDC)
	}
	return authenticator{file: f, issuer: r.issuer}, err
}

func (g guard) unary(
	ctx context.Context, request any, info *grpc.UnaryServerInfo, handle grpc.UnaryHandler,
) (response any, err error) {
	if strings.HasPrefix(info.FullMethod, healthPrefix) {
		return handle(ctx, request)
	}
	who, r, err := g.admit(ctx, info.FullMethod)
	defer g.logRefusal(ctx, info.FullMethod, who, &err)
	if err != nil {
		return nil, err
	}
	message, _ := request.(proto.Message)
	if err := r.allow(who, message); err != nil {
		return nil, err
	}
	ctx = caller.As(ctx, who)
	if r.filter != nil {
		return r.filter(ctx, message, handle)
	}
	return handle(ctx, request)
}

func (g guard) stream(
	server any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handle grpc.StreamHandler,
) (err error) {
	if strings.HasPrefix(info.FullMethod, healthPrefix) {
		return handle(server, stream)
	}
	who, r, err := g.admit(stream.Context(), info.FullMethod)
	defer g.logRefusal(stream.Context(), info.FullMethod, who, &err)
	if err != nil {
		return err
	}
	if r.filter != nil {
		return who.Refuse("",
			phrase.Format("access.not_for_stream", phrase.Args{"Caller": who.Name, "Method": info.FullMethod}))
	}
	return handle(server, &guardedStream{
		ServerStream: stream,
		ctx:          caller.As(stream.Context(), who),
		guard:        g,
		method:       info.FullMethod,
	})
}

// admit returns who is calling, and the method's rule. A method without one is closed to all.
func (g guard) admit(ctx context.Context, method string) (*caller.Identity, rule, error) {
	who, err := g.current.get().authenticate(ctx)
	if errors.Is(err, errIssuerDown) {
		g.log.WarnContext(ctx, "a token could not be checked", "error", err)
		return nil, rule{}, fault.New(codes.Unavailable, Unidentified, phrase.Of(errIssuerDown))
	}
	if err != nil {
		return nil, rule{}, fault.New(codes.Unauthenticated, Unidentified, phrase.Of(err))
	}
	r, ok := rules()[method]
	switch {
	case strings.HasPrefix(method, reflectionPrefix):
		return who, anyCaller, nil
	case !ok:
		return who, r, who.Refuse("", phrase.Format("access.no_rule", phrase.Args{"Caller": who.Name, "Method": method}))
	case who.Name == payoutIdentity && strings.HasPrefix(method, "/tantieme.payout."):
		return who, r, who.Refuse("", phrase.Format("access.only_facts", phrase.Args{"Caller": who.Name}))
	}
	return who, r, nil
}

// logRefusal logs a call that has ended in a refusal, whether the guard's or the service's own.
func (g guard) logRefusal(ctx context.Context, method string, who *caller.Identity, err *error) {
	from, _ := peer.FromContext(ctx)
	switch fault.Status(*err).Code() {
	case codes.Unauthenticated:
		g.log.WarnContext(ctx, "refused an unknown caller", "method", method, "from", from.Addr.String(), "why", *err)
	case codes.PermissionDenied:
		g.log.WarnContext(ctx, "refused a call", "method", method, "from", from.Addr.String(), "caller", who.Name)
	}
}

// guardedStream checks the caller again at every message, so that a watch ends when its token expires or its
// role is taken away.
type guardedStream struct {
	grpc.ServerStream
	ctx     context.Context
	guard   guard
	method  string
	request proto.Message
}

func (s *guardedStream) Context() context.Context { return s.ctx }

func (s *guardedStream) RecvMsg(m any) error {
	if err := s.ServerStream.RecvMsg(m); err != nil {
		return err
	}
	s.request, _ = m.(proto.Message)
	return s.check()
}

func (s *guardedStream) SendMsg(m any) error {
	if err := s.check(); err != nil {
		return err
	}
	return s.ServerStream.SendMsg(m)
}

func (s *guardedStream) check() error {
	who, r, err := s.guard.admit(s.ctx, s.method)
	if err != nil {
		return err
	}
	return r.allow(who, s.request)
}
