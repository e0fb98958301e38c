package facts

import (
	"slices"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Who presided is optional, since many policies never ask. For one that does, a column that was left empty
// would pass for a chair who missed every meeting.

func (r *Reader) notePresiding(body *roster.Body) {
	if !slices.Contains(r.presidingRead, body) {
		r.presidingRead = append(r.presidingRead, body)
	}
}

// presidingWarnings warns of each body whose pay depends on presiding, and in which nobody presided.
func (r *Reader) presidingWarnings(w civil.Window) (notices []trace.Notice) {
	for _, body := range r.roster.Bodies {
		if !slices.Contains(r.presidingRead, body) || body.FirstUnpresided(w) == nil {
			continue
		}
		notices = append(notices, newWarning(phrase.Compose("attendance.nobody_presided",
			phrase.Args{"Body": body.GetName(), "From": w.From.String(), "To": w.To.String()},
			phrase.Parts{"Column": phrase.New("attendance.chair_column")})))
	}
	return notices
}
