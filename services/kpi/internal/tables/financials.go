package tables

import (
	"context"
	"strconv"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

// Latest stands for the newest revision.
const Latest = 0

const (
	// Every form of period starts with its year.
	draftOfYear = `substr(f."period", 1, 4) = ?`
	inOrder     = ` ORDER BY f."metric", f."period"`
)

func yearText(year int) string { return strconv.Itoa(year) }

// readFigures runs a query, given from after the word FROM. It must call its table of figures f.
func readFigures(ctx context.Context, q store.Querier, from string, args ...any) ([]*kpiv1.Figure, error) {
	var figures []*kpiv1.Figure
	err := q.Each(ctx, func(row store.Scanner) error {
		f := &kpiv1.Figure{}
		figures = append(figures, f)
		return row.Scan(&f.Company, &f.Metric, &f.Period, &f.Actual, &f.Plan)
	}, `SELECT f."company", f."metric", f."period", f."actual", f."plan" FROM `+from, args...)
	return figures, err
}

// Drafts returns a year's current figures, published or not.
func Drafts(ctx context.Context, q store.Querier, company string, year int) (*kpiv1.Financials, error) {
	const from = `figures f WHERE f."company" = ? AND ` + draftOfYear + inOrder
	figures, err := readFigures(ctx, q, from, company, yearText(year))
	return &kpiv1.Financials{Company: company, Year: int32(year), Figures: figures}, err
}

// Published returns a revision of a year. One that does not exist has revision 0 and no figures.
// A revision never changes, so the two queries need no transaction.
func Published(
	ctx context.Context, q store.Querier, company string, year int, revision int32,
) (*kpiv1.Financials, error) {
	const query = `SELECT "body" FROM financials
		WHERE "company" = ? AND "year" = ? AND CAST(? AS BIGINT) IN (0, "revision")
		ORDER BY "revision" DESC LIMIT 1`
	found, err := store.Messages[*kpiv1.Financials](ctx, q, query, company, year, revision)
	if len(found) == 0 || err != nil {
		return &kpiv1.Financials{Company: company, Year: int32(year)}, err
	}
	published := found[0]
	const from = `published_figures f WHERE f."company" = ? AND f."year" = ? AND f."revision" = ?` + inOrder
	published.Figures, err = readFigures(ctx, q, from, company, year, published.GetRevision())
	return published, err
}

// Revisions returns a company's revisions that follow a given one, without their figures. Year 0
// stands for every year.
func Revisions(
	ctx context.Context, q store.Querier, company string, year int32, after *kpiv1.Financials, limit int,
) ([]*kpiv1.Financials, error) {
	const query = `SELECT "body" FROM financials
		WHERE "company" = ? AND CAST(? AS BIGINT) IN (0, "year") AND ("year", "revision") > (?, ?)
		ORDER BY "year", "revision" LIMIT ?`
	return store.Messages[*kpiv1.Financials](ctx, q, query, company, year, after.GetYear(), after.GetRevision(), limit)
}

// Publish copies a year's drafts into a new revision, and returns it without its figures.
func Publish(ctx context.Context, tx *store.Tx, company string, year int, revision int32) (*kpiv1.Financials, error) {
	published := &kpiv1.Financials{
		Company:     company,
		Year:        int32(year),
		Revision:    revision,
		PublishTime: timestamppb.New(tx.Time),
		PublishedBy: tx.Actor,
	}
	body, err := proto.Marshal(published)
	if err != nil {
		return nil, err
	}
	if err := tx.Exec(ctx, `INSERT INTO financials VALUES (?, ?, ?, ?)`, company, year, revision, body); err != nil {
		return nil, err
	}
	const copyDrafts = `INSERT INTO published_figures
		SELECT f."company", CAST(? AS BIGINT), CAST(? AS BIGINT), f."metric", f."period", f."actual", f."plan"
		FROM figures f WHERE f."company" = ? AND ` + draftOfYear
	if err := tx.Exec(ctx, copyDrafts, year, revision, company, yearText(year)); err != nil {
		return nil, err
	}
	return published, tx.Emit(ctx, store.Event{
		Subject: company,
		Company: company,
		Topics:  []wire.Topic{wire.FinancialsTopic(company, year)},
		Payload: &kpiv1.FinancialsPublished{Company: company, Year: int32(year), Revision: revision},
	})
}
