package preview

import (
	"cmp"
	"context"
	"strings"
	"sync"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// replica is services in memory that stand for a server. They start empty, and each part of the server is copied
// just before the first call that needs it (needs.go). So nothing is read that is not used, and a load may name
// a parent, a policy or a ticker that the stored statements have never read.
type replica struct {
	rpc.Clients
	node   *node.Node
	server rpc.Clients
	// companies has those of the server that the caller may view, by id.
	companies map[string]*payoutv1.Company

	// copying is the context of all copying. A call from one of the replica's services to another does not
	// carry the caller's credentials and language, as this does.
	copying context.Context
	copied  memo[part, struct{}]
	// standIns has the ids of the parents that could not be copied.
	standIns sync.Map

	mu sync.Mutex
	// refusal is the latest reason for which a call could not be given what it needs.
	refusal error
	// serverDown is set once the server has failed to answer.
	serverDown error
	// merges has an entry for each merge of people that the load has made.
	merges []*payoutv1.Entry
}

// copyingKey marks the context of the calls that fill a replica.
type copyingKey struct{}

func newReplica(ctx context.Context, server rpc.Clients, companies []*payoutv1.Company) (*replica, error) {
	r := &replica{
		server:    server,
		companies: map[string]*payoutv1.Company{},
		copying:   context.WithValue(ctx, copyingKey{}, true),
	}
	for _, company := range companies {
		r.companies[company.GetId()] = company
	}
	var err error
	r.node, err = node.InMemory(ctx, nil, grpc.WithChainUnaryInterceptor(r.intercept))
	if err != nil {
		return nil, err
	}
	r.Clients = r.node.Clients
	return r, nil
}

func (r *replica) close() {
	if r != nil {
		_ = r.node.Close() // it holds nothing that could be lost
	}
}

// intercept stands before every call to the replica's services.
func (r *replica) intercept(
	ctx context.Context, method string, request, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker,
	options ...grpc.CallOption,
) error {
	if ctx.Value(copyingKey{}) != nil {
		return invoke(ctx, method, request, reply, conn, options...)
	}
	if answer, err := r.answerWithoutCopying(request); answer != nil {
		proto.Merge(reply.(proto.Message), answer)
		return err
	}
	if err := r.provideFor(request.(proto.Message)); err != nil {
		r.noteRefusal(err)
		return err
	}
	err := invoke(ctx, method, request, reply, conn, options...)
	if merge, ok := request.(*attendancev1.MergePeopleRequest); ok && err == nil {
		r.noteMerge(merge, reply.(*attendancev1.MergePeopleResponse))
	}
	return err
}

// answerWithoutCopying lists the companies, and puts questions about the ledger to the server, since a ledger cannot
// be copied. A sync asks which records the ledger made, in order to keep them. For any other request it returns nil.
func (r *replica) answerWithoutCopying(request any) (proto.Message, error) {
	switch q := request.(type) {
	case *payoutv1.ListCompaniesRequest:
		return r.listCompanies(r.copying)
	case *payoutv1.ListEntriesRequest:
		return r.listEntries(q)
	case *payoutv1.ListResolutionsRequest:
		if q.GetRecordedByLedger() {
			return r.server.Payout.ListResolutions(r.copying, q)
		}
	case *payoutv1.ListWaiversRequest:
		if q.GetRecordedByLedger() {
			return r.server.Payout.ListWaivers(r.copying, q)
		}
	}
	return nil, nil
}

func (r *replica) noteRefusal(err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.refusal = err
	if isOutage(err) {
		r.serverDown = err
	}
}

func (r *replica) outage() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.serverDown
}

// load applies a load to the replica. Its companies are copied first, so that no copying falls within the load.
func (r *replica) load(ctx context.Context, companies []string, apply func(context.Context, rpc.Clients) error) error {
	for _, id := range companies {
		if err := r.provide(part{companyRecords, id}, part{roster, id}, part{figures, id}); err != nil {
			r.noteRefusal(err)
			return err
		}
	}
	if err := apply(ctx, r.Clients); err != nil {
		// A load's own error may say that a part of it is stored, which is true only of the replica.
		r.mu.Lock()
		defer r.mu.Unlock()
		return cmp.Or(r.refusal, err)
	}
	for _, id := range companies {
		if err := r.followMerges(ctx, id); err != nil {
			return err
		}
	}
	return nil
}

// followMerges gives a company's claims to the new ids of its people. A server does that in the background, and
// before it answers about the ledger.
func (r *replica) followMerges(ctx context.Context, company string) error {
	people, err := r.Attendance.GetRoster(ctx, &attendancev1.GetRosterRequest{Company: company})
	if err != nil || len(people.GetFormerIds()) == 0 {
		return err
	}
	_, err = r.Ledger.GetBalances(ctx, &payoutv1.GetBalancesRequest{Company: company})
	return err
}

// calculate calculates a stored statement anew. A failure counts as the statement's own only if the replica has
// been given all that it asked for.
func (r *replica) calculate(ctx context.Context, stored *payoutv1.Statement) (result, error) {
	request := &payoutv1.CalculateStatementRequest{Company: stored.GetCompany(), Period: stored.GetPeriod()}
	statement, err := r.Payout.CalculateStatement(ctx, request)
	calculated := resultOf(statement, err)
	if err == nil {
		err = r.checkParents(ctx, statement)
		if err != nil {
			r.noteRefusal(err)
		}
	}

	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case r.serverDown != nil:
		return result{}, r.serverDown
	case err != nil && r.refusal != nil:
		return unforeseen(r.refusal), ctx.Err()
	}
	return calculated, ctx.Err()
}

// checkParents refuses a statement that may have read the statement of a parent whose records were not copied.
// That would not fail: a stand-in's policy may lack the period, which only makes the parent's total missing.
func (r *replica) checkParents(ctx context.Context, statement *payoutv1.Statement) error {
	request := &payoutv1.GetPolicyRequest{Id: statement.GetPolicy(), Version: statement.GetPolicyVersion()}
	applied, err := r.Payout.GetPolicy(ctx, request)
	if err != nil || !strings.Contains(applied.GetSource(), string(policy.ParentTotal)) {
		return err
	}
	for id := statement.GetCompany(); id != ""; {
		company, err := r.Payout.GetCompany(ctx, &payoutv1.GetCompanyRequest{Id: id})
		if err != nil {
			return err
		}
		id = company.GetParent()
	}
	return nil
}
