package api

import (
	"context"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/payout/internal/whatif"
)

const maxChanges = 1000

func (s *server) EvaluateStatement(ctx context.Context, r *payoutv1.EvaluateStatementRequest) (*payoutv1.EvaluateStatementResponse, error) {
	var f check.Fields
	question := whatif.Question{Key: keyOf(&f, r), Figures: r.GetFigures(), Parameters: r.GetParameters(), PolicyID: r.GetPolicy(), Forecast: r.GetForecast()}
	f.OptionalID("policy", r.GetPolicy())
	if r.GetPolicySource() != "" {
		if question.Policy = parsePolicy(&f, "policy_source", r.GetPolicySource()); r.GetPolicy() != "" {
			f.Fail("policy", "cannot go with policy_source")
		}
	}
	if len(r.GetFigures())+len(r.GetParameters()) > maxChanges {
		f.Fail("figures", "together with parameters, has more than %d entries", maxChanges)
		return nil, f.Err()
	}
	for name, value := range r.GetParameters() {
		f.Text("parameters."+name, value)
	}
	for i, figure := range r.GetFigures() {
		f.Prefix = fmt.Sprintf("figures[%d].", i)
		f.Name("metric", figure.GetMetric())
		f.OptionalID("managed", figure.GetManaged())
		if _, err := civil.ParsePeriod(figure.GetPeriod()); figure.GetPeriod() != "" && err != nil {
			f.Fail("period", "%v", err)
		}
		if figure.GetActual() == "" && figure.GetPlan() == "" {
			f.Fail("actual", "is required when there is no plan")
		}
		f.OptionalNumber("actual", &figure.Actual, check.Signed)
		f.OptionalNumber("plan", &figure.Plan, check.Signed)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	response, err := s.whatIf.Evaluate(ctx, question)
	if err == nil && !r.GetExplain() {
		response.Explanation = nil
	}
	return response, err
}
