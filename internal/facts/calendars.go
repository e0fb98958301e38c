package facts

import (
	"github.com/tantieme/tantieme/internal/workdays"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Calendar returns a calendar of working days, which asks for each year when it needs it.
func (r *Reader) Calendar(id string) *workdays.Calendar {
	return workdays.New(func(year int) (*workdays.Year, error) {
		answer, err := ask[*marketdatav1.Calendar](r, &marketdatav1.GetCalendarRequest{Id: id, Year: int32(year)})
		if err != nil {
			return nil, err
		}
		return workdays.FromProto(answer)
	})
}
