package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/events"
)

// do runs a command against the server, and returns its CSV.
func (w *world) do(command string) string {
	w.Helper()
	return run(w, append(strings.Fields(command), "--server", w.node.Address, "--format", "csv")...)
}

func hasRows(t testing.TB, output string, rows ...string) {
	t.Helper()
	for _, row := range rows {
		if !strings.Contains(output, row) {
			t.Errorf("no %q in\n%s", row, output)
		}
	}
}

// steps returns a company's ledger events up to the first of a kind, and requires that none tells who
// got what.
func (w *world) steps(company, until string, secrets ...string) (steps []string) {
	consumer := must(w.js.OrderedConsumer(w.ctx, "TANTIEME", jetstream.OrderedConsumerConfig{FilterSubjects: []string{
		"tantieme.payout.v1.statement_approved." + company, "tantieme.payout.v1.ledger_posted." + company,
	}}))
	for !slices.Contains(steps, until) {
		message := must(consumer.Next(jetstream.FetchMaxWait(patience)))
		step := "approved"
		if posted, ok := must(events.Decode(message.Headers(), message.Data())).Payload.(*payoutv1.LedgerPosted); ok {
			step = wire.Word(posted.GetKind())
		}
		steps = append(steps, step)
		for _, secret := range secrets {
			if strings.Contains(string(message.Data()), secret) {
				w.Errorf("the event of %s has %q", step, secret)
			}
		}
	}
	return steps
}

func TestEachRegulationFromPublicationToPayment(t *testing.T) {
	// The amounts are those of the samples' READMEs. Tax is 13% of a person's sum, in whole roubles.
	for _, c := range []struct {
		policy, company, period, meeting, payday string
		register, balances                       []string
	}{
		{"uec-2016", "motor", "2023", "2024-06-20", "2024-07-01",
			[]string{"demina,2023,board,2024-08-19,152712.00,0.00,19853.00,132859.00", "belova,2023,expenses,2023-04-26,32000.00,0.00,0.00,32000.00"},
			[]string{"626848.47,545358.47,81490.00,0.00,0.00,0.00", "656685.03,577010.03,79675.00,0.00,0.00,0.00"}},
		{"aeroflot-2019", "airline", "2018/19", "2019-07-04", "2019-07-15",
			[]string{"lebedev,2018/19,base,2019-08-05,4800000.00,0.00,624000.00,4176000.00"},
			[]string{"8160000.00,7122600.00,1037400.00,0.00,0.00,0.00"}},
		{"murmansk-chp-2015", "chp", "2016", "2017-05-31", "2017-06-05",
			[]string{"sokolov,2016,meeting_fee,2016-02-24,1035.00", "sokolov,2016,cap_bonus,2016-08-01,19948.62", "uvarov,2016,profit_bonus,2017-06-30,36000.00"},
			// Sokolov also has fees of 4,800 and 960 from 2015 and of 5,400 from 2017.
			[]string{"92398.62,80386.62,12012.00,0.00,0.00,0.00"}},
	} {
		t.Run(c.policy, func(t *testing.T) {
			w := newWorld(t, c.policy)
			company := " --company " + c.company
			w.do("statement --period " + c.period + company)
			w.do("approve --revision 1 --period " + c.period + " --on " + c.meeting + company)
			hasRows(t, w.do("register --on "+c.payday), c.register...)
			hasRows(t, w.do("pay --actor treasurer --on "+c.payday+company), ",treasurer,")
			hasRows(t, w.do("ledger balances"+company), c.balances...)
			if rest := w.do("register --on " + c.payday); strings.Count(rest, "\n") != 1 {
				t.Errorf("still unpaid:\n%s", rest)
			}
			hasRows(t, strings.Join(w.steps(c.company, "tax", "belova", "lebedev", "sokolov", ".00"), " "), "approved approval", "award")
			hasRows(t, run(t, "verify", "--server", w.node.Address), c.company+": ok")
		})
	}
}

func TestAProfitRestatedAfterPayment(t *testing.T) {
	w := newWorld(t, "uec-2016")
	const motor, demina = " --company motor", " --company motor --person demina"
	w.do("approve --period 2023 --revision 1 --on 2024-06-20" + motor)
	w.do("pay --on 2024-07-01" + motor)
	approve := func(profit, revision, day string) string {
		w.restate(profit)
		must(w.Payout.Settle(w.ctx, &payoutv1.SettleRequest{}))
		return w.do("approve --period 2023 --revision " + revision + " --on " + day + motor)
	}

	// Demina has 0.0606 × 0.9 of the pool: 152,712.00 of 2,800,000, on which 19,853 was withheld.
	// A profit of 175 million leaves a pool of 2,750,000, so she has 149,985.00, whose tax is 19,498.
	hasRows(t, approve("175000000", "3", "2024-11-15"), "correction,demina,2023,board,-2727.00,-355.00,-2727.00")
	hasRows(t, run(t, "revisions", "--server", w.node.Address, "--company", "motor", "--period", "2023", "--revision", "3"),
		"financials of 2023 published, revision 2", "-2,727.00  figures/motor/net_profit/2023")
	hasRows(t, w.do("ledger balances"+demina), "149985.00,132859.00,19853.00,0.00,0.00,-2727.00,2727.00,355.00")
	hasRows(t, w.do("ledger recover --on 2025-01-20"+demina), "recovery,demina,2023,board,-2372.00", "tax,demina,2023,board,-355.00")

	// 200 million makes the pool 3,000,000 and her pay 163,620.00. The difference is income of 2025.
	hasRows(t, approve("200000000", "5", "2025-03-14"), "correction,demina,2023,board,13635.00,1773.00,13635.00")
	hasRows(t, w.do("register --on 2025-03-17"), "demina,2023,board,2025-05-13,13635.00,0.00,1773.00,11862.00",
		// Zhukov returned nothing, so he gets only what 245,430.00 is above the 229,068.00 he had.
		"zhukov,2023,board,2025-05-13,16362.00,")
	w.do("pay --on 2025-03-17" + motor)
	hasRows(t, w.do("ledger balances"+demina), "163620.00,142349.00,21271.00,0.00,0.00,0.00,0.00,0.00")
	hasRows(t, strings.Join(w.steps("motor", "recovery"), " "), "payment tax", "correction")
	hasRows(t, run(t, "verify", "--server", w.node.Address), "motor: ok; revisions replayed: 6")
}
