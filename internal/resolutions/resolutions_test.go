package resolutions_test

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/resolutions"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// record reads a resolution on 2023 that is written as "date,component,decision,amount".
func record(text string) *payoutv1.Resolution {
	cells := strings.Split(text, ",")
	decision := payoutv1.Decision(payoutv1.Decision_value["DECISION_"+strings.ToUpper(cells[2])])
	return &payoutv1.Resolution{Period: "2023", Date: cells[0], Component: cells[1], Decision: decision, Amount: cells[3]}
}

func TestWhichRecordsCountAndWhichAreWarnedOf(t *testing.T) {
	fee := resolutions.Subject{
		Period:          "2023",
		Component:       "fee",
		NeedsResolution: true,
		ApprovedAfter:   civil.MustParse("2023-12-31"),
	}
	for _, test := range []struct {
		name, records string
		// standing and recommendation are the days of the records in force. warning is a piece of the only one.
		standing, recommendation, warning string
	}{
		{"a recommendation decides nothing", "2024-04-10,fee,recommend,5", "", "2024-04-10", ""},
		{"nor does it hide a refusal", "2024-04-10,fee,recommend,5 2024-06-20,,refuse,", "2024-06-20", "2024-04-10", ""},
		{"nor an earlier approval", "2024-07-01,fee,recommend,5 2024-06-20,fee,approve,", "2024-06-20", "2024-07-01", ""},
		{"the later recommendation stands", "2024-04-11,fee,recommend,9 2024-04-10,fee,recommend,5", "", "2024-04-11", ""},
		{"a recommendation on a lost component", "2024-04-10,old,recommend,5", "", "", "no longer has old"},
		{"the period's last day is too early", "2023-12-31,,approve,", "", "", "does not approve fee"},
		{"the next day is not", "2024-01-01,,approve,", "2024-01-01", "", ""},
		{"an early refusal counts", "2023-06-20,,refuse,", "2023-06-20", "", ""},
		{"an early approval does not undo it", "2023-06-20,,refuse, 2023-07-20,,approve,", "2023-06-20", "", "does not approve"},
		{"a proper approval follows", "2023-06-20,fee,approve, 2024-06-20,,approve,", "2024-06-20", "", ""},
		{"and the early limit is lost", "2023-06-20,fee,approve,5 2024-06-20,,approve,", "2024-06-20", "", "its limit of 5"},
		{"own approval, later refusal", "2024-04-10,fee,approve, 2024-06-20,,refuse,", "2024-04-10", "", "general refusal"},
		{"own refusal, later approval", "2024-04-10,fee,refuse, 2024-06-20,,approve,", "2024-04-10", "", "general approval"},
		{"two refusals agree", "2024-04-10,fee,refuse, 2024-06-20,,refuse,", "2024-04-10", "", ""},
		{"one meeting makes an exception", "2024-06-20,fee,refuse, 2024-06-20,,approve,", "2024-06-20", "", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			records := lists.Map(strings.Fields(test.records), record)
			if got := fee.Standing(records).GetDate(); got != test.standing {
				t.Errorf("the decision of %q stands, want %q", got, test.standing)
			}
			if got := fee.Recommendation(records).GetDate(); got != test.recommendation {
				t.Errorf("the recommendation of %q stands, want %q", got, test.recommendation)
			}
			doubts := resolutions.Doubts([]resolutions.Subject{fee}, records)
			warnings := lists.Map(doubts, func(d resolutions.Doubt) string { return d.Text.En })
			isRight := len(warnings) == 0
			if test.warning != "" {
				isRight = len(warnings) == 1 && strings.Contains(warnings[0], test.warning)
			}
			if !isRight {
				t.Errorf("got the warnings %q, want %q", warnings, test.warning)
			}
		})
	}
}
