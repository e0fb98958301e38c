package api

import (
	"context"
	"fmt"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
	"github.com/tantieme/tantieme/services/marketdata/internal/market"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

func (s *server) GetCapitalisation(
	ctx context.Context, r *marketdatav1.GetCapitalisationRequest,
) (*marketdatav1.Capitalisation, error) {
	var f check.Fields
	selection := checkSelection(&f, r.GetTicker(), civil.Day(f.Date("date", r.GetDate())), r.GetVenues())
	if err := f.Err(); err != nil {
		return nil, err
	}
	trading, err := s.readTrading(ctx, selection)
	if err != nil {
		return nil, err
	}
	day, missing := trading.Capitalisation()
	return &marketdatav1.Capitalisation{
		Ticker:  r.GetTicker(),
		Date:    r.GetDate(),
		Value:   fraction(day.Capitalisation),
		Price:   fraction(day.Price),
		Shares:  decimal(day.Shares),
		Missing: missing,
	}, nil
}

func (s *server) SummariseTrading(
	ctx context.Context, r *marketdatav1.SummariseTradingRequest,
) (*marketdatav1.TradingSummary, error) {
	var f check.Fields
	selection := checkSelection(&f, r.GetTicker(), f.Window(r.GetFrom(), r.GetTo()), r.GetVenues())
	if err := f.Err(); err != nil {
		return nil, err
	}
	var trading market.Trading
	var quoted bool
	err := s.db.View(ctx, func(q store.Querier) (err error) {
		trading, err = tables.ReadTrading(ctx, q, selection)
		if err != nil {
			return err
		}
		quoted, err = tables.IsQuoted(ctx, q, selection.Ticker, selection.Window)
		return err
	})
	if err != nil {
		return nil, err
	}
	summary := trading.Summarise()
	return &marketdatav1.TradingSummary{
		TradingDays: int32(summary.Days),
		FirstDay:    summary.First.String(),
		LastDay:     summary.Last.String(),
		Volume:      summary.Volume.String(),
		Turnover:    decimal(summary.Turnover),
		Missing:     summary.Missing,
		NoData:      !quoted,
	}, nil
}

func (s *server) SummariseIndex(
	ctx context.Context, r *marketdatav1.SummariseIndexRequest,
) (*marketdatav1.IndexSummary, error) {
	var f check.Fields
	f.ID("venue", r.GetVenue())
	window := f.Window(r.GetFrom(), r.GetTo())
	if err := f.Err(); err != nil {
		return nil, err
	}
	index, err := tables.ReadIndex(ctx, s.db.Querier, r.GetVenue(), window)
	if err != nil {
		return nil, err
	}
	average, turnover, missing := index.Summarise()
	return &marketdatav1.IndexSummary{
		Days:     int32(len(index.Days)),
		Average:  fraction(average),
		Turnover: decimal(turnover),
		Missing:  missing,
		NoData:   len(index.Days) == 0,
	}, nil
}

func (s *server) FindRate(
	ctx context.Context, r *marketdatav1.FindRateRequest,
) (*marketdatav1.FindRateResponse, error) {
	var f check.Fields
	f.Name("name", r.GetName())
	day := f.Date("date", r.GetDate())
	if err := f.Err(); err != nil {
		return nil, err
	}
	rate, err := tables.RateOn(ctx, s.db.Querier, r.GetName(), day)
	return &marketdatav1.FindRateResponse{Rate: rate}, err
}

// readTrading reads the trades and the share counts in one transaction.
func (s *server) readTrading(ctx context.Context, selection market.Selection) (trading market.Trading, err error) {
	err = s.db.View(ctx, func(q store.Querier) (err error) {
		trading, err = tables.ReadTrading(ctx, q, selection)
		return err
	})
	return trading, err
}

func checkSelection(f *check.Fields, ticker string, window civil.Window, venues []string) market.Selection {
	f.ID("ticker", ticker)
	for i, venue := range venues {
		f.ID(fmt.Sprintf("venues[%d]", i), venue)
	}
	return market.Selection{Ticker: ticker, Window: window, Venues: venues}
}

func fraction(v market.Value) *commonv1.Fraction {
	if !v.Known {
		return nil
	}
	return wire.Fraction(v.Number)
}

func decimal(v market.Value) string {
	if !v.Known {
		return ""
	}
	return v.Number.String()
}
