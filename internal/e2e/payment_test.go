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

// runCSV runs a command against the server, and returns its CSV.
func (s *testServer) runCSV(command string) string {
	s.Helper()
	return run(s, append(strings.Fields(command), "--server", s.node.Address, "--format", "csv")...)
}

func expectContains(t testing.TB, output string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(output, part) {
			t.Errorf("no %q in\n%s", part, output)
		}
	}
}

// ledgerEvents reads a company's ledger events up to the first of the kind until, and returns their kinds
// with spaces between. It fails the test if an event contains one of the confidential texts.
func (s *testServer) ledgerEvents(company, until string, confidential ...string) string {
	subjects := []string{
		"tantieme.payout.v1.statement_approved." + company,
		"tantieme.payout.v1.ledger_posted." + company,
	}
	consumer := must(s.js.OrderedConsumer(s.ctx, "TANTIEME", jetstream.OrderedConsumerConfig{FilterSubjects: subjects}))

	var kinds []string
	for !slices.Contains(kinds, until) {
		message := must(consumer.Next(jetstream.FetchMaxWait(waitLimit)))
		event := must(events.Decode(message.Headers(), message.Data()))
		kind := "approved"
		if posted, ok := event.Payload.(*payoutv1.LedgerPosted); ok {
			kind = wire.Word(posted.GetKind())
		}
		kinds = append(kinds, kind)

		for _, text := range confidential {
			if strings.Contains(string(message.Data()), text) {
				s.Errorf("the event of %s has %q", kind, text)
			}
		}
	}
	return strings.Join(kinds, " ")
}

// paymentCases has a case for each shipped regulation. The amounts are those of the samples' READMEs.
// Tax is 13% of a person's sum, in whole roubles.
var paymentCases = []struct {
	policy, company, period string
	approvedOn, paidOn      string
	register, balances      []string // parts of the CSV of each
}{
	{
		policy:     "uec-2016",
		company:    "motor",
		period:     "2023",
		approvedOn: "2024-06-20",
		paidOn:     "2024-07-01",
		register: []string{
			"demina,2023,board,2024-08-19,152712.00,0.00,19853.00,132859.00",
			"belova,2023,expenses,2023-04-26,32000.00,0.00,0.00,32000.00",
		},
		balances: []string{
			"626848.47,545358.47,81490.00,0.00,0.00,0.00",
			"656685.03,577010.03,79675.00,0.00,0.00,0.00",
		},
	},
	{
		policy:     "aeroflot-2019",
		company:    "airline",
		period:     "2018/19",
		approvedOn: "2019-07-04",
		paidOn:     "2019-07-15",
		register:   []string{"lebedev,2018/19,base,2019-08-05,4800000.00,0.00,624000.00,4176000.00"},
		balances:   []string{"8160000.00,7122600.00,1037400.00,0.00,0.00,0.00"},
	},
	{
		policy:     "murmansk-chp-2015",
		company:    "chp",
		period:     "2016",
		approvedOn: "2017-05-31",
		paidOn:     "2017-06-05",
		register: []string{
			"sokolov,2016,meeting_fee,2016-02-24,1035.00",
			"sokolov,2016,cap_bonus,2016-08-01,19948.62",
			"uvarov,2016,profit_bonus,2017-06-30,36000.00",
		},
		// Sokolov also has fees of 4,800 and 960 from 2015 and of 5,400 from 2017.
		balances: []string{"92398.62,80386.62,12012.00,0.00,0.00,0.00"},
	},
}

func TestEachRegulationFromPublicationToPayment(t *testing.T) {
	for _, c := range paymentCases {
		t.Run(c.policy, func(t *testing.T) {
			s := newTestServer(t, c.policy)
			company := " --company " + c.company
			s.runCSV("statement --period " + c.period + company)
			s.runCSV("approve --revision 1 --period " + c.period + " --on " + c.approvedOn + company)
			expectContains(t, s.runCSV("register --on "+c.paidOn), c.register...)

			expectContains(t, s.runCSV("pay --actor treasurer --on "+c.paidOn+company), ",treasurer,")
			expectContains(t, s.runCSV("ledger balances"+company), c.balances...)
			unpaid := s.runCSV("register --on " + c.paidOn)
			if strings.Count(unpaid, "\n") != 1 { // only the header
				t.Errorf("still unpaid:\n%s", unpaid)
			}

			// No event may give a name or an amount.
			kinds := s.ledgerEvents(c.company, "tax", "belova", "lebedev", "sokolov", ".00")
			expectContains(t, kinds, "approved approval", "award")
			expectContains(t, run(t, "verify", "--server", s.node.Address), c.company+": ok")
		})
	}
}

func TestAProfitRestatedAfterPayment(t *testing.T) {
	s := newTestServer(t, "uec-2016")
	const (
		motor  = " --company motor"
		demina = " --company motor --person demina"
	)
	s.runCSV("approve --period 2023 --revision 1 --on 2024-06-20" + motor)
	s.runCSV("pay --on 2024-07-01" + motor)
	restateAndApprove := func(profit, revision, day string) string {
		s.restate(profit)
		must(s.Payout.Settle(s.ctx, &payoutv1.SettleRequest{}))
		return s.runCSV("approve --period 2023 --revision " + revision + " --on " + day + motor)
	}

	// Demina has 0.0606 × 0.9 of the pool: 152,712.00 of 2,800,000, on which 19,853 was withheld.
	// A profit of 175 million leaves a pool of 2,750,000, so she has 149,985.00, whose tax is 19,498.
	entries := restateAndApprove("175000000", "3", "2024-11-15")
	expectContains(t, entries, "correction,demina,2023,board,-2727.00,-355.00,-2727.00")
	revisions := run(t, "revisions", "--server", s.node.Address, "--company", "motor", "--period", "2023", "--revision", "3")
	expectContains(t, revisions, "financials of 2023 published, revision 2", "-2,727.00  figures/motor/net_profit/2023")
	expectContains(t, s.runCSV("ledger balances"+demina), "149985.00,132859.00,19853.00,0.00,0.00,-2727.00,2727.00,355.00")
	entries = s.runCSV("ledger recover --on 2025-01-20" + demina)
	expectContains(t, entries, "recovery,demina,2023,board,-2372.00", "tax,demina,2023,board,-355.00")

	// 200 million makes the pool 3,000,000 and her pay 163,620.00. The difference is income of 2025.
	entries = restateAndApprove("200000000", "5", "2025-03-14")
	expectContains(t, entries, "correction,demina,2023,board,13635.00,1773.00,13635.00")
	expectContains(t, s.runCSV("register --on 2025-03-17"),
		"demina,2023,board,2025-05-13,13635.00,0.00,1773.00,11862.00",
		// Zhukov returned nothing, so he gets only 245,430.00 less the 229,068.00 that he has had.
		"zhukov,2023,board,2025-05-13,16362.00,")

	s.runCSV("pay --on 2025-03-17" + motor)
	expectContains(t, s.runCSV("ledger balances"+demina), "163620.00,142349.00,21271.00,0.00,0.00,0.00,0.00,0.00")
	expectContains(t, s.ledgerEvents("motor", "recovery"), "payment tax", "correction")
	expectContains(t, run(t, "verify", "--server", s.node.Address), "motor: ok; revisions replayed: 6")
}
