// Package tables stores figures, their published revisions, and perimeters. Start at tables.go, which
// defines the two kinds of record. financials.go has the revisions, and perimeter.go the queries over
// managed companies.
package tables

import (
	"embed"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// Migrations holds the schema.
//
//go:embed migrations
var Migrations embed.FS

// NewBook returns the service's tables in a database.
func NewBook(db *store.DB) *records.Book {
	return &records.Book{
		DB:     db,
		Kinds:  []*records.Kind{Figures.Kind, Perimeter.Kind},
		Permit: permit,
		Verify: verifyPerimeter,
	}
}

// Figures holds the drafts. They have no topic, because statements read only what is published.
var Figures = records.Define(records.Spec[*kpiv1.Figure]{
	Name: "figures", Key: []string{"company", "metric", "period"}, InputOnly: []string{"unit"},
	Check: checkFigure,
	Scope: func(f *kpiv1.Figure) records.Scope {
		return records.Scope{Subject: f.GetCompany(), Company: f.GetCompany()}
	},
})

// Perimeter holds who manages whom.
var Perimeter = records.Define(records.Spec[*kpiv1.PerimeterEntry]{
	Name: "perimeter", Key: []string{"company", "managed", "from"},
	Check: func(e *kpiv1.PerimeterEntry, f *check.Fields) {
		f.ID("company", e.GetCompany())
		f.ID("managed", e.GetManaged())
		f.Span(e.GetFrom(), e.GetTo())
		if e.GetManaged() != "" && e.GetManaged() == e.GetCompany() {
			f.Fail("managed", phrase.New("kpi.manages_itself"))
		}
	},
	Scope: func(e *kpiv1.PerimeterEntry) records.Scope {
		return records.Scope{Subject: e.GetCompany(), Company: e.GetCompany(), Topic: wire.PerimeterTopic(e.GetCompany())}
	},
})

// unitZeros has the power of ten that each unit stands for.
var unitZeros = map[kpiv1.Unit]int{kpiv1.Unit_UNIT_THOUSAND: 3, kpiv1.Unit_UNIT_MILLION: 6, kpiv1.Unit_UNIT_BILLION: 9}

// checkFigure checks a figure, and multiplies its values by its unit so that they are stored without one.
func checkFigure(figure *kpiv1.Figure, f *check.Fields) {
	f.ID("company", figure.GetCompany())
	f.Name("metric", figure.GetMetric())
	if _, err := parse.Period(figure.GetPeriod()); f.Required("period", figure.GetPeriod()) && err != nil {
		f.Fail("period", phrase.Of(err))
	}
	if figure.GetActual() == "" && figure.GetPlan() == "" {
		f.Fail("actual", phrase.New("kpi.no_value"))
	}
	if figure.GetUnit() != kpiv1.Unit_UNIT_UNSPECIFIED {
		f.Enum("unit", figure.GetUnit())
	}
	scale := func(field string, value *string) {
		if n, ok := f.OptionalNumber(field, value, check.Signed); ok {
			*value = n.Mul(exact.Pow10(unitZeros[figure.GetUnit()])).String()
			f.OptionalNumber(field, value, check.Signed) // the unit may have made it too long to read back
		}
	}
	scale("actual", &figure.Actual)
	scale("plan", &figure.Plan)
	figure.Unit = kpiv1.Unit_UNIT_UNSPECIFIED
}
