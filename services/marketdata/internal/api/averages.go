package api

import (
	"context"
	"strings"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/store"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

// fromQuotes is the source of a published average that the service computed.
const fromQuotes = "quotes"

func (s *server) GetAverage(ctx context.Context, r *marketdatav1.GetAverageRequest) (average *marketdatav1.Average, err error) {
	var f check.Fields
	picked := averaged(&f, r, r.GetVenues())
	if err := f.Err(); err != nil {
		return nil, err
	}
	var trading market.Trading
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		if !r.GetIgnorePublished() {
			average, err = tables.StandingAverage(ctx, q, r)
		}
		if average == nil && err == nil {
			trading, err = tables.ReadTrading(ctx, q, picked)
		}
		return err
	})
	if average != nil || err != nil {
		return average, err
	}
	computed := trading.Average(r.GetMethod())
	average = describe(r, computed)
	if r.GetListDays() {
		for _, day := range computed.Days {
			average.Days = append(average.Days, &marketdatav1.TradingDay{
				Date: day.Date.String(), Price: fraction(day.Price), Volume: day.Volume.String(),
				Shares: decimal(day.Shares), Capitalisation: fraction(day.Capitalisation),
			})
		}
	}
	return average, nil
}

func (s *server) PublishAverage(ctx context.Context, r *marketdatav1.PublishAverageRequest) (*marketdatav1.Average, error) {
	var f check.Fields
	picked, text := averaged(&f, r, r.GetVenues()), r.GetValue()
	value, supplied := f.OptionalNumber("value", &text, check.Positive)
	f.Text("source", r.GetSource())
	switch {
	case text == "" && r.GetSource() != "":
		f.Fail("value", "is required with a source; leave both out to compute the average from the quotes")
	case text != "" && len(r.GetVenues()) > 0:
		f.Fail("venues", "cannot be chosen for a supplied value")
	case r.GetSource() == fromQuotes:
		f.Fail("source", "%q is kept for averages computed from the quotes", fromQuotes)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (average *marketdatav1.Average, err error) {
		if supplied {
			average = describe(r, market.Average{Value: market.Known(value)})
			average.Source = r.GetSource()
		} else if average, err = computeWhole(ctx, tx.Querier, r, picked); err != nil {
			return nil, err
		}
		standing, err := tables.StandingAverage(ctx, tx.Querier, r)
		if err != nil || standing.GetValue().GetExact() == average.GetValue().GetExact() && standing.GetSource() == average.GetSource() {
			return standing, err
		}
		return average, tables.PublishAverage(ctx, tx, average)
	})
}

// computeWhole computes an average to publish, and refuses one that lacks a fact.
func computeWhole(ctx context.Context, q store.Querier, name tables.AverageName, picked market.Selection) (*marketdatav1.Average, error) {
	trading, err := tables.ReadTrading(ctx, q, picked)
	if err != nil {
		return nil, err
	}
	average := describe(name, trading.Average(name.GetMethod()))
	average.Source = fromQuotes
	var lacks []string
	for _, fact := range average.GetMissing() {
		lacks = append(lacks, fact.GetDescription().GetEn())
	}
	if len(lacks) > 0 {
		return nil, fault.Precondition(fault.MissingFacts, "the average cannot be computed without %s", strings.Join(lacks, " and "))
	}
	return average, nil
}

func (s *server) WithdrawAverage(ctx context.Context, r *marketdatav1.WithdrawAverageRequest) (*emptypb.Empty, error) {
	var f check.Fields
	averaged(&f, r, nil)
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*emptypb.Empty, error) {
		standing, err := tables.StandingAverage(ctx, tx.Querier, r)
		if err != nil {
			return nil, err
		}
		if standing == nil {
			return nil, fault.NotFound("%s is not published", tables.AveragePath(r))
		}
		return &emptypb.Empty{}, tables.WithdrawAverage(ctx, tx, r)
	})
}

func (s *server) ListAverages(ctx context.Context, r *marketdatav1.ListAveragesRequest) (*marketdatav1.ListAveragesResponse, error) {
	var f check.Fields
	f.OptionalID("ticker", r.GetTicker())
	size, after := f.PageSize(r.GetPageSize()), f.PageToken(r.GetPageToken(), tables.AverageKeyParts)
	if err := f.Err(); err != nil {
		return nil, err
	}
	page, token, err := tables.ListAverages(ctx, s.db.Querier, r.GetTicker(), after, size)
	return &marketdatav1.ListAveragesResponse{Averages: page, NextPageToken: token}, err
}

// averaged checks an average's name, and returns the quotes that it is over.
func averaged(f *check.Fields, name tables.AverageName, venues []string) market.Selection {
	f.Enum("method", name.GetMethod())
	return selection(f, name.GetTicker(), f.Window(name.GetFrom(), name.GetTo()), venues)
}

func describe(name tables.AverageName, a market.Average) *marketdatav1.Average {
	return &marketdatav1.Average{
		Ticker: name.GetTicker(), Method: name.GetMethod(), From: name.GetFrom(), To: name.GetTo(),
		Value: fraction(a.Value), TradingDays: int32(len(a.Days)), Missing: a.Missing, Warnings: a.Warnings,
	}
}
