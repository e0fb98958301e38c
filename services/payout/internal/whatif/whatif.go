// Package whatif evaluates a statement under other figures, parameters or rules, and stores nothing.
// It uses the ordinary engine, and changes only the facts that the engine is given.
//
// Start with Evaluate, in whatif.go. scenario.go has the source of facts that applies the changes, and
// forecast.go what a forecast assumes about members and meetings.
package whatif

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

const timeout = 30 * time.Second

// Evaluator answers what-ifs.
type Evaluator struct {
	DB       *store.DB
	Peers    rpc.Clients
	Policies *catalogue.Catalogue
}

// Question is a statement and what to change for it.
type Question struct {
	revisions.Key
	Figures    []*payoutv1.FigureChange
	Parameters map[string]string
	// Policy or PolicyID replaces the company's policy.
	Policy   *policy.Policy
	PolicyID string
	Forecast bool
}

func (q Question) replacesPolicy() bool { return q.Policy != nil || q.PolicyID != "" }

// companyOf returns the company whose figure a change is for.
func (q Question) companyOf(change *payoutv1.FigureChange) string {
	return cmp.Or(change.GetManaged(), q.Company)
}

// managedField names the field "managed" of the i-th figure in the request.
func managedField(i int) string { return fmt.Sprintf("figures[%d].managed", i) }

// Evaluate calculates the statement with the changes and without, and compares the two.
func (e *Evaluator) Evaluate(ctx context.Context, q Question) (*payoutv1.EvaluateStatementResponse, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	if err := permitFigures(ctx, q); err != nil {
		return nil, err
	}
	p, err := e.choosePolicy(ctx, q)
	if err != nil {
		return nil, err
	}
	changes, err := checkChanges(q, p)
	if err != nil {
		return nil, err
	}
	if err := e.checkReferences(ctx, q, p); err != nil {
		return nil, err
	}

	changed := e.newScenario(q)
	after, err := changed.calculate(ctx, p)
	if err != nil {
		return nil, err
	}
	if err := changed.checkManagedFiguresRead(); err != nil {
		return nil, err
	}
	if changed.restricted {
		warn(after.Statement, phrase.New("whatif.other_companies_as_published"))
	}

	response := &payoutv1.EvaluateStatementResponse{Statement: after.Statement, Explanation: after.Explanation}
	if len(changes) == 0 {
		return response, nil
	}
	response.Baseline, err = e.compareWithBaseline(ctx, q, after)
	if err != nil {
		return nil, err
	}
	warn(after.Statement, changesNotice(changes))
	return response, nil
}

// compareWithBaseline calculates the statement without the changes, returns it, and adds the
// differences to after. If it cannot be calculated, it adds a warning instead and returns nil.
func (e *Evaluator) compareWithBaseline(
	ctx context.Context, q Question, after *engine.Result,
) (*payoutv1.Statement, error) {
	unchanged := e.newScenario(Question{Key: q.Key, Forecast: q.Forecast})
	before, err := unchanged.calculateUnderOwnPolicy(ctx)
	if err == nil {
		after.Statement.Differences, after.Statement.FactDifferences = revisions.Compare(before, after)
		return before.Statement, nil
	}
	status := fault.Status(err)
	if status.Code() != codes.InvalidArgument && status.Code() != codes.FailedPrecondition {
		return nil, err
	}
	warn(after.Statement, phrase.Compose("whatif.nothing_to_compare", nil, phrase.Parts{"Reason": fault.Message(err)}))
	return nil, nil
}

// changesNotice lists the changes, of which there must be at least one.
func changesNotice(changes []phrase.Text) phrase.Text {
	notice := phrase.New("whatif.changed").Plus(": ", changes[0])
	for _, change := range changes[1:] {
		notice = notice.Plus("; ", change)
	}
	return notice
}

// warn puts warnings before a statement's other notices.
func warn(s *payoutv1.Statement, texts ...phrase.Text) {
	for i, text := range texts {
		notice := &payoutv1.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: text.Proto()}
		s.Notices = slices.Insert(s.GetNotices(), i, notice)
	}
}
