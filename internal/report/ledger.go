package report

import (
	"strconv"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

var entryColumns = []column{
	csvOnly("company"),
	{"sequence", numberCell, phrase.ID("column.number")},
	{"date", dateCell, phrase.ID("column.date")},
	{"kind", wordCell, phrase.ID("column.entry")},
	recipientIDColumn,
	periodColumn,
	componentColumn,
	paidForColumn,
	amountColumn,
	{"tax", amountCell, phrase.ID("column.entry_tax")},
	{"outstanding", amountCell, phrase.ID("column.outstanding")},
	csvOnly("currency"),
	{"revision", numberCell, phrase.ID("column.revision")},
	{"payment", numberCell, phrase.ID("column.payment")},
	{"heir", textCell, phrase.ID("column.heir")},
	{"actor", textCell, phrase.ID("column.actor")},
	csvOnly("time"),
	csvOnly("line"),
	csvOnly("clause"),
	csvOnly("reference"),
	csvOnly("hash"),
}

// Entries lists entries of a company's ledger.
func Entries(company string, entries []*payoutv1.Entry) *Listing {
	listing := &Listing{title: phrase.Format("listing.entries", phrase.Args{"Company": company}), columns: entryColumns}
	for _, e := range entries {
		listing.addRow(
			company,
			blankIfZero(e.GetSequence()),
			e.GetDate(),
			wire.Word(e.GetKind()),
			e.GetPerson(),
			e.GetPeriod(),
			e.GetComponent(),
			paidFor(e.GetLine()),
			e.GetAmount(),
			e.GetTax(),
			e.GetOutstanding(),
			e.GetCurrency(),
			blankIfZero(e.GetRevision()),
			blankIfZero(e.GetPayment()),
			e.GetHeir(),
			e.GetActor(),
			e.GetCreateTime().AsTime().Format(time.RFC3339),
			e.GetLine(),
			e.GetClause(),
			e.GetReference(),
			e.GetHash(),
		)
	}
	return listing
}

var balanceColumns = []column{
	csvOnly("company"),
	csvOnly("person"),
	recipientNameColumn,
	periodColumn,
	componentColumn,
	{"awarded", amountCell, phrase.ID("column.awarded")},
	{"paid", amountCell, phrase.ID("column.paid")},
	{"withheld", amountCell, phrase.ID("column.withheld")},
	{"waived", amountCell, phrase.ID("column.waived")},
	{"held", amountCell, phrase.ID("column.held")},
	{"outstanding", amountCell, phrase.ID("column.outstanding")},
	{"recoverable", amountCell, phrase.ID("column.recoverable")},
	{"recoverable_tax", amountCell, phrase.ID("column.recoverable_tax")},
	currencyColumn,
}

// Balances lists what each person was awarded and what became of it.
func Balances(company string, balances []*payoutv1.Balance) *Listing {
	title := phrase.Format("listing.balances", phrase.Args{"Company": company})
	listing := &Listing{title: title, columns: balanceColumns}
	for _, b := range balances {
		listing.addRow(
			company,
			b.GetPerson(),
			b.GetPersonName(),
			b.GetPeriod(),
			b.GetComponent(),
			b.GetAwarded(),
			b.GetPaid(),
			b.GetWithheld(),
			b.GetWaived(),
			b.GetHeld(),
			b.GetOutstanding(),
			b.GetRecoverable(),
			b.GetRecoverableTax(),
			b.GetCurrency(),
		)
	}
	return listing
}

var taxYearColumns = []column{
	recipientIDColumn,
	{"year", textCell, phrase.ID("column.year")},
	{"residence", wordCell, phrase.ID("column.residence")},
	{"income", amountCell, phrase.ID("column.income")},
	{"other_income", amountCell, phrase.ID("column.other_income")},
	{"due", amountCell, phrase.ID("column.tax_due")},
	{"withheld", amountCell, phrase.ID("column.withheld")},
}

// TaxYears lists tax by person and year of payment.
func TaxYears(years []*payoutv1.TaxYear) *Listing {
	listing := &Listing{title: phrase.New("listing.income_tax"), columns: taxYearColumns}
	for _, y := range years {
		residence := "resident"
		if y.GetNonResident() {
			residence = "non_resident"
		}
		listing.addRow(
			y.GetPerson(),
			strconv.Itoa(int(y.GetYear())),
			residence,
			y.GetIncome(),
			y.GetOtherIncome(),
			y.GetDue(),
			y.GetWithheld(),
		)
	}
	return listing
}

var deferralColumns = []column{
	periodColumn,
	recipientIDColumn,
	amountColumn,
	currencyColumn,
	{"until", textCell, phrase.ID("column.paid_with")},
	clauseColumn,
	{"state", wordCell, phrase.ID("column.state")},
}

// Deferrals lists the deferred parts of pay.
func Deferrals(deferrals []*payoutv1.Deferral) *Listing {
	listing := &Listing{title: phrase.New("listing.deferred_pay"), columns: deferralColumns}
	for _, d := range deferrals {
		listing.addRow(
			d.GetPeriod(),
			d.GetPerson(),
			d.GetAmount(),
			d.GetCurrency(),
			d.GetUntil(),
			d.GetClause(),
			wire.Word(d.GetState()),
		)
	}
	return listing
}
