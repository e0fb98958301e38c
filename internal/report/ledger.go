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
	s := &Listing{title: pair("%s: ledger entries", "%s: записи журнала", company), columns: []column{
		companyColumn, {"sequence", countCell, "No.", "№"}, {"date", dateCell, "Date", "Дата"}, {"kind", wordCell, "Entry", "Запись"},
		{"person", plainCell, nameColumn.en, nameColumn.ru}, periodColumn, componentColumn, {"", plainCell, "For", "За что"},
		{"amount", amountCell, "Amount", "Сумма"}, {"tax", amountCell, "Its tax", "Налог с неё"}, {"outstanding", amountCell, "Outstanding", "Остаток"},
		{name: "currency"}, {"revision", countCell, "Revision", "Редакция"}, {"payment", countCell, "Payment", "Платёж"},
		{"heir", plainCell, "Heir", "Наследник"}, {"actor", plainCell, "By", "Кто"},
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
	s := &Listing{title: pair("%s: balances", "%s: расчёты", company), columns: []column{
		companyColumn, personColumn, nameColumn, periodColumn, componentColumn,
		{"awarded", amountCell, "Awarded", "Начислено"}, {"paid", amountCell, "Paid", "Выплачено"}, {"withheld", amountCell, "Withheld", "Удержано"},
		{"waived", amountCell, "Waived", "Отказ"}, {"held", amountCell, "Held", "Приостановлено"}, {"outstanding", amountCell, "Outstanding", "Остаток"},
		{"recoverable", amountCell, "Recoverable", "К возврату"}, {"recoverable_tax", amountCell, "Its tax", "Налог в нём"}, currencyColumn,
	}}
	for _, b := range balances {
		s.row(company, b.GetPerson(), b.GetPersonName(), b.GetPeriod(), b.GetComponent(), b.GetAwarded(), b.GetPaid(), b.GetWithheld(),
			b.GetWaived(), b.GetHeld(), b.GetOutstanding(), b.GetRecoverable(), b.GetRecoverableTax(), b.GetCurrency())
	}
	return s
}

// TaxYears lists tax by person and year of payment.
func TaxYears(years []*payoutv1.TaxYear) *Listing {
	s := &Listing{title: phrase.Text{En: "Income tax", Ru: "Налог на доходы"}, columns: []column{
		{"person", plainCell, nameColumn.en, nameColumn.ru}, {"year", plainCell, "Year", "Год"}, {"residence", wordCell, "As", "Статус"},
		{"income", amountCell, "Income", "Доход"}, {"other_income", amountCell, "Other income", "Прочий доход"},
		{"due", amountCell, "Tax due", "Исчислено"}, {"withheld", amountCell, "Withheld", "Удержано"},
	}}
	residence := map[bool]string{false: "resident", true: "non_resident"}
	for _, y := range years {
		s.row(y.GetPerson(), strconv.Itoa(int(y.GetYear())), residence[y.GetNonResident()], y.GetIncome(), y.GetOtherIncome(), y.GetDue(), y.GetWithheld())
	}
	return s
}

// Deferrals lists the deferred parts of pay.
func Deferrals(deferrals []*payoutv1.Deferral) *Listing {
	s := &Listing{title: phrase.Text{En: "Deferred pay", Ru: "Отложенные выплаты"}, columns: []column{
		periodColumn, {"person", plainCell, nameColumn.en, nameColumn.ru}, {"amount", amountCell, "Amount", "Сумма"}, currencyColumn,
		{"until", plainCell, "Paid with", "Выплата за"}, clauseColumn, {"state", wordCell, "State", "Состояние"},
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
	history := &Listing{title: pair("%s: revisions of %s", "%s: редакции расчёта за %s", chosen.GetCompanyName(), chosen.GetPeriod()), columns: []column{
		{"", countCell, "No.", "№"}, {"", plainCell, "Made (UTC)", "Создана (UTC)"}, {"", wordCell, "State", "Состояние"},
		{"", amountCell, "Total", "Итого"}, {"", plainCell, "Cause", "Причина"},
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
	facts := &Listing{title: pair("Facts that revision %s changed", "Данные, изменившиеся в редакции %s", number), columns: []column{
		{"", plainCell, "Fact", "Показатель"}, {"", countCell, "Before", "Было"}, {"", countCell, "After", "Стало"},
	}}
	for _, d := range chosen.GetFactDifferences() {
		facts.row(d.GetKey(), d.GetBefore(), d.GetAfter())
	}
	lines := &Listing{title: pair("Lines that revision %s changed", "Строки, изменившиеся в редакции %s", number), columns: []column{
		{"", plainCell, "Line", "Строка"}, {"", amountCell, "Before", "Было"}, {"", amountCell, "After", "Стало"},
		{"", amountCell, "Difference", "Разница"}, {"", plainCell, "Because of", "Из-за"},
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
	return l.Say("%s; and %d more", "%s; и ещё %d", strings.Join(items[:few], "; "), len(items)-few)
}
