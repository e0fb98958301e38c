package report

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestAPendingLineLeavesOnlyItsOwnUnitsTotalAndVATPending(t *testing.T) {
	s := &payoutv1.Statement{
		Currency: "EUR",
		Totals:   []*payoutv1.Total{{Currency: "EUR"}, {Unit: "share", UnitTitle: words("Shares"), Amount: "7"}},
		Lines: []*payoutv1.Line{
			{Component: "fee", Person: "a", Amount: "100.00", Vat: "19.00"},
			{Component: "fee", Person: "b"},
			{Component: "award", Person: "a", Amount: "7", Unit: "share"},
		},
	}
	var out strings.Builder
	err := Table(&out, []*payoutv1.Statement{s}, phrase.English)
	const want = "Total, EUR     pending\n  VAT on top   pending\n  with VAT     pending\nTotal, Shares        7\n"
	if err != nil || !strings.HasSuffix(out.String(), want) {
		t.Errorf("error %v; got\n%s", err, &out)
	}
}

func TestAConfirmationDoesNotCallDeliveredUnitsMoney(t *testing.T) {
	texts := PaidChanges([]preview.Effect{{Company: "acme", Period: "2024", PaidLines: []preview.PaidLine{{
		PersonName: "Ann", Title: phrase.Verbatim("Award"), Unit: "share", UnitTitle: words("Shares"),
		Paid: "40", Before: "1000", After: "0",
	}}}})
	const want = "acme, 2024, Ann, Award: 40\u00a0Shares delivered; the count is 1,000 and would be 0"
	if len(texts) != 1 || texts[0].En != want {
		t.Errorf("got %v", texts)
	}
}
