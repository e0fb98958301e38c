package tables

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/workdays"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Calendar returns the year that counts: stored, shipped or guessed.
func Calendar(ctx context.Context, q store.Querier, id string, year int) (*marketdatav1.Calendar, error) {
	stored, err := store.Messages[*marketdatav1.Calendar](ctx, q, `SELECT "body" FROM calendars WHERE "id" = ? AND "year" = ?`, id, year)
	if err != nil {
		return nil, err
	}
	if len(stored) > 0 {
		return stored[0], nil
	}
	shipped := workdays.Shipped(id, year)
	calendar := shipped.Proto(id)
	if calendar.Source = marketdatav1.CalendarSource_CALENDAR_SOURCE_SHIPPED; shipped.Guessed {
		calendar.Source = marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED
	}
	return calendar, nil
}

// ReplaceCalendar stores a year, or removes the stored one for nil. The change has no topic, because
// deadlines are counted when they are read.
func ReplaceCalendar(ctx context.Context, tx *store.Tx, id string, year int, calendar *marketdatav1.Calendar) error {
	err := tx.Exec(ctx, `DELETE FROM calendars WHERE "id" = ? AND "year" = ?`, id, year)
	if err == nil && calendar != nil {
		var body []byte
		if body, err = proto.Marshal(calendar); err == nil {
			err = tx.Exec(ctx, `INSERT INTO calendars VALUES (?, ?, ?)`, id, year, body)
		}
	}
	if err != nil {
		return err
	}
	return tx.Emit(ctx, store.Event{Subject: id, Payload: &commonv1.RecordsChanged{
		Subject: id, Records: []string{fmt.Sprintf("calendars/%s/%d", id, year)}, Count: 1,
	}})
}
