package report

import (
	"slices"
	"strconv"
	"time"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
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
	paidToColumn,
	periodColumn,
	componentColumn,
	paidForColumn,
	amountColumn,
	{"tax", amountCell, phrase.ID("column.entry_tax")},
	{"outstanding", amountCell, phrase.ID("column.outstanding")},
	csvOnly("currency"),
	measuredInColumn,
	tableOnly(amountCell, phrase.ID("column.exchange_rate")),
	tableOnly(amountCell, phrase.ID("column.converted")),
	tableOnly(amountCell, phrase.ID("column.converted_tax")),
	tableOnly(amountCell, phrase.ID("column.vat_on_top")),
	tableOnly(amountCell, phrase.ID("column.transferred")),
	tableOnly(textCell, phrase.ID("column.transfer_currency")),
	{"revision", numberCell, phrase.ID("column.revision")},
	{"payment", numberCell, phrase.ID("column.payment")},
	{"heir", textCell, phrase.ID("column.heir")},
	{"actor", textCell, phrase.ID("column.actor")},
	csvOnly("time"),
	csvOnly("line"),
	csvOnly("clause"),
	csvOnly("reference"),
	csvOnly("hash"),
	csvOnly("payee"),
	csvOnly("transfer_currency"),
	csvAmount("transfer_gross"),
	csvAmount("transfer_tax"),
	csvAmount("transfer_vat"),
	csvAmount("transfer_net"),
	csvAmount("rate"),
	csvOnly("rate_date"),
	csvOnly("unit"),
}

// Entries lists entries of a company's ledger.
func Entries(company string, entries []*payoutv1.Entry) *Listing {
	listing := &Listing{title: phrase.Format("listing.entries", phrase.Args{"Company": company}), columns: entryColumns}
	inSeveral := slices.ContainsFunc(entries, func(e *payoutv1.Entry) bool {
		isOther := measure.Of(e) != measure.Of(entries[0]) && e.GetLine() != ""
		return isOther || e.GetUnit() != "" || e.GetRemittance().GetConversion() != nil || e.GetTerms().GetConversion() != nil
	})
	for _, e := range entries {
		sent := e.GetRemittance()
		converted := sent.GetConversion() != nil
		listing.addRow(
			company,
			blankIfZero(e.GetSequence()),
			e.GetDate(),
			kindOfEntry(e),
			e.GetPerson(),
			sent.GetPayee(),
			e.GetPeriod(),
			e.GetComponent(),
			paidFor(e.GetLine()),
			e.GetAmount(),
			e.GetTax(),
			e.GetOutstanding(),
			e.GetCurrency(),
			blankUnless(inSeveral, string(measure.Of(e))),
			sent.GetRate(),
			blankUnless(converted, sent.GetGross()),
			blankUnless(converted, sent.GetTax()),
			blankUnless(sent.GetVat() != measure.Unit(sent.GetCurrency()).Zero(), sent.GetVat()),
			sent.GetNet(),
			blankUnless(inSeveral, sent.GetCurrency()),
			blankIfZero(e.GetRevision()),
			blankIfZero(e.GetPayment()),
			e.GetHeir(),
			e.GetActor(),
			e.GetCreateTime().AsTime().Format(time.RFC3339),
			e.GetLine(),
			e.GetClause(),
			e.GetReference(),
			e.GetHash(),
			sent.GetPayee(),
			sent.GetCurrency(),
			sent.GetGross(),
			sent.GetTax(),
			sent.GetVat(),
			sent.GetNet(),
			sent.GetRate(),
			sent.GetRateDate(),
			e.GetUnit(),
		)
	}
	return listing
}

// kindOfEntry returns the word for an entry's kind. An award of units is their grant.
func kindOfEntry(e *payoutv1.Entry) string {
	if e.GetKind() == payoutv1.EntryKind_ENTRY_KIND_AWARD && e.GetUnit() != "" {
		return "grant"
	}
	return wire.Word(e.GetKind())
}

func blankUnless(shown bool, cell string) string {
	if !shown {
		return ""
	}
	return cell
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
	{"vat", amountCell, phrase.ID("column.vat_on_top")},
	{"vat_outstanding", amountCell, phrase.ID("column.vat_outstanding")},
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
			b.GetVat(),
			b.GetVatOutstanding(),
		)
	}
	return listing
}

var taxYearColumns = []column{
	recipientIDColumn,
	paidToColumn,
	{"year", textCell, phrase.ID("column.year")},
	{"residence", wordCell, phrase.ID("column.residence")},
	{"income", amountCell, phrase.ID("column.income")},
	{"other_income", amountCell, phrase.ID("column.other_income")},
	{"due", amountCell, phrase.ID("column.tax_due")},
	{"withheld", amountCell, phrase.ID("column.withheld")},
	currencyColumn,
	{"table", textCell, phrase.ID("column.tax_table")},
}

// TaxYears lists tax by person and year of payment. It names the tables if there are several.
func TaxYears(years []*payoutv1.TaxYear) *Listing {
	listing := &Listing{title: phrase.New("listing.income_tax"), columns: taxYearColumns}
	severalTables := len(lists.DistinctBy(years, (*payoutv1.TaxYear).GetTable)) > 1
	for _, y := range years {
		residence := "resident"
		if y.GetNonResident() {
			residence = "non_resident"
		}
		var table string
		if severalTables {
			table = y.GetTable()
		}
		listing.addRow(
			y.GetPerson(),
			y.GetPayee(),
			strconv.Itoa(int(y.GetYear())),
			residence,
			y.GetIncome(),
			y.GetOtherIncome(),
			y.GetDue(),
			y.GetWithheld(),
			y.GetCurrency(),
			table,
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
