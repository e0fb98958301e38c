package dossier

import (
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/bounds"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// The services that keep figures and attributes know no policy, so their ranges are checked here. The
// payout service checks those of parameters.

// ranged is a metric or an attribute, as a policy declares it.
type ranged interface {
	GetName() string
	GetRange() *payoutv1.Range
}

func (l *loader) checkFigureRange(r record, figure *kpiv1.Figure, policy *payoutv1.Policy) {
	declared := lists.Filter(policy.GetMetrics(), func(m *payoutv1.Metric) bool { return m.GetName() == figure.GetMetric() })
	if err := checkRange(figure.GetActual(), declared); err != nil {
		l.found.failUnlessExplained(r, "actual", phrase.Of(err))
	}
	if err := checkRange(figure.GetPlan(), declared); err != nil {
		l.found.failUnlessExplained(r, "plan", phrase.Of(err))
	}
}

func (l *loader) checkAttributeRanges(r record) {
	if len(r.attributes) == 0 {
		return
	}
	values := r.table.attributesIn(r.message)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		declared := l.directory.declarations(r.table, r.company(), name)
		if err := checkRange(values[name], declared); err != nil {
			l.found.failUnlessExplained(r, attributeField+name, phrase.Of(err))
		}
	}
}

// checkRange refuses a number that none of its declarations allows. There are several where a company has
// had several policies, or a person may serve under several.
func checkRange[D ranged](value string, declared []D) (refusal error) {
	n, err := exact.Parse(value)
	if err != nil {
		return nil //nolint:nilerr // the cell is empty, or its fault is reported already
	}
	for _, d := range declared {
		refusal = bounds.FromProto(d.GetRange()).Check(d.GetName(), n)
		if refusal == nil {
			break
		}
	}
	return refusal
}

// hintWithRange adds to the title of a metric or an attribute what it may be.
func hintWithRange(title *commonv1.Text, allowed *payoutv1.Range) phrase.Text {
	if allowed == nil {
		return phrase.FromProto(title)
	}
	return phrase.FromProto(title).Plus("; ", bounds.FromProto(allowed).Text())
}
