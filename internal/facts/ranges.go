package facts

import (
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The KPI service knows no policy, so it may hold a figure that is outside its range. Reading one is a
// failure and not a missing fact, which a formula could replace with a default.

func (f Figure) readActual(company string, record *kpiv1.Figure) (exact.Number, error) {
	actual, err := exact.Parse(record.GetActual())
	if err != nil {
		return actual, err
	}
	return actual, f.checkActual(company, record.GetPeriod(), actual)
}

func (f Figure) checkActual(company, period string, actual exact.Number) error {
	if err := f.Range.Check(f.Name, actual); err != nil {
		return formula.Fail(phrase.Compose("range.stored_actual",
			phrase.Args{"Company": company, "Period": period},
			phrase.Parts{"Cause": phrase.Of(err)},
		))
	}
	return nil
}

func (f Figure) readPlan(company string, record *kpiv1.Figure) (exact.Number, error) {
	plan, err := exact.Parse(record.GetPlan())
	if err != nil {
		return plan, err
	}
	if err := f.Range.Check(f.Name, plan); err != nil {
		return plan, formula.Fail(phrase.Compose("range.stored_plan",
			phrase.Args{"Company": company, "Period": record.GetPeriod()},
			phrase.Parts{"Cause": phrase.Of(err)},
		))
	}
	return plan, nil
}
