// Package whatif evaluates a statement under other figures, parameters or rules, and stores nothing.
// It wraps the source of facts; the engine is the same.
package whatif

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/catalogue"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

const timeLimit = 30 * time.Second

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

// Evaluate calculates the statement with the changes and without, and compares the two.
func (e *Evaluator) Evaluate(ctx context.Context, q Question) (*payoutv1.EvaluateStatementResponse, error) {
	ctx, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	for i, figure := range q.Figures {
		if err := caller.Of(ctx).Need(fmt.Sprintf("figures[%d].managed", i), caller.Viewer, cmp.Or(figure.GetManaged(), q.Company)); err != nil {
			return nil, err
		}
	}
	otherPolicy := q.Policy != nil || q.PolicyID != ""
	changes, err := e.prepare(ctx, &q)
	if err != nil {
		return nil, err
	}
	changed := &scenario{Evaluator: e, Question: q, used: map[*payoutv1.FigureChange]bool{}, otherPolicy: otherPolicy}
	after, err := changed.calculate(ctx)
	if err != nil {
		return nil, err
	}
	for i, figure := range q.Figures {
		if figure.GetManaged() != "" && !changed.used[figure] {
			return nil, fault.Invalid(fmt.Sprintf("figures[%d].managed", i), "the calculation reads no %s of a managed company %q for %s",
				figure.GetMetric(), figure.GetManaged(), figure.GetPeriod())
		}
	}
	if changed.narrowed {
		warn(after.Statement, narrowedNotice)
	}
	response := &payoutv1.EvaluateStatementResponse{Statement: after.Statement, Explanation: after.Explanation}
	if len(changes) == 0 {
		return response, nil
	}
	notice := phrase.New("whatif.changed").Plus(": ", changes[0])
	for _, change := range changes[1:] {
		notice = notice.Plus("; ", change)
	}
	switch before, err := (&scenario{Evaluator: e, Question: Question{Key: q.Key, Forecast: q.Forecast}}).calculate(ctx); {
	case err == nil:
		response.Baseline = before.Statement
		after.Statement.Differences, after.Statement.FactDifferences = revisions.Compare(before, after)
	case slices.Contains([]codes.Code{codes.InvalidArgument, codes.FailedPrecondition}, fault.Status(err).Code()):
		warn(after.Statement, phrase.Format("whatif.nothing_to_compare", phrase.Args{
			"Reason": fault.Status(err).Message(),
		}))
	default:
		return nil, err
	}
	warn(after.Statement, notice)
	return response, nil
}

// warn puts notices before a statement's own.
func warn(s *payoutv1.Statement, texts ...phrase.Text) {
	for i, text := range texts {
		s.Notices = slices.Insert(s.GetNotices(), i, &payoutv1.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: text.Proto()})
	}
}

func (e *Evaluator) policyOf(ctx context.Context, key revisions.Key) (*policy.Policy, error) {
	company, err := tables.Company(ctx, e.DB.Querier, key.Company)
	if err != nil {
		return nil, err
	}
	schedule, err := tables.ScheduleOf(ctx, e.DB.Querier, e.Policies, company)
	if err != nil {
		return nil, catalogue.Blame("company", err)
	}
	period, err := schedule.Find(key.Period)
	return period.Policy, err
}

func (e *Evaluator) policy(ctx context.Context, field, id, period string) (*policy.Policy, error) {
	p, err := e.Policies.For(ctx, e.DB.Querier, id, period)
	return p, catalogue.Blame(field, err)
}

// prepare settles the question's policy, checks the changes against it, and puts them into words.
func (e *Evaluator) prepare(ctx context.Context, q *Question) (changes []phrase.Text, err error) {
	other := q.Policy != nil || q.PolicyID != ""
	if _, err = tables.Company(ctx, e.DB.Querier, q.Company); err == nil && q.PolicyID != "" {
		q.Policy, err = e.policy(ctx, "policy", q.PolicyID, q.Period)
	} else if err == nil && !other {
		q.Policy, err = e.policyOf(ctx, q.Key)
	}
	if err != nil {
		return nil, err
	}
	period, err := q.Policy.Period(q.Period)
	if err != nil {
		return nil, fault.Invalid("period", "%v", err)
	}
	if other {
		changes = append(changes, phrase.Format("whatif.policy", phrase.Args{
			"Policy":  q.Policy.ID,
			"Version": q.Policy.Version,
		}))
	}
	var f check.Fields
	for _, name := range slices.Sorted(maps.Keys(q.Parameters)) {
		if err := q.Policy.CheckParameter(name, q.Parameters[name]); err != nil {
			f.Fail("parameters."+name, "%v", err)
		}
		changes = append(changes, phrase.Verbatim(name+" = "+q.Parameters[name]))
	}
	for i, change := range q.Figures {
		f.Prefix = fmt.Sprintf("figures[%d].", i)
		changes = append(changes, placeFigure(&f, change, q.Policy, period.Window)...)
	}
	return changes, f.Err()
}

// placeFigure checks a change against the policy's declaration, and fills in its period.
func placeFigure(f *check.Fields, change *payoutv1.FigureChange, p *policy.Policy, w civil.Window) (words []phrase.Text) {
	i := slices.IndexFunc(p.Vocabulary.Figures, func(figure facts.Figure) bool { return figure.Name == change.GetMetric() })
	if i < 0 {
		f.Fail("metric", "%s reads no figure %q%s", p.ID, change.GetMetric(), phrase.Suggest(change.GetMetric(), p.Vocabulary.Metric.Words))
		return nil
	}
	figure := p.Vocabulary.Figures[i]
	if usual := figure.PeriodOn(w.To); change.GetPeriod() == "" {
		change.Period = usual
	} else if len(change.GetPeriod()) != len(usual) {
		f.Fail("period", "%s is kept by %s, as in %s", figure.Name, wire.Word(figure.Frequency), usual)
	}
	name := figure.Name + "@" + change.GetPeriod()
	if change.GetManaged() != "" {
		name = change.GetManaged() + "/" + name
	}
	if change.GetActual() != "" {
		words = append(words, phrase.Verbatim(name+" = "+change.GetActual()))
	}
	if change.GetPlan() != "" {
		words = append(words, phrase.Format("whatif.plan", phrase.Args{
			"Figure": name,
			"Value":  change.GetPlan(),
		}))
	}
	return words
}

func (s *scenario) calculate(ctx context.Context) (result *engine.Result, err error) {
	if s.Policy == nil {
		if s.Policy, err = s.policyOf(ctx, s.Key); err != nil {
			return nil, err
		}
	}
	if !s.Forecast {
		return engine.Calculate(ctx, s.Policy, s, s.Company, s.Period)
	}
	if result, err = engine.Forecast(ctx, s.Policy, s, s.Company, s.Period); err == nil {
		warn(result.Statement, append([]phrase.Text{phrase.New("whatif.forecast")}, s.assumed...)...)
	}
	return result, err
}
