package whatif

import (
	"context"
	"maps"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// scenario is the engine's source of facts for one company: the recorded facts, with a question's changes.
type scenario struct {
	*Evaluator
	Question
	// policy is the one under which the statement is being calculated. It is set by calculate.
	policy *policy.Policy
	// subsidiaries are the companies whose calculations wait for this one. It is empty for the company
	// that the caller asked about.
	subsidiaries []string

	// applied has the changes of figures that were given to the engine.
	applied map[*payoutv1.FigureChange]bool
	// assumptions describes the terms and meetings that a forecast made up.
	assumptions []phrase.Text
	// restricted says that the changes or the forecast were not applied to some other company, because
	// the caller has no role there.
	restricted bool
}

func (e *Evaluator) newScenario(q Question) *scenario {
	return &scenario{Evaluator: e, Question: q, applied: map[*payoutv1.FigureChange]bool{}}
}

func (s *scenario) calculateUnderOwnPolicy(ctx context.Context) (*engine.Result, error) {
	p, err := s.ownPolicy(ctx, s.Key)
	if err != nil {
		return nil, err
	}
	return s.calculate(ctx, p)
}

func (s *scenario) calculate(ctx context.Context, p *policy.Policy) (*engine.Result, error) {
	s.policy = p
	if !s.Forecast {
		return engine.Calculate(ctx, p, s, s.Company, s.Period)
	}
	result, err := engine.Forecast(ctx, p, s, s.Company, s.Period)
	if err != nil {
		return nil, err
	}
	warn(result.Statement, append([]phrase.Text{phrase.New("whatif.forecast")}, s.assumptions...)...)
	return result, nil
}

// Ask answers the engine. A request that the scenario does not affect goes to the service that has the facts.
func (s *scenario) Ask(ctx context.Context, question, answer proto.Message) error {
	reply, err := s.answer(ctx, question)
	switch {
	case err != nil:
		return err
	case reply == nil:
		return facts.Peers(s.Peers).Ask(ctx, question, answer)
	}
	proto.Merge(answer, reply)
	return nil
}

// answer returns nil for a question that the scenario does not affect.
func (s *scenario) answer(ctx context.Context, question proto.Message) (proto.Message, error) {
	switch q := question.(type) {
	case *payoutv1.GetCompanyRequest:
		return s.companyRecords(ctx)
	case *payoutv1.GetStatementRequest:
		return s.parentStatement(ctx, revisions.Key{Company: q.GetCompany(), Period: q.GetPeriod()})
	case *kpiv1.GetFinancialsRequest:
		return s.financials(ctx, s.Company, q.GetYear(), "")
	case *kpiv1.ConsolidateFigureRequest:
		return s.consolidate(ctx, q)
	case *attendancev1.GetRosterRequest:
		if s.Forecast {
			return s.forecastRoster(ctx, q)
		}
	}
	return nil, nil
}

// companyRecords returns the company's records, with the question's parameters in place of its own.
func (s *scenario) companyRecords(ctx context.Context) (*payoutv1.Records, error) {
	records, err := tables.Facts(ctx, s.DB.Querier, s.Company)
	if err != nil {
		return nil, err
	}
	isReplaced := func(p *payoutv1.Parameter) bool { return s.Parameters[p.GetName()] != "" }
	records.Parameters = slices.DeleteFunc(records.GetParameters(), isReplaced)
	for _, name := range slices.Sorted(maps.Keys(s.Parameters)) {
		parameter := &payoutv1.Parameter{Company: s.Company, Name: name, Value: s.Parameters[name]}
		records.Parameters = append(records.Parameters, parameter)
	}
	return records, nil
}

// parentStatement calculates the totals of the parent company's statement afresh, since the changes may affect them.
func (s *scenario) parentStatement(ctx context.Context, key revisions.Key) (*payoutv1.Statement, error) {
	parent, err := s.parentScenario(ctx, key)
	if err != nil {
		return nil, err
	}
	result, err := parent.calculateUnderOwnPolicy(ctx)
	if parent.restricted {
		s.restricted = true
	}
	if err == nil {
		return &payoutv1.Statement{
			Company:    key.Company,
			Period:     key.Period,
			State:      result.Statement.GetState(),
			Components: result.Statement.GetComponents(),
			Missing:    result.Statement.GetMissing(),
		}, nil
	}
	switch fault.Status(err).Code() {
	case codes.InvalidArgument:
		return &payoutv1.Statement{}, nil // the parent has no such statement
	case codes.FailedPrecondition:
		return nil, fault.Precondition(fault.RuleFailed, phrase.Format("whatif.other_failed", phrase.Args{
			"Statement": key.String(),
		}))
	default:
		return nil, err
	}
}

func (s *scenario) parentScenario(ctx context.Context, key revisions.Key) (*scenario, error) {
	subsidiaries := append(slices.Clone(s.subsidiaries), s.Company)
	if slices.Contains(subsidiaries, key.Company) {
		return nil, fault.Precondition(fault.RuleFailed, phrase.Format("whatif.cycle", phrase.Args{
			"Statement": key.String(),
		}))
	}
	allowed, err := s.mayApplyTo(ctx, key.Company)
	if err != nil {
		return nil, err
	}

	question := Question{Key: key}
	figures := s.figuresForParent()
	if allowed {
		question.Forecast = s.Forecast
		question.Figures = figures
	} else if s.Forecast || len(figures) > 0 {
		s.restricted = true
	}
	parent := s.newScenario(question)
	parent.subsidiaries = subsidiaries
	return parent, nil
}

// figuresForParent returns the changes that a parent's calculation gets. They are only those to the
// figures of the company that the caller asked about, marked as a managed company's. So nobody can
// probe a parent's pay by changing figures that are not their own.
func (s *scenario) figuresForParent() []*payoutv1.FigureChange {
	alreadyFiltered := len(s.subsidiaries) > 0
	var figures []*payoutv1.FigureChange
	for _, change := range s.Figures {
		if alreadyFiltered || change.GetManaged() == "" {
			passed := proto.CloneOf(change)
			passed.Managed = s.companyOf(change)
			figures = append(figures, passed)
		}
	}
	return figures
}
