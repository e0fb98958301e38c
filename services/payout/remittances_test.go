package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

// dollarPolicy is made up: 1,000 dollars, paid in roubles, of which a quarter goes to a charity.
const dollarPolicy = `id: dollars
currency: RUB
periods: {year: {every: year}}
rates: {usd_rub: {max_age: 14}}
units: {USD: {rate: usd_rub}}
components:
  fee:
    unit: USD
    for: {person: members(board)}
    amount: 1000
    payees: [{name: '"Shelter"', share: 25%, tax: person}]
payment: {tax_table: ru_ndfl}
`

func (env *testEnv) withDollarAward() *testEnv {
	env.addSmallBoard("a")
	env.uploadPolicy(dollarPolicy, "")
	env.putCompany("a", "dollars")
	env.approve("a", "2023", "2024-06-20", "")
	rt.Call(env.t, env.MarketData.PutRate, `rate {name:"usd_rub" from:"2024-06-29" value:"80"}`)
	return env
}

func TestAClientThatKnowsOfNoPayeesDoesNotSeeTheirRowsAsTheDirectors(t *testing.T) {
	env := newEnv(t).withDollarAward()
	old := env.register("a", "2024-07-01")
	equal(t, "the director's rows", env.registerRows("a", "2024-07-01", "solo"), "fee  60000.00 0.00 7800.00 52200.00 ready")
	equal(t, "the other row's name", old.GetRows()[1].GetPersonName(), "Shelter")
	contains(t, "warning", warningTexts(old.GetNotices()), "paid to other payees")

	current := rt.Call(t, env.Ledger.GetRegister, `company:"a" date:"2024-07-01" reads_payees:true`)
	equal(t, "the person of a payee's row", current.GetRows()[1].GetPerson(), "solo")
	equal(t, "etag", current.GetEtag(), old.GetEtag())
}

func TestTheEtagCoversTheRate(t *testing.T) {
	env := newEnv(t).withDollarAward()
	etag := env.register("a", "2024-07-01").GetEtag()
	// It is too small a change to move a kopeck.
	rt.Call(t, env.MarketData.PutRate, `rate {name:"usd_rub" from:"2024-06-29" value:"80.000001"}`)
	err := rt.Try(t, env.Ledger.PayRegister, `company:"a" date:"2024-07-01" etag:"`+etag+`"`)
	wantError(t, err, codes.Aborted, "has changed")

	etag = env.register("a", "2024-07-01").GetEtag()
	paid := rt.Call(t, env.Ledger.PayRegister, `company:"a" date:"2024-07-01" etag:"`+etag+`"`)
	equal(t, "entries", summarise(paid.GetEntries()), "payment 652.50, tax 97.50, payment 217.50, tax 32.50")
	equal(t, "discrepancies", env.discrepancies("a"), "")
}

func TestNothingIsConvertedWithoutAUsableRate(t *testing.T) {
	env := newEnv(t).withDollarAward()
	pay := func() error { return rt.Try(t, env.Ledger.PayRegister, `company:"a" date:"2024-07-01"`) }
	rt.Call(t, env.MarketData.PutRate, `rate {name:"usd_rub" from:"2024-07-01" value:"0"}`)
	env.wantRefusal("a", "MISSING_RATE", pay)

	env.setHook(func(method string, _ any) error {
		if method == "FindRate" {
			return status.Error(codes.Unavailable, "market data is down")
		}
		return nil
	})
	wantError(t, pay(), codes.Unavailable, "market data is down")
}

func TestAPolicyThatWaitsForAnApproverSendsNoMoneyElsewhere(t *testing.T) {
	env := newEnv(t).withDollarAward()
	rt.Call(t, env.Ledger.RecordPayment, soloInA+`date:"2024-07-01" amount:"400"`)
	env.uploadPolicy(strings.NewReplacer("Shelter", "Stranger", "amount: 1000", "amount: 1000\n    vat: 20%").Replace(dollarPolicy), "")
	rows := env.register("a", "2024-07-02").GetRows()
	equal(t, "payee and VAT meanwhile", rows[1].GetPayee()+rows[0].GetVat(), "Shelter")

	env.approve("a", "2023", "2024-07-02", "policy_only:true")
	rows = env.register("a", "2024-07-02").GetRows()
	equal(t, "payee and VAT once accepted", rows[1].GetPayee()+" "+rows[0].GetVat(), "Stranger 16000.00")
}
