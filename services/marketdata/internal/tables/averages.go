package tables

import (
	"context"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// AverageName is any message that names an average.
type AverageName interface {
	GetTicker() string
	GetMethod() marketdatav1.AverageMethod
	GetFrom() string
	GetTo() string
}

// AverageKeyParts is the length of an average's key in a page token.
const AverageKeyParts = 4

const averageIs = `"ticker" = ? AND "method" = ? AND "from" = ? AND "to" = ?`

func averageKey(a AverageName) []string {
	return []string{a.GetTicker(), wire.Word(a.GetMethod()), a.GetFrom(), a.GetTo()}
}

// AveragePath names an average in messages and events.
func AveragePath(a AverageName) string { return "averages/" + strings.Join(averageKey(a), "/") }

// StandingAverage returns an average's standing revision: the one that has been neither replaced nor
// withdrawn. It returns nil if there is none.
func StandingAverage(ctx context.Context, q store.Querier, name AverageName) (*marketdatav1.Average, error) {
	found, err := store.Messages[*marketdatav1.Average](ctx, q,
		`SELECT "body" FROM averages WHERE `+averageIs+` AND "standing" = 1`, store.Arguments(averageKey(name))...)
	if len(found) == 0 {
		return nil, err
	}
	return found[0], err
}

// AveragesWithin returns a ticker's standing revisions whose windows lie inside a window.
func AveragesWithin(ctx context.Context, q store.Querier, ticker string, w civil.Window) ([]*marketdatav1.Average, error) {
	const query = `SELECT "body" FROM averages WHERE "ticker" = ? AND "standing" = 1 AND "from" >= ? AND "to" <= ?
		ORDER BY "from", "to", "method"`
	return store.Messages[*marketdatav1.Average](ctx, q, query, ticker, w.From.String(), w.To.String())
}

// ListAverages returns a page of the standing revisions: one ticker's, or all for "".
func ListAverages(
	ctx context.Context, q store.Querier, ticker string, after []string, size int,
) ([]*marketdatav1.Average, string, error) {
	const query = `SELECT "body" FROM averages
		WHERE ("ticker", "method", "from", "to") > (?, ?, ?, ?) AND "standing" = 1 AND ? IN ('', "ticker")
		ORDER BY "ticker", "method", "from", "to" LIMIT ?`
	args := append(store.Arguments(after), ticker, size+1)
	found, err := store.Messages[*marketdatav1.Average](ctx, q, query, args...)
	page, token := check.Page(found, size, func(a *marketdatav1.Average) []string { return averageKey(a) })
	return page, token, err
}

// PublishAverage gives an average its revision number, time and author, and stores it as the standing revision.
func PublishAverage(ctx context.Context, tx *store.Tx, a *marketdatav1.Average) error {
	key := store.Arguments(averageKey(a))
	const nextRevision = `SELECT COALESCE(MAX("revision"), 0) + 1 FROM averages WHERE ` + averageIs
	if err := tx.Row(ctx, nextRevision, key...).Scan(&a.Revision); err != nil {
		return err
	}
	a.PublishTime = timestamppb.New(tx.Time)
	a.PublishedBy = tx.Actor
	body, err := proto.Marshal(a)
	if err != nil {
		return err
	}
	if err := clearStanding(ctx, tx, a); err != nil {
		return err
	}
	const insert = `INSERT INTO averages VALUES (?, ?, ?, ?, ?, 1, ?)`
	if err := tx.Exec(ctx, insert, append(key, a.GetRevision(), body)...); err != nil {
		return err
	}
	return emit(ctx, tx, a.GetTicker(), &marketdatav1.AveragePublished{
		Ticker:   a.GetTicker(),
		Method:   a.GetMethod(),
		From:     a.GetFrom(),
		To:       a.GetTo(),
		Revision: a.GetRevision(),
	})
}

// WithdrawAverage leaves an average with no standing revision. Its revisions stay in the table.
func WithdrawAverage(ctx context.Context, tx *store.Tx, name AverageName) error {
	if err := clearStanding(ctx, tx, name); err != nil {
		return err
	}
	return emit(ctx, tx, name.GetTicker(), &commonv1.RecordsChanged{
		Subject: name.GetTicker(),
		Records: []string{AveragePath(name)},
		Count:   1,
	})
}

func clearStanding(ctx context.Context, tx *store.Tx, name AverageName) error {
	const update = `UPDATE averages SET "standing" = 0 WHERE ` + averageIs + ` AND "standing" = 1`
	return tx.Exec(ctx, update, store.Arguments(averageKey(name))...)
}

func emit(ctx context.Context, tx *store.Tx, ticker string, payload proto.Message) error {
	return tx.Emit(ctx, store.Event{Subject: ticker, Topics: []wire.Topic{wire.TickerTopic(ticker)}, Payload: payload})
}
