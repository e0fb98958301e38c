package api

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/wire"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/loads"
)

func (s *server) BeginLoad(ctx context.Context, r *payoutv1.BeginLoadRequest) (*payoutv1.BeginLoadResponse, error) {
	who := caller.Of(ctx)
	load := &payoutv1.Load{Id: r.GetId(), Sync: r.GetSync()}
	for i, part := range r.GetParts() {
		// An editor's dossier may have market data, provided that it is stored already. Loading it changes
		// nothing, and must not pause other companies.
		err := loads.Permit(who, fmt.Sprintf("parts[%d]", i), part)
		if err == nil {
			load.Parts = append(load.Parts, part)
		} else if !loads.IsShared(part) || !who.IsSomewhere(caller.Editor) {
			return nil, err
		}
	}
	if err := checkLoad(r); err != nil {
		return nil, err
	}
	takenOver, err := s.calculator.BeginLoad(ctx, load)
	if err != nil {
		return nil, err
	}
	return &payoutv1.BeginLoadResponse{TakenOver: loads.Visible(who, takenOver)}, nil
}

func checkLoad(r *payoutv1.BeginLoadRequest) error {
	var f check.Fields
	f.ID("id", r.GetId())
	if len(r.GetParts()) == 0 {
		f.Fail("parts", phrase.New("field.required"))
	}
	listed := map[wire.Topic]bool{}
	for i, part := range r.GetParts() {
		f.Prefix = fmt.Sprintf("parts[%d].", i)
		subject := wire.SubjectOf(part)
		f.ID("subject", subject.Name())
		if listed[subject] {
			f.Fail("subject", phrase.New("load.repeated_subject"))
		}
		listed[subject] = true

		if len(part.GetTables()) == 0 {
			f.Fail("tables", phrase.New("field.required"))
		}
		for _, table := range part.GetTables() {
			f.Name("tables", table)
		}
		if part.GetFrom() != "" || part.GetTo() != "" {
			f.Window(part.GetFrom(), part.GetTo())
		}
	}
	return f.Err()
}

func checkLoadID(id string) error {
	var f check.Fields
	f.ID("id", id)
	return f.Err()
}

func (s *server) CheckLoad(ctx context.Context, r *payoutv1.CheckLoadRequest) (*emptypb.Empty, error) {
	if err := checkLoadID(r.GetId()); err != nil {
		return nil, err
	}
	return &emptypb.Empty{}, loads.Check(ctx, s.db.Querier, r.GetId())
}

// loadToEnd returns a load, if the caller may write all its parts.
func (s *server) loadToEnd(ctx context.Context, id string) (*payoutv1.Load, error) {
	if err := checkLoadID(id); err != nil {
		return nil, err
	}
	load, err := loads.Find(ctx, s.db.Querier, id)
	if err != nil {
		return nil, err
	}
	who := caller.Of(ctx)
	for _, part := range load.GetParts() {
		refusal := loads.Permit(who, "", part)
		if refusal == nil {
			continue
		}
		if !loads.IsShared(part) && !who.Is(caller.Viewer, part.GetCompany()) {
			return nil, who.Need("", caller.Editor, caller.Everywhere) // the refusal must not name that company
		}
		return nil, refusal
	}
	return load, nil
}

func (s *server) FinishLoad(ctx context.Context, r *payoutv1.FinishLoadRequest) (*payoutv1.FinishLoadResponse, error) {
	load, err := s.loadToEnd(ctx, r.GetId())
	if err != nil {
		return nil, err
	}
	const onlyIfUnchanged = false
	if err := s.calculator.EndLoad(ctx, load, loads.Finished, onlyIfUnchanged); err != nil {
		return nil, err
	}
	others, err := loads.Sharing(ctx, s.db.Querier, load)
	if err != nil {
		return nil, err
	}
	return &payoutv1.FinishLoadResponse{Unfinished: loads.Visible(caller.Of(ctx), others)}, nil
}

func (s *server) AbandonLoad(ctx context.Context, r *payoutv1.AbandonLoadRequest) (*emptypb.Empty, error) {
	load, err := s.loadToEnd(ctx, r.GetId())
	if err != nil {
		return nil, err
	}
	return &emptypb.Empty{}, s.calculator.EndLoad(ctx, load, loads.Abandoned, r.GetOnlyIfUnchanged())
}

func (s *server) ListLoads(ctx context.Context, r *payoutv1.ListLoadsRequest) (*payoutv1.ListLoadsResponse, error) {
	var f check.Fields
	size := f.PageSize(r.GetPageSize())
	after := f.PageToken(r.GetPageToken(), 1)[0]
	if err := f.Err(); err != nil {
		return nil, err
	}
	open, err := loads.AllOpen(ctx, s.db.Querier)
	if err != nil {
		return nil, err
	}

	open = slices.DeleteFunc(open, func(load *payoutv1.Load) bool { return load.GetId() <= after })
	key := func(load *payoutv1.Load) []string { return []string{load.GetId()} }
	page, nextToken := check.Page(loads.Visible(caller.Of(ctx), open), size, key)
	return &payoutv1.ListLoadsResponse{Loads: page, NextPageToken: nextToken}, nil
}
