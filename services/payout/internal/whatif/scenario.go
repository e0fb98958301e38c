package whatif

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/facts"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// scenario is the engine's source for one company: the recorded facts, with a question's changes.
type scenario struct {
	*Evaluator
	Question
	// used has the figure changes that an answer took.
	used map[*payoutv1.FigureChange]bool
	// assumed is what a forecast made up.
	assumed []phrase.Text
	// waiting are the subsidiaries whose calculations need this one.
	waiting []string
	// otherPolicy says that the policy is not the company's own, and narrowed that the caller's roles
	// kept the changes from another company.
	otherPolicy, narrowed bool
}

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

// answer returns nil for a question that the scenario does not touch.
func (s *scenario) answer(ctx context.Context, question proto.Message) (proto.Message, error) {
	switch q := question.(type) {
	case *payoutv1.GetCompanyRequest:
		return s.records(ctx)
	case *payoutv1.GetStatementRequest:
		return s.parent(ctx, revisions.Key{Company: q.GetCompany(), Period: q.GetPeriod()})
	case *kpiv1.GetFinancialsRequest:
		return s.financials(ctx, s.Company, q.GetYear(), "")
	case *kpiv1.ConsolidateFigureRequest:
		return s.consolidate(ctx, q)
	case *attendancev1.GetRosterRequest:
		if s.Forecast {
			return s.fullAttendance(ctx, q)
		}
	}
	return nil, nil
}

func (s *scenario) records(ctx context.Context) (*payoutv1.Records, error) {
	own, err := tables.Facts(ctx, s.DB.Querier, s.Company)
	if err != nil {
		return nil, err
	}
	own.Parameters = slices.DeleteFunc(own.GetParameters(), func(p *payoutv1.Parameter) bool { return s.Parameters[p.GetName()] != "" })
	for _, name := range slices.Sorted(maps.Keys(s.Parameters)) {
		own.Parameters = append(own.Parameters, &payoutv1.Parameter{Company: s.Company, Name: name, Value: s.Parameters[name]})
	}
	return own, nil
}

// parent works the parent's totals out afresh. Of the changes it sees only the company's own figures,
// where it manages the company; so nobody can probe a parent's pay by changing what is not theirs.
func (s *scenario) parent(ctx context.Context, key revisions.Key) (*payoutv1.Statement, error) {
	above := &scenario{
		Evaluator: s.Evaluator, Question: Question{Key: key, Forecast: s.Forecast},
		used: map[*payoutv1.FigureChange]bool{}, waiting: append(slices.Clone(s.waiting), s.Company),
	}
	if slices.Contains(above.waiting, key.Company) {
		return nil, fault.Precondition(fault.RuleFailed, "%s depends on itself", key)
	}
	for _, change := range s.Figures {
		if change.GetManaged() == "" || len(s.waiting) > 0 {
			seen := proto.CloneOf(change)
			seen.Managed = cmp.Or(seen.GetManaged(), s.Company)
			above.Figures = append(above.Figures, seen)
		}
	}
	if may, err := s.mayVary(ctx, key.Company); err != nil {
		return nil, err
	} else if !may {
		s.narrowed = s.narrowed || above.Forecast || len(above.Figures) > 0
		above.Forecast, above.Figures = false, nil
	}
	result, err := above.calculate(ctx)
	s.narrowed = s.narrowed || above.narrowed
	switch code := fault.Status(err).Code(); {
	case err == nil:
		totals := result.Statement
		return &payoutv1.Statement{
			Company: key.Company, Period: key.Period, State: totals.GetState(), Components: totals.GetComponents(), Missing: totals.GetMissing(),
		}, nil
	case code == codes.InvalidArgument:
		return &payoutv1.Statement{}, nil // it has no such statement
	case code == codes.FailedPrecondition:
		return nil, fault.Precondition(fault.RuleFailed, "%s cannot be calculated; evaluate it by itself for the reason", key)
	}
	return nil, err
}

// financials returns a company's year with the changes; with a metric, only that one's changes.
func (s *scenario) financials(ctx context.Context, company string, year int32, metric string) (*kpiv1.Financials, error) {
	recorded, err := s.Peers.KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: company, Year: year, Draft: s.Forecast})
	if err != nil {
		return nil, err
	}
	for _, change := range s.Figures {
		if cmp.Or(change.GetManaged(), s.Company) != company || !strings.HasPrefix(change.GetPeriod(), strconv.Itoa(int(year))) ||
			metric != "" && metric != change.GetMetric() {
			continue
		}
		i := slices.IndexFunc(recorded.GetFigures(), func(f *kpiv1.Figure) bool {
			return f.GetMetric() == change.GetMetric() && f.GetPeriod() == change.GetPeriod()
		})
		if i < 0 {
			i, recorded.Figures = len(recorded.GetFigures()), append(recorded.Figures, &kpiv1.Figure{Metric: change.GetMetric(), Period: change.GetPeriod()})
		}
		figure := recorded.GetFigures()[i]
		figure.Actual, figure.Plan, s.used[change] = cmp.Or(change.GetActual(), figure.GetActual()), cmp.Or(change.GetPlan(), figure.GetPlan()), true
	}
	if s.Forecast {
		for _, figure := range recorded.GetFigures() {
			figure.Actual = cmp.Or(figure.GetActual(), figure.GetPlan())
		}
	}
	return recorded, nil
}

// consolidate redoes the contributions that the scenario changes. The engine adds them up itself.
func (s *scenario) consolidate(ctx context.Context, q *kpiv1.ConsolidateFigureRequest) (*kpiv1.Consolidation, error) {
	sum, err := s.Peers.KPI.ConsolidateFigure(ctx, q)
	if err != nil || q.GetMetric() == "" {
		return sum, err
	}
	sum.Total = nil
	for _, part := range sum.GetContributions() {
		if may, err := s.mayVary(ctx, part.GetCompany()); err != nil {
			return nil, err
		} else if !may {
			s.narrowed = s.narrowed || s.Forecast
			continue
		}
		if !s.Forecast && !slices.ContainsFunc(s.Figures, func(c *payoutv1.FigureChange) bool { return c.GetManaged() == part.GetCompany() }) {
			continue
		}
		year, err := s.financials(ctx, part.GetCompany(), q.GetYear(), q.GetMetric())
		if err != nil {
			return nil, err
		}
		var values []exact.Number
		length := map[bool]int{false: len("2023"), true: len("2023-04")}[q.GetMonthly()]
		for _, figure := range year.GetFigures() {
			if n, err := exact.Parse(figure.GetActual()); err == nil && figure.GetMetric() == q.GetMetric() && len(figure.GetPeriod()) == length {
				values = append(values, n)
			}
		}
		if mean, err := exact.Sum(values...).Div(exact.Int(int64(len(values)))); err == nil {
			part.Actual = wire.Fraction(mean)
		}
	}
	return sum, nil
}
