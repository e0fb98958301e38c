package ledgerapi

import (
	"context"
	"errors"

	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// Only the ledger knows which rates a call needs, and no transaction may wait for another service. So a first
// run notes the rates that it asks for, its result is thrown away, and it is run again once they are fetched.
// A call that converts nothing runs once, and does not need the market-data service.

var errRatesWanted = errors.New("the ledger has asked for rates that are yet to be fetched")

type rateKey struct {
	name string
	day  civil.Date
}

// rateCache has the rates of one call. Its zero value is ready.
type rateCache struct {
	fetched map[rateKey]ledger.Rate
	wanted  []rateKey
}

// use runs an operation on a ledger with the rates so far. It returns errRatesWanted if they were not enough.
func (c *rateCache) use(l *ledger.Ledger, operation func() error) error {
	l.LatestRate = func(name string, day civil.Date) ledger.Rate {
		key := rateKey{name, day}
		rate, found := c.fetched[key]
		if !found {
			c.wanted = append(c.wanted, key)
		}
		return rate
	}
	err := operation()
	if len(c.wanted) > 0 {
		return errRatesWanted
	}
	return err
}

// withRates runs a transaction until it has had all the rates that it asks for.
func (s *server) withRates(ctx context.Context, c *company, transaction func() error) error {
	for {
		err := transaction()
		if !errors.Is(err, errRatesWanted) {
			return err
		}
		if err := c.rates.fetch(ctx, s.peers.MarketData); err != nil {
			return err
		}
	}
}

func (c *rateCache) fetch(ctx context.Context, marketData marketdatav1.MarketDataServiceClient) error {
	if c.fetched == nil {
		c.fetched = map[rateKey]ledger.Rate{}
	}
	for _, key := range c.wanted {
		if _, found := c.fetched[key]; found {
			continue
		}
		answer, err := marketData.FindRate(ctx, &marketdatav1.FindRateRequest{Name: key.name, Date: key.day.String()})
		if err != nil {
			return err
		}
		c.fetched[key], err = rateOf(answer.GetRate())
		if err != nil {
			return err
		}
	}
	c.wanted = nil
	return nil
}

func rateOf(record *marketdatav1.Rate) (ledger.Rate, error) {
	if record == nil {
		return ledger.Rate{}, nil
	}
	value, valueErr := exact.ParseFraction(record.GetValue())
	from, fromErr := civil.Parse(record.GetFrom())
	return ledger.Rate{Value: value, From: from}, errors.Join(valueErr, fromErr)
}
