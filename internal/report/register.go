package report

import (
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

var registerColumns = []column{
	csvOnly("company"),
	csvOnly("person"),
	tableOnly(textCell, phrase.ID("column.recipient")),
	paidToColumn,
	periodColumn,
	componentColumn,
	paidForColumn,
	dueColumn,
	tableOnly(amountCell, phrase.ID("column.line_amount")),
	tableOnly(textCell, phrase.ID("column.line_currency")),
	tableOnly(amountCell, phrase.ID("column.exchange_rate")),
	tableOnly(dateCell, phrase.ID("column.rate_date")),
	{"gross", amountCell, phrase.ID("column.gross")},
	{"waived", amountCell, phrase.ID("column.waived")},
	{"tax", amountCell, phrase.ID("column.tax")},
	tableOnly(amountCell, phrase.ID("column.vat_on_top")),
	{"net", amountCell, phrase.ID("column.net")},
	currencyColumn,
	{"status", wordCell, phrase.ID("column.status")},
	csvOnly("person_name"),
	csvOnly("line"),
	csvOnly("payee"),
	csvAmount("vat"),
	csvAmount("line_amount"),
	csvOnly("line_currency"),
	csvAmount("rate"),
	csvOnly("rate_date"),
}

// paidToColumn names a payee beside the person. CSV has it at the end, where new columns go.
var paidToColumn = tableOnly(textCell, phrase.ID("column.paid_to"))

// csvAmount is csvOnly for an amount, whose minus sign must not be escaped as the start of a formula.
func csvAmount(name string) column { return column{name: name, kind: amountCell} }

// Register lists a register's rows, with the total of those that are ready in each currency.
func Register(register *payoutv1.Register, language phrase.Language) *Listing {
	title := phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("listing.register", phrase.Args{
			"Company": register.GetCompanyName(),
			"Date":    l.Date(register.GetDate()),
		})
	})
	listing := &Listing{title: title, columns: registerColumns}
	for _, row := range register.GetRows() {
		listing.addRow(registerCells(register, row)...)
	}
	for _, rows := range lists.GroupBy(register.GetRows(), likenessOf) {
		listing.merged = append(listing.merged, registerCells(register, sumOfRows(rows)))
	}
	for _, rows := range lists.GroupBy(register.GetRows(), (*payoutv1.RegisterRow).GetCurrency) {
		listing.totals = append(listing.totals, localeOf(language).registerTotal(rows))
	}
	return listing
}

func registerCells(register *payoutv1.Register, row *payoutv1.RegisterRow) []string {
	return []string{
		register.GetCompany(),
		row.GetPerson(),
		row.GetPersonName(),
		row.GetPayee(),
		row.GetPeriod(),
		row.GetComponent(),
		paidFor(row.GetLine()),
		row.GetDue(),
		row.GetLineAmount(),
		row.GetLineCurrency(),
		row.GetRate(),
		row.GetRateDate(),
		row.GetGross(),
		row.GetWaived(),
		row.GetTax(),
		row.GetVat(),
		row.GetNet(),
		row.GetCurrency(),
		wire.Word(row.GetStatus()),
		row.GetPersonName(),
		row.GetLine(),
		row.GetPayee(),
		row.GetVat(),
		row.GetLineAmount(),
		row.GetLineCurrency(),
		row.GetRate(),
		row.GetRateDate(),
	}
}

// rowLikeness is all that a register's row has but for its amounts. An award and its rises are separate rows, and
// where they are alike a reader would take them for one entered twice. So a table adds them up.
type rowLikeness struct {
	person, payee, period, line, due       string
	currency, lineCurrency, rate, rateDate string
	status                                 payoutv1.PayStatus
}

func likenessOf(row *payoutv1.RegisterRow) rowLikeness {
	return rowLikeness{
		row.GetPerson(), row.GetPayee(), row.GetPeriod(), row.GetLine(), row.GetDue(),
		row.GetCurrency(), row.GetLineCurrency(), row.GetRate(), row.GetRateDate(),
		row.GetStatus(),
	}
}

// sumOfRows adds up rows that are alike.
func sumOfRows(rows []*payoutv1.RegisterRow) *payoutv1.RegisterRow {
	sum := proto.CloneOf(rows[0])
	for _, row := range rows[1:] {
		sum.Gross = addAmounts(sum.GetGross(), row.GetGross(), row.GetCurrency())
		sum.Waived = addAmounts(sum.GetWaived(), row.GetWaived(), row.GetCurrency())
		sum.Tax = addAmounts(sum.GetTax(), row.GetTax(), row.GetCurrency())
		sum.Vat = addAmounts(sum.GetVat(), row.GetVat(), row.GetCurrency())
		sum.Net = addAmounts(sum.GetNet(), row.GetNet(), row.GetCurrency())
		sum.LineAmount = addAmounts(sum.GetLineAmount(), row.GetLineAmount(), row.GetLineCurrency())
	}
	return sum
}

// addAmounts adds two amounts of a register. Two empty ones stay empty.
func addAmounts(a, b, currency string) string {
	if a == "" || b == "" {
		return a + b
	}
	return measure.Unit(currency).Format(parse.StoredNumber(a).Add(parse.StoredNumber(b)))
}

// registerTotal adds up the rows of one currency.
func (l locale) registerTotal(rows []*payoutv1.RegisterRow) []string {
	return []string{
		"", "", // company, person
		l.Say("listing.total_ready"),
		"", "", "", "", "", // payee, period, component, paid for, due
		"", "", "", "", // the amount in its own currency, and the rate
		sumReady(rows, (*payoutv1.RegisterRow).GetGross),
		sumReady(rows, (*payoutv1.RegisterRow).GetWaived),
		sumReady(rows, (*payoutv1.RegisterRow).GetTax),
		sumReady(rows, (*payoutv1.RegisterRow).GetVat),
		sumReady(rows, (*payoutv1.RegisterRow).GetNet),
		rows[0].GetCurrency(),
		"", "", "", // status, name, line
		"", "", "", "", "", "", // the last columns of CSV
	}
}

// sumReady adds up one amount of the rows that are ready to be paid. An empty amount counts as zero.
func sumReady(rows []*payoutv1.RegisterRow, amountOf func(*payoutv1.RegisterRow) string) string {
	var sum exact.Number
	for _, row := range rows {
		amount, err := exact.ParseFraction(amountOf(row))
		if err == nil && row.GetStatus() == payoutv1.PayStatus_PAY_STATUS_READY {
			sum = sum.Add(amount)
		}
	}
	return measure.Unit(rows[0].GetCurrency()).Format(sum)
}

var deadlineColumns = []column{
	csvOnly("company"),
	dueColumn,
	{"days_overdue", numberCell, phrase.ID("column.days_overdue")},
	{"kind", wordCell, phrase.ID("column.deadline_kind")},
	periodColumn,
	componentColumn,
	csvOnly("person"),
	recipientNameColumn,
	paidToColumn,
	amountColumn,
	currencyColumn,
	tableOnly(textCell, phrase.ID("column.holding_unit")),
	clauseColumn,
	{"waits_for", wordCell, phrase.ID("column.waits_for")},
	csvOnly("payee"),
	csvOnly("unit"),
}

// Deadlines lists what a company has yet to do on a day.
func Deadlines(company, day string, deadlines []*payoutv1.Deadline) *Listing {
	title := phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("listing.deadlines", phrase.Args{"Company": company, "Date": l.Date(day)})
	})
	listing := &Listing{title: title, columns: deadlineColumns}
	for _, d := range deadlines {
		listing.addRow(
			company,
			d.GetDue(),
			blankIfZero(d.GetDaysOverdue()),
			wire.Word(d.GetKind()),
			d.GetPeriod(),
			d.GetComponent(),
			d.GetPerson(),
			d.GetPersonName(),
			d.GetPayee(),
			d.GetAmount(),
			d.GetCurrency(),
			d.GetUnit(),
			d.GetClause(),
			d.GetWaitsFor(),
			d.GetPayee(),
			d.GetUnit(),
		)
	}
	return listing
}
