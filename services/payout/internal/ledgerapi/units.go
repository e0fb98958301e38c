package ledgerapi

import (
	"context"
	"maps"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

func (s *server) GetHoldings(ctx context.Context, r *payoutv1.GetHoldingsRequest) (*payoutv1.GetHoldingsResponse, error) {
	var f check.Fields
	on := checkCompanyAndDate(&f, r)
	f.OptionalID("person", r.GetPerson())
	if err := f.Err(); err != nil {
		return nil, err
	}
	c, err := s.loadCompanyOn(ctx, r.GetCompany(), on)
	if err != nil {
		return nil, err
	}

	var response *payoutv1.GetHoldingsResponse
	err = s.viewLedger(ctx, c, func(q store.Querier, l *ledger.Ledger) error {
		outlook, err := loadOutlook(ctx, q, c, l)
		if err != nil {
			return err
		}
		l.Statements = outlook.latest
		response = l.Holdings(r.GetPerson(), on)
		response.Missing = outlook.missingFacts(r.GetDate())
		outlook.warn(proposedUnits(outlook.latest, r.GetPerson(), on)...)
		response.Notices = append(response.GetNotices(), outlook.warnings...)
		return nil
	})
	return response, err
}

// proposedUnits names the components that would grant units to a person, or to anybody for "", in a period
// that has begun by a day, and that have no resolution.
func proposedUnits(latest map[string]*payoutv1.Statement, person string, on civil.Date) (texts []phrase.Text) {
	for _, period := range slices.Sorted(maps.Keys(latest)) {
		statement := latest[period]
		for _, c := range statement.GetComponents() {
			proposed := c.GetUnit() != "" && c.GetNeedsResolution() && c.GetResolutionDate() == ""
			grants := slices.ContainsFunc(statement.GetLines(), func(line *payoutv1.Line) bool {
				isTheirs := person == "" || line.GetPerson() == person
				return isTheirs && line.GetComponent() == c.GetComponent() && !measure.IsZero(line.GetAmount())
			})
			if proposed && grants && statement.GetFrom() <= on.String() {
				texts = append(texts, phrase.Compose("holdings.only_proposed",
					phrase.Args{"Period": period},
					phrase.Parts{"Component": phrase.FromProto(c.GetTitle())}))
			}
		}
	}
	return texts
}

func (s *server) RecordDelivery(ctx context.Context, r *payoutv1.RecordDeliveryRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	var a ledger.Action
	if r.GetPerson()+r.GetPeriod()+r.GetComponent()+r.GetAmount()+r.GetHeir() == "" {
		a = ledger.Action{Date: checkCompanyAndDate(&f, r), Reference: r.GetReference()}
		f.Text("reference", r.GetReference())
	} else {
		a = parseAction(&f, r, r.GetReference())
	}
	count := parseCount(&f, r.GetAmount())
	f.Text("heir", r.GetHeir())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Deliver(a, count, r.GetHeir()) }))
}

func (s *server) RecordReturn(ctx context.Context, r *payoutv1.RecordReturnRequest) (*payoutv1.Posting, error) {
	var f check.Fields
	a := parseAction(&f, r, r.GetReference())
	count := parseCount(&f, r.GetAmount())
	return s.write(ctx, &f, r, ledgerOnly(func(l *ledger.Ledger) error { return l.Return(a, count) }))
}

// parseCount is parseAmount for units, whose step only the ledger knows.
func parseCount(f *check.Fields, text string) *exact.Number {
	count, given := f.OptionalNumber("amount", &text, check.NotNegative)
	if !given {
		return nil
	}
	if count.IsZero() {
		f.Fail("amount", phrase.New("delivery.zero_count"))
	}
	return &count
}
