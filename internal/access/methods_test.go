package access_test

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"regexp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthv1 "google.golang.org/grpc/health/grpc_health_v1"
	testv1 "google.golang.org/grpc/interop/grpc_testing"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/rpc"
)

// methods returns every RPC in the descriptors, by its full name.
func methods() map[string]protoreflect.MethodDescriptor {
	all := map[string]protoreflect.MethodDescriptor{}
	for file := range protoregistry.GlobalFiles.RangeFiles {
		if !strings.HasPrefix(string(file.Package()), "tantieme.") {
			continue
		}
		for i := range file.Services().Len() {
			service := file.Services().Get(i)
			for j := range service.Methods().Len() {
				method := service.Methods().Get(j)
				all["/"+string(service.FullName())+"/"+string(method.Name())] = method
			}
		}
	}
	return all
}

// permission is a pattern of method names, and the users of TestEveryMethodIsGuarded who may call them.
type permission struct{ methods, grants string }

// whoMay says, independently of rules.go, whose call about motor gets through. The first match counts, so
// a new RPC that is not plainly a read of one company has to be added here too.
var whoMay = []permission{
	{
		`MarketDataService/(Get|List|Summarise|Find)|/(ListCompanies|Settle|CheckLoad|FinishLoad|AbandonLoad|ListLoads)$`,
		"viewer editor approver payer admin other market viewer@* editor@*",
	},
	{`MarketDataService/BatchWrite`, "editor admin other market editor@*"}, // an editor's is only validated
	{`MarketDataService/`, "market editor@*"},
	{
		`/(GetPerson|ListPeople|ListChanges|ListParkedStatements|` +
			`GetPolicy|ListPolicies|ListPolicyVersions|GetTaxTable|MergePeople|CheckMergeRoles)$`,
		"viewer editor approver payer admin other viewer@* editor@*",
	},
	{`/(PutPerson|DeletePerson)$`, "editor admin other editor@*"},
	{`/(CreatePolicyVersion|PutTaxTable|DeleteTaxTable|RegisterPayees)$`, ""},
	{`/BeginLoad$`, "editor admin editor@*"},
	{`/DeleteCompany$`, "admin"},
	{
		`/(PutResolution|DeleteResolution|PutAdoption|DeleteAdoption|ApproveStatement|HoldPay|ReleasePay)$`,
		"approver admin",
	},
	{`/(PayRegister|RecordPayment|RecordRecovery|ReversePayment|RecordDelivery|RecordReturn)$`, "payer admin"},
	{`/(Put|Delete)|/(BatchWrite|PublishFinancials|WaivePay|RecordNotice|RecordConsent)$`, "editor admin editor@*"},
	{
		`/(Get|List|Tally|Consolidate|Evaluate|Calculate|Explain|Watch|Verify|CorrectDate)`,
		"viewer editor approver payer admin viewer@* editor@*",
	},
}

func TestEveryMethodIsGuarded(t *testing.T) {
	s := newSite(t, "")
	users := map[string]user{
		"viewer":   s.key("v", "viewer@motor"),
		"editor":   s.key("e", "editor@motor"),
		"approver": s.key("a", "approver@motor"),
		"payer":    s.key("p", "payer@motor"),
		"admin":    s.key("m", "admin@motor"),
		"other":    s.key("o", "admin@other"),
		"market":   s.key("f", "market"),
		"viewer@*": s.key("av", "viewer@*"),
		"editor@*": s.key("ae", "editor@*"),
		"nobody":   s.key("n"),
	}
	noKey := dial(t, s.address)
	unknownKey := s.bearer("tantieme_GUESS")

	all := methods()
	for _, name := range access.Ruled() {
		if all[name] == nil {
			t.Errorf("%s has a rule, and is no method", name)
		}
	}
	for name, method := range all {
		i := slices.IndexFunc(whoMay, func(p permission) bool { return regexp.MustCompile(p.methods).MatchString(name) })
		if !slices.Contains(access.Ruled(), name) || i < 0 {
			t.Errorf("%s needs a rule in rules.go, and a line in whoMay that matches it", name)
			continue
		}
		expect(t, name+" without a key", codes.Unauthenticated, call(t.Context(), noKey, name, method))
		expect(t, name+" with an unknown key", codes.Unauthenticated, call(t.Context(), unknownKey, name, method))
		if err := call(t.Context(), s.root, name, method); fault.Status(err).Code() == codes.PermissionDenied {
			t.Errorf("%s is closed to admin@*: %v", name, err)
		}
		for grant, u := range users {
			err := call(t.Context(), u, name, method)
			may := slices.Contains(strings.Fields(whoMay[i].grants), grant)
			refused := fault.Status(err).Code() == codes.PermissionDenied
			if may == refused {
				t.Errorf("%s by %s: got %v, though allowed is %t", name, grant, err, may)
			}
		}
	}
}

// call sends a request that names motor wherever it can, and is otherwise empty or invalid.
func call(ctx context.Context, u user, name string, method protoreflect.MethodDescriptor) error {
	request := dynamicpb.NewMessage(method.Input())
	nameMotor(request)
	if after := method.Input().Fields().ByName("after"); after != nil && after.Kind() == protoreflect.Int64Kind {
		request.Set(after, protoreflect.ValueOfInt64(-1)) // so that a watch that is let in ends
	}
	stream, err := u.conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: method.IsStreamingServer()}, name)
	if err != nil {
		return err
	}
	if err := stream.SendMsg(request); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return stream.RecvMsg(dynamicpb.NewMessage(method.Output()))
}

// nameMotor sets every company field to motor, at any depth. It adds one element to each list of messages.
func nameMotor(m protoreflect.Message) {
	aboutCompany := strings.Contains(string(m.Descriptor().Name()), "Company")
	fields := m.Descriptor().Fields()
	for i := range fields.Len() {
		f := fields.Get(i)
		switch {
		case f.Name() == "delete" || f.IsMap():
		case f.Message() != nil && f.IsList():
			nameMotor(m.Mutable(f).List().AppendMutable().Message())
		case f.Message() != nil:
			nameMotor(m.Mutable(f).Message())
		case f.Name() == "company" || (f.Name() == "id" && aboutCompany):
			m.Set(f, protoreflect.ValueOfString("motor"))
		}
	}
}

func TestAMethodWithoutARuleIsClosedToAll(t *testing.T) {
	s := newSite(t, "")
	log := slog.New(slog.DiscardHandler)
	server := rpc.NewServer(log, must(access.Guard(s.file, log))...)
	testv1.RegisterTestServiceServer(server, testv1.UnimplementedTestServiceServer{})
	listener := must(new(net.ListenConfig).Listen(t.Context(), "tcp", freePort))
	go func() { _ = server.Serve(listener) }() // it returns when stopped
	defer server.Stop()
	client := testv1.NewTestServiceClient(dial(t, listener.Addr().String(), rpc.Bearer(s.root.token)).conn)
	s.refused("a call", errorOf(client.EmptyCall(t.Context(), &testv1.Empty{})))
	s.refused("a stream", errorOf(must(client.FullDuplexCall(t.Context())).Recv()))
}

func TestHealthNeedsNoKey(t *testing.T) {
	s := newSite(t, "")
	health := healthv1.NewHealthClient(dial(t, s.address).conn)
	s.allowed("health", errorOf(health.Check(t.Context(), &healthv1.HealthCheckRequest{})))
}
