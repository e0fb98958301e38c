// Package api answers the RPCs of MarketDataService. Start at summaries.go, whose handlers only read
// and compute. averages.go also publishes, calendars.go counts working days, and records.go hands the
// RPCs on single records to package records.
package api

import (
	"context"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/services/marketdata/internal/tables"
)

type server struct {
	marketdatav1.UnimplementedMarketDataServiceServer
	db   *store.DB
	book *records.Book
}

// New returns the service over a database.
func New(db *store.DB) marketdatav1.MarketDataServiceServer {
	return &server{db: db, book: tables.NewBook(db)}
}

func (s *server) BatchWrite(ctx context.Context, r *marketdatav1.BatchWriteRequest) (*commonv1.WriteReport, error) {
	return s.book.BatchWrite(ctx, r)
}

func (s *server) ListChanges(
	ctx context.Context, r *commonv1.ListChangesRequest,
) (*commonv1.ListChangesResponse, error) {
	return s.db.ListChanges(ctx, r)
}

func (s *server) GetQuote(ctx context.Context, r *marketdatav1.GetQuoteRequest) (*marketdatav1.Quote, error) {
	return tables.Quotes.Get(ctx, s.book, r)
}

func (s *server) ListQuotes(
	ctx context.Context, r *marketdatav1.ListQuotesRequest,
) (*marketdatav1.ListQuotesResponse, error) {
	page, token, err := tables.Quotes.List(ctx, s.book, r)
	return &marketdatav1.ListQuotesResponse{Quotes: page, NextPageToken: token}, err
}

func (s *server) PutQuote(ctx context.Context, r *marketdatav1.PutQuoteRequest) (*marketdatav1.Quote, error) {
	return tables.Quotes.Put(ctx, s.book, r)
}

func (s *server) DeleteQuote(ctx context.Context, r *marketdatav1.DeleteQuoteRequest) (*emptypb.Empty, error) {
	return tables.Quotes.Delete(ctx, s.book, r)
}

func (s *server) GetShareCount(
	ctx context.Context, r *marketdatav1.GetShareCountRequest,
) (*marketdatav1.ShareCount, error) {
	return tables.Shares.Get(ctx, s.book, r)
}

func (s *server) ListShareCounts(
	ctx context.Context, r *marketdatav1.ListShareCountsRequest,
) (*marketdatav1.ListShareCountsResponse, error) {
	page, token, err := tables.Shares.List(ctx, s.book, r)
	return &marketdatav1.ListShareCountsResponse{Shares: page, NextPageToken: token}, err
}

func (s *server) PutShareCount(
	ctx context.Context, r *marketdatav1.PutShareCountRequest,
) (*marketdatav1.ShareCount, error) {
	return tables.Shares.Put(ctx, s.book, r)
}

func (s *server) DeleteShareCount(
	ctx context.Context, r *marketdatav1.DeleteShareCountRequest,
) (*emptypb.Empty, error) {
	return tables.Shares.Delete(ctx, s.book, r)
}

func (s *server) GetIndexValue(
	ctx context.Context, r *marketdatav1.GetIndexValueRequest,
) (*marketdatav1.IndexValue, error) {
	return tables.Indices.Get(ctx, s.book, r)
}

func (s *server) ListIndexValues(
	ctx context.Context, r *marketdatav1.ListIndexValuesRequest,
) (*marketdatav1.ListIndexValuesResponse, error) {
	page, token, err := tables.Indices.List(ctx, s.book, r)
	return &marketdatav1.ListIndexValuesResponse{Indices: page, NextPageToken: token}, err
}

func (s *server) PutIndexValue(
	ctx context.Context, r *marketdatav1.PutIndexValueRequest,
) (*marketdatav1.IndexValue, error) {
	return tables.Indices.Put(ctx, s.book, r)
}

func (s *server) DeleteIndexValue(
	ctx context.Context, r *marketdatav1.DeleteIndexValueRequest,
) (*emptypb.Empty, error) {
	return tables.Indices.Delete(ctx, s.book, r)
}

func (s *server) GetRate(ctx context.Context, r *marketdatav1.GetRateRequest) (*marketdatav1.Rate, error) {
	return tables.Rates.Get(ctx, s.book, r)
}

func (s *server) ListRates(
	ctx context.Context, r *marketdatav1.ListRatesRequest,
) (*marketdatav1.ListRatesResponse, error) {
	page, token, err := tables.Rates.List(ctx, s.book, r)
	return &marketdatav1.ListRatesResponse{Rates: page, NextPageToken: token}, err
}

func (s *server) PutRate(ctx context.Context, r *marketdatav1.PutRateRequest) (*marketdatav1.Rate, error) {
	return tables.Rates.Put(ctx, s.book, r)
}

func (s *server) DeleteRate(ctx context.Context, r *marketdatav1.DeleteRateRequest) (*emptypb.Empty, error) {
	return tables.Rates.Delete(ctx, s.book, r)
}
