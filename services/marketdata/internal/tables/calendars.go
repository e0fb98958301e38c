package tables

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/internal/workdays"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Calendar returns a year of a calendar: the stored one, or else the shipped one, or else a guess.
func Calendar(ctx context.Context, q store.Querier, id string, year int) (*marketdatav1.Calendar, error) {
	const query = `SELECT "body" FROM calendars WHERE "id" = ? AND "year" = ?`
	stored, err := store.Messages[*marketdatav1.Calendar](ctx, q, query, id, year)
	if err != nil {
		return nil, err
	}
	if len(stored) > 0 {
		return stored[0], nil
	}
	shipped := workdays.Shipped(id, year)
	calendar := shipped.Proto(id)
	calendar.Source = marketdatav1.CalendarSource_CALENDAR_SOURCE_SHIPPED
	if shipped.Guessed {
		calendar.Source = marketdatav1.CalendarSource_CALENDAR_SOURCE_GUESSED
	}
	return calendar, nil
}

// ReplaceCalendar stores a year, or removes the stored one for nil. Deadlines are counted when they are read,
// so the topic is only for pay whose first payable day rolls back with its due day.
func ReplaceCalendar(ctx context.Context, tx *store.Tx, id string, year int, calendar *marketdatav1.Calendar) error {
	if err := tx.Exec(ctx, `DELETE FROM calendars WHERE "id" = ? AND "year" = ?`, id, year); err != nil {
		return err
	}
	if calendar != nil {
		body, err := proto.Marshal(calendar)
		if err != nil {
			return err
		}
		if err := tx.Exec(ctx, `INSERT INTO calendars VALUES (?, ?, ?)`, id, year, body); err != nil {
			return err
		}
	}
	path := fmt.Sprintf("calendars/%s/%d", id, year)
	changed := &commonv1.RecordsChanged{Subject: id, Records: []string{path}, Count: 1}
	return tx.Emit(ctx, store.Event{Subject: id, Topics: []wire.Topic{wire.CalendarTopic(id)}, Payload: changed})
}
