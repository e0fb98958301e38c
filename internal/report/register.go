package report

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

var (
	companyColumn   = column{name: "company"}
	personColumn    = column{name: "person"}
	nameColumn      = column{"person_name", plainCell, phrase.New("column.recipient")}
	periodColumn    = column{"period", plainCell, phrase.New("column.period")}
	componentColumn = column{"component", plainCell, phrase.New("column.component")}
	dueColumn       = column{"due", dateCell, phrase.New("column.due")}
	currencyColumn  = column{"currency", plainCell, phrase.New("column.currency")}
	clauseColumn    = column{"clause", plainCell, phrase.New("column.clause")}
)

// detailOf returns what a line's id has after its component and person: its body or item.
func detailOf(line string) string {
	if parts := strings.SplitN(line, "/", 3); len(parts) == 3 {
		return strings.TrimLeft(parts[2], "/")
	}
	return ""
}

// Register lists a register's rows, with the total of those that are ready in each currency.
func Register(r *payoutv1.Register, language phrase.Language) *Listing {
	title := phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("listing.register", phrase.Args{"Company": r.GetCompanyName(), "Date": l.Date(r.GetDate())})
	})
	s := &Listing{title: title, columns: []column{
		companyColumn, personColumn, {"", plainCell, nameColumn.title}, periodColumn, componentColumn, {"", plainCell, phrase.New("column.paid_for")}, dueColumn,
		{"gross", amountCell, phrase.New("column.gross")}, {"waived", amountCell, phrase.New("column.waived")}, {"tax", amountCell, phrase.New("column.tax")}, {"net", amountCell, phrase.New("column.net")},
		currencyColumn, {"status", wordCell, phrase.New("column.status")}, {name: "person_name"}, {name: "line"},
	}}
	var currencies []string
	sums := map[string]*[4]exact.Number{}
	for _, row := range r.GetRows() {
		amounts := [4]string{row.GetGross(), row.GetWaived(), row.GetTax(), row.GetNet()}
		s.row(r.GetCompany(), row.GetPerson(), row.GetPersonName(), row.GetPeriod(), row.GetComponent(), detailOf(row.GetLine()), row.GetDue(),
			amounts[0], amounts[1], amounts[2], amounts[3], row.GetCurrency(), wire.Word(row.GetStatus()), row.GetPersonName(), row.GetLine())
		if !slices.Contains(currencies, row.GetCurrency()) {
			currencies, sums[row.GetCurrency()] = append(currencies, row.GetCurrency()), &[4]exact.Number{}
		}
		for i, text := range amounts {
			if n, err := exact.ParseFraction(text); err == nil && row.GetStatus() == payoutv1.PayStatus_PAY_STATUS_READY {
				sums[row.GetCurrency()][i] = sums[row.GetCurrency()][i].Add(n)
			}
		}
	}
	for _, currency := range currencies {
		sum := sums[currency]
		s.totals = append(s.totals, []string{
			"", "", localeOf(language).Say("listing.total_ready"), "", "", "", "",
			sum[0].Fixed(2), sum[1].Fixed(2), sum[2].Fixed(2), sum[3].Fixed(2), currency, "", "", "",
		})
	}
	return s
}

// RegisterRemarks writes a register's warnings and the facts that it waits for, after a prefix.
func RegisterRemarks(w io.Writer, prefix string, r *payoutv1.Register, language phrase.Language) error {
	l := localeOf(language)
	var out strings.Builder
	for _, fact := range r.GetMissing() {
		out.WriteString(prefix + l.missingFact(fact) + "\n")
	}
	if err := Warnings(w, prefix, r.GetNotices(), language); err != nil {
		return err
	}
	_, err := io.WriteString(w, out.String())
	return err
}

// Deadlines lists what a company has yet to do on a day.
func Deadlines(company, day string, deadlines []*payoutv1.Deadline) *Listing {
	title := phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("listing.deadlines", phrase.Args{"Company": company, "Date": l.Date(day)})
	})
	s := &Listing{title: title, columns: []column{
		companyColumn, dueColumn, {"days_overdue", countCell, phrase.New("column.days_overdue")}, {"kind", wordCell, phrase.New("column.deadline_kind")},
		periodColumn, componentColumn, personColumn, nameColumn, {"amount", amountCell, phrase.New("column.amount")}, currencyColumn,
		clauseColumn, {"waits_for", wordCell, phrase.New("column.waits_for")},
	}}
	for _, d := range deadlines {
		s.row(company, d.GetDue(), unlessZero(int64(d.GetDaysOverdue())), wire.Word(d.GetKind()), d.GetPeriod(), d.GetComponent(),
			d.GetPerson(), d.GetPersonName(), d.GetAmount(), d.GetCurrency(), d.GetClause(), d.GetWaitsFor())
	}
	return s
}

func unlessZero(n int64) string {
	if n == 0 {
		return ""
	}
	return strconv.FormatInt(n, 10)
}
