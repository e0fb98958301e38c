package api

import (
	"context"
	"fmt"
	"strconv"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/whatif"
)

// maxOverrides bounds the figures and parameters that one what-if may set.
const maxOverrides = 1000

func (s *server) EvaluateStatement(
	ctx context.Context, r *payoutv1.EvaluateStatementRequest,
) (*payoutv1.EvaluateStatementResponse, error) {
	question, err := parseWhatIf(r)
	if err != nil {
		return nil, err
	}
	response, err := s.whatIf.Evaluate(ctx, question)
	if err != nil {
		return nil, err
	}
	if !r.GetExplain() {
		response.Explanation = nil
	}
	return response, nil
}

// parseWhatIf checks a request and returns its question.
func parseWhatIf(r *payoutv1.EvaluateStatementRequest) (whatif.Question, error) {
	var f check.Fields
	question := whatif.Question{
		Key:        checkKey(&f, r),
		Figures:    r.GetFigures(),
		Parameters: r.GetParameters(),
		PolicyID:   r.GetPolicy(),
		Forecast:   r.GetForecast(),
	}
	f.OptionalID("policy", r.GetPolicy())
	if r.GetPolicySource() != "" {
		question.Policy = parsePolicy(&f, "policy_source", r.GetPolicySource())
		if r.GetPolicy() != "" {
			f.Fail("policy", phrase.New("payout.two_policies"))
		}
	}

	if len(r.GetFigures())+len(r.GetParameters()) > maxOverrides {
		f.Fail("figures", phrase.Format("payout.too_many_changes", phrase.Args{"Most": strconv.Itoa(maxOverrides)}))
		return question, f.Err()
	}
	for name, value := range r.GetParameters() {
		f.Text("parameters."+name, value)
	}
	for i, figure := range r.GetFigures() {
		f.Prefix = fmt.Sprintf("figures[%d].", i)
		checkFigure(&f, figure)
	}
	return question, f.Err()
}

func checkFigure(f *check.Fields, figure *payoutv1.FigureChange) {
	f.Name("metric", figure.GetMetric())
	f.OptionalID("managed", figure.GetManaged())
	if figure.GetPeriod() != "" {
		if _, err := parse.Period(figure.GetPeriod()); err != nil {
			f.Fail("period", phrase.Of(err))
		}
	}
	if figure.GetActual() == "" && figure.GetPlan() == "" {
		f.Fail("actual", phrase.New("payout.actual_or_plan"))
	}
	f.OptionalNumber("actual", &figure.Actual, check.Signed)
	f.OptionalNumber("plan", &figure.Plan, check.Signed)
}
