// Package api answers the RPCs of KpiService. Start at financials.go, which publishes a year's
// figures. records.go hands the RPCs on single records to package records, and consolidation.go and
// scorecard.go have one RPC each.
package api

import (
	"context"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/store"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/services/kpi/internal/tables"
)

type server struct {
	kpiv1.UnimplementedKpiServiceServer
	db   *store.DB
	book *records.Book
}

// New returns the service over a database.
func New(db *store.DB) kpiv1.KpiServiceServer {
	return &server{db: db, book: tables.NewBook(db)}
}

func (s *server) BatchWrite(ctx context.Context, r *kpiv1.BatchWriteRequest) (*commonv1.WriteReport, error) {
	return s.book.BatchWrite(ctx, r)
}

func (s *server) ListChanges(
	ctx context.Context, r *commonv1.ListChangesRequest,
) (*commonv1.ListChangesResponse, error) {
	return s.db.ListChanges(ctx, r)
}

func (s *server) GetFigure(ctx context.Context, r *kpiv1.GetFigureRequest) (*kpiv1.Figure, error) {
	return tables.Figures.Get(ctx, s.book, r)
}

func (s *server) ListFigures(ctx context.Context, r *kpiv1.ListFiguresRequest) (*kpiv1.ListFiguresResponse, error) {
	page, token, err := tables.Figures.List(ctx, s.book, r)
	return &kpiv1.ListFiguresResponse{Figures: page, NextPageToken: token}, err
}

func (s *server) PutFigure(ctx context.Context, r *kpiv1.PutFigureRequest) (*kpiv1.Figure, error) {
	return tables.Figures.Put(ctx, s.book, r)
}

func (s *server) DeleteFigure(ctx context.Context, r *kpiv1.DeleteFigureRequest) (*emptypb.Empty, error) {
	return tables.Figures.Delete(ctx, s.book, r)
}

func (s *server) GetPerimeterEntry(
	ctx context.Context, r *kpiv1.GetPerimeterEntryRequest,
) (*kpiv1.PerimeterEntry, error) {
	return tables.Perimeter.Get(ctx, s.book, r)
}

func (s *server) ListPerimeterEntries(
	ctx context.Context, r *kpiv1.ListPerimeterEntriesRequest,
) (*kpiv1.ListPerimeterEntriesResponse, error) {
	page, token, err := tables.Perimeter.List(ctx, s.book, r)
	return &kpiv1.ListPerimeterEntriesResponse{Perimeter: page, NextPageToken: token}, err
}

func (s *server) PutPerimeterEntry(
	ctx context.Context, r *kpiv1.PutPerimeterEntryRequest,
) (*kpiv1.PerimeterEntry, error) {
	return tables.Perimeter.Put(ctx, s.book, r)
}

func (s *server) DeletePerimeterEntry(
	ctx context.Context, r *kpiv1.DeletePerimeterEntryRequest,
) (*emptypb.Empty, error) {
	return tables.Perimeter.Delete(ctx, s.book, r)
}
