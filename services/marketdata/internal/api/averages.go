package api

import (
	"context"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/store"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

// fromQuotes is the source of a published average that the service computed.
const fromQuotes = "quotes"

func (s *server) GetAverage(
	ctx context.Context, r *marketdatav1.GetAverageRequest,
) (average *marketdatav1.Average, err error) {
	var f check.Fields
	selection := checkAverageName(&f, r, r.GetVenues())
	if err := f.Err(); err != nil {
		return nil, err
	}
	// A published average is the answer if there is one. Otherwise it is computed from the quotes.
	var trading market.Trading
	var published []*marketdatav1.Average
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		if !r.GetIgnorePublished() {
			average, err = tables.StandingAverage(ctx, q, r)
			if average != nil || err != nil {
				return err
			}
			published, err = tables.AveragesWithin(ctx, q, selection.Ticker, market.Surroundings(selection.Window))
			if err != nil {
				return err
			}
		}
		trading, err = tables.ReadTrading(ctx, q, selection)
		return err
	})
	if average != nil || err != nil {
		return average, err
	}
	computed := trading.Average(r.GetMethod())
	computed.Warnings = append(market.NearMisses(published, r.GetMethod(), selection.Window), computed.Warnings...)
	average = averageProto(r, computed)
	if r.GetListDays() {
		for _, day := range computed.Days {
			average.Days = append(average.Days, &marketdatav1.TradingDay{
				Date:           day.Date.String(),
				Price:          fraction(day.Price),
				Volume:         day.Volume.String(),
				Shares:         decimal(day.Shares),
				Capitalisation: fraction(day.Capitalisation),
			})
		}
	}
	return average, nil
}

func (s *server) PublishAverage(
	ctx context.Context, r *marketdatav1.PublishAverageRequest,
) (*marketdatav1.Average, error) {
	var f check.Fields
	selection := checkAverageName(&f, r, r.GetVenues())
	text := r.GetValue()
	value, supplied := f.OptionalNumber("value", &text, check.Positive)
	f.Text("source", r.GetSource())
	switch {
	case text == "" && r.GetSource() != "":
		f.Fail("value", phrase.New("market.source_without_value"))
	case text != "" && len(r.GetVenues()) > 0:
		f.Fail("venues", phrase.New("market.venues_with_value"))
	case r.GetSource() == fromQuotes:
		f.Fail("source", phrase.Format("market.reserved_source", phrase.Args{"Source": fromQuotes}))
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (average *marketdatav1.Average, err error) {
		if supplied {
			average = averageProto(r, market.Average{Value: market.Known(value)})
			average.Source = r.GetSource()
		} else {
			average, err = computeToPublish(ctx, tx.Querier, r, selection)
			if err != nil {
				return nil, err
			}
		}
		standing, err := tables.StandingAverage(ctx, tx.Querier, r)
		if err != nil {
			return nil, err
		}
		sameValue := standing.GetValue().GetExact() == average.GetValue().GetExact()
		if sameValue && standing.GetSource() == average.GetSource() {
			return standing, nil
		}
		return average, tables.PublishAverage(ctx, tx, average)
	})
}

// computeToPublish computes an average to publish, and refuses one that lacks a fact.
func computeToPublish(
	ctx context.Context, q store.Querier, name tables.AverageName, selection market.Selection,
) (*marketdatav1.Average, error) {
	trading, err := tables.ReadTrading(ctx, q, selection)
	if err != nil {
		return nil, err
	}
	average := averageProto(name, trading.Average(name.GetMethod()))
	average.Source = fromQuotes
	missing := average.GetMissing()
	if len(missing) == 0 {
		return average, nil
	}
	facts := phrase.FromProto(missing[0].GetDescription())
	for _, fact := range missing[1:] {
		next := phrase.FromProto(fact.GetDescription())
		facts = phrase.Compose("market.and_fact", nil, phrase.Parts{"Facts": facts, "Next": next})
	}
	return nil, fault.Precondition(fault.MissingFacts,
		phrase.Compose("market.average_lacks", nil, phrase.Parts{"Facts": facts}))
}

func (s *server) WithdrawAverage(ctx context.Context, r *marketdatav1.WithdrawAverageRequest) (*emptypb.Empty, error) {
	var f check.Fields
	checkAverageName(&f, r, nil)
	if err := f.Err(); err != nil {
		return nil, err
	}
	return store.Once(ctx, s.db, r, func(tx *store.Tx) (*emptypb.Empty, error) {
		standing, err := tables.StandingAverage(ctx, tx.Querier, r)
		if err != nil {
			return nil, err
		}
		if standing == nil {
			return nil, fault.NotFound(phrase.Format("market.not_published", phrase.Args{"Average": tables.AveragePath(r)}))
		}
		return &emptypb.Empty{}, tables.WithdrawAverage(ctx, tx, r)
	})
}

func (s *server) ListAverages(
	ctx context.Context, r *marketdatav1.ListAveragesRequest,
) (*marketdatav1.ListAveragesResponse, error) {
	var f check.Fields
	f.OptionalID("ticker", r.GetTicker())
	size := f.PageSize(r.GetPageSize())
	after := f.PageToken(r.GetPageToken(), tables.AverageKeyParts)
	if err := f.Err(); err != nil {
		return nil, err
	}
	page, token, err := tables.ListAverages(ctx, s.db.Querier, r.GetTicker(), after, size)
	return &marketdatav1.ListAveragesResponse{Averages: page, NextPageToken: token}, err
}

// checkAverageName checks the fields that identify an average, and returns the selection of its quotes.
func checkAverageName(f *check.Fields, name tables.AverageName, venues []string) market.Selection {
	f.Enum("method", name.GetMethod())
	return checkSelection(f, name.GetTicker(), f.Window(name.GetFrom(), name.GetTo()), venues)
}

func averageProto(name tables.AverageName, a market.Average) *marketdatav1.Average {
	return &marketdatav1.Average{
		Ticker:      name.GetTicker(),
		Method:      name.GetMethod(),
		From:        name.GetFrom(),
		To:          name.GetTo(),
		Value:       fraction(a.Value),
		TradingDays: int32(len(a.Days)),
		Missing:     a.Missing,
		Warnings:    a.Warnings,
	}
}
