package report

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Entries lists entries of a company's ledger.
func Entries(company string, entries []*payoutv1.Entry) *Listing {
	s := &Listing{title: phrase.Format("listing.entries", phrase.Args{"Company": company}), columns: []column{
		companyColumn, {"sequence", countCell, phrase.New("column.number")}, {"date", dateCell, phrase.New("column.date")}, {"kind", wordCell, phrase.New("column.entry")},
		{"person", plainCell, nameColumn.title}, periodColumn, componentColumn, {"", plainCell, phrase.New("column.paid_for")},
		{"amount", amountCell, phrase.New("column.amount")}, {"tax", amountCell, phrase.New("column.entry_tax")}, {"outstanding", amountCell, phrase.New("column.outstanding")},
		{name: "currency"}, {"revision", countCell, phrase.New("column.revision")}, {"payment", countCell, phrase.New("column.payment")},
		{"heir", plainCell, phrase.New("column.heir")}, {"actor", plainCell, phrase.New("column.actor")},
		{name: "time"}, {name: "line"}, {name: "clause"}, {name: "reference"}, {name: "hash"},
	}}
	for _, e := range entries {
		s.row(company, unlessZero(e.GetSequence()), e.GetDate(), wire.Word(e.GetKind()), e.GetPerson(), e.GetPeriod(), e.GetComponent(), detailOf(e.GetLine()),
			e.GetAmount(), e.GetTax(), e.GetOutstanding(), e.GetCurrency(), unlessZero(int64(e.GetRevision())), unlessZero(e.GetPayment()), e.GetHeir(), e.GetActor(),
			e.GetCreateTime().AsTime().Format(time.RFC3339), e.GetLine(), e.GetClause(), e.GetReference(), e.GetHash())
	}
	return s
}

// Balances lists what each person was awarded and what became of it.
func Balances(company string, balances []*payoutv1.Balance) *Listing {
	s := &Listing{title: phrase.Format("listing.balances", phrase.Args{"Company": company}), columns: []column{
		companyColumn, personColumn, nameColumn, periodColumn, componentColumn,
		{"awarded", amountCell, phrase.New("column.awarded")}, {"paid", amountCell, phrase.New("column.paid")}, {"withheld", amountCell, phrase.New("column.withheld")},
		{"waived", amountCell, phrase.New("column.waived")}, {"held", amountCell, phrase.New("column.held")}, {"outstanding", amountCell, phrase.New("column.outstanding")},
		{"recoverable", amountCell, phrase.New("column.recoverable")}, {"recoverable_tax", amountCell, phrase.New("column.recoverable_tax")}, currencyColumn,
	}}
	for _, b := range balances {
		s.row(company, b.GetPerson(), b.GetPersonName(), b.GetPeriod(), b.GetComponent(), b.GetAwarded(), b.GetPaid(), b.GetWithheld(),
			b.GetWaived(), b.GetHeld(), b.GetOutstanding(), b.GetRecoverable(), b.GetRecoverableTax(), b.GetCurrency())
	}
	return s
}

// TaxYears lists tax by person and year of payment.
func TaxYears(years []*payoutv1.TaxYear) *Listing {
	s := &Listing{title: phrase.New("listing.income_tax"), columns: []column{
		{"person", plainCell, nameColumn.title}, {"year", plainCell, phrase.New("column.year")}, {"residence", wordCell, phrase.New("column.residence")},
		{"income", amountCell, phrase.New("column.income")}, {"other_income", amountCell, phrase.New("column.other_income")},
		{"due", amountCell, phrase.New("column.tax_due")}, {"withheld", amountCell, phrase.New("column.withheld")},
	}}
	residence := map[bool]string{false: "resident", true: "non_resident"}
	for _, y := range years {
		s.row(y.GetPerson(), strconv.Itoa(int(y.GetYear())), residence[y.GetNonResident()], y.GetIncome(), y.GetOtherIncome(), y.GetDue(), y.GetWithheld())
	}
	return s
}

// Deferrals lists the deferred parts of pay.
func Deferrals(deferrals []*payoutv1.Deferral) *Listing {
	s := &Listing{title: phrase.New("listing.deferred_pay"), columns: []column{
		periodColumn, {"person", plainCell, nameColumn.title}, {"amount", amountCell, phrase.New("column.amount")}, currencyColumn,
		{"until", plainCell, phrase.New("column.paid_with")}, clauseColumn, {"state", wordCell, phrase.New("column.state")},
	}}
	for _, d := range deferrals {
		s.row(d.GetPeriod(), d.GetPerson(), d.GetAmount(), d.GetCurrency(), d.GetUntil(), d.GetClause(), wire.Word(d.GetState()))
	}
	return s
}

// Revisions lists a statement's revisions with their causes, then the facts and lines that one of
// them changed.
func Revisions(all []*payoutv1.Statement, chosen *payoutv1.Statement, language phrase.Language) []*Listing {
	l, number := localeOf(language), strconv.Itoa(int(chosen.GetRevision()))
	history := &Listing{title: phrase.Format("listing.revisions", phrase.Args{
		"Company": chosen.GetCompanyName(),
		"Period":  chosen.GetPeriod(),
	}), columns: []column{
		{"", countCell, phrase.New("column.number")}, {"", plainCell, phrase.New("column.made_utc")}, {"", wordCell, phrase.New("column.state")},
		{"", amountCell, phrase.New("column.total")}, {"", plainCell, phrase.New("column.cause")},
	}}
	for _, s := range all {
		var causes []string
		for _, cause := range s.GetCauses() {
			causes = append(causes, cause.GetDescription()+" ("+cmp.Or(cause.GetActor(), cause.GetService())+")")
		}
		history.row(unlessZero(int64(s.GetRevision())), s.GetCreateTime().AsTime().Format(time.DateTime), wire.Word(s.GetState()), s.GetTotal(), l.firstFew(causes))
	}
	if chosen.GetRevision() == 1 {
		return []*Listing{history}
	}
	facts := &Listing{title: phrase.Format("listing.revision_facts", phrase.Args{"Revision": number}), columns: []column{
		{"", plainCell, phrase.New("column.fact")}, {"", countCell, phrase.New("column.before")}, {"", countCell, phrase.New("column.after")},
	}}
	for _, d := range chosen.GetFactDifferences() {
		facts.row(d.GetKey(), d.GetBefore(), d.GetAfter())
	}
	lines := &Listing{title: phrase.Format("listing.revision_lines", phrase.Args{"Revision": number}), columns: []column{
		{"", plainCell, phrase.New("column.line")}, {"", amountCell, phrase.New("column.before")}, {"", amountCell, phrase.New("column.after")},
		{"", amountCell, phrase.New("column.difference")}, {"", plainCell, phrase.New("column.because_of")},
	}}
	for _, d := range chosen.GetDifferences() {
		lines.row(d.GetLine(), d.GetBefore(), d.GetAfter(), d.GetDifference(), l.firstFew(d.GetFacts()))
	}
	return []*Listing{history, facts, lines}
}

func (l locale) firstFew(items []string) string {
	const few = 2
	if len(items) <= few {
		return strings.Join(items, "; ")
	}
	return l.Format("list.first_and_more", phrase.Args{
		"First": strings.Join(items[:few], "; "),
		"Count": strconv.Itoa(len(items) - few),
	})
}
