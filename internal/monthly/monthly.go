// Package monthly finds the months that a monthly mean does without, and words the warning about them. The KPI
// service, the policy engine and what-ifs all take such means, and must agree.
package monthly

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

const inYear = 12

// Gaps lists the months of a year, as YYYY-MM, in which a metric has no actual value. If no month has one there is
// no mean, and so nothing to list.
func Gaps(figures []*kpiv1.Figure, metric string, year int) []string {
	var gaps []string
	for number := 1; number <= inYear; number++ {
		month := fmt.Sprintf("%d-%02d", year, number)
		recorded := slices.ContainsFunc(figures, func(f *kpiv1.Figure) bool {
			return f.GetMetric() == metric && f.GetPeriod() == month && f.GetActual() != ""
		})
		if !recorded {
			gaps = append(gaps, month)
		}
	}
	if len(gaps) == inYear {
		return nil
	}
	return gaps
}

// Warning says that the mean of a company's figure does without some months.
func Warning(figure phrase.Text, company string, gaps []string) phrase.Text {
	return phrase.Compose("fact.missing_months",
		phrase.Args{"Company": company, "Months": strings.Join(gaps, ", ")},
		phrase.Parts{"Figure": figure},
	)
}
