package report

import (
	"cmp"
	"time"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// locale adds this package's methods to wording.Locale.
type locale struct{ wording.Locale }

func localeOf(language phrase.Language) locale {
	return locale{wording.Locale(cmp.Or(language, phrase.English))}
}

// TextOr returns a phrase of the API, or the English that an older server sends in its place.
func TextOr(text *commonv1.Text, english string) phrase.Text {
	if text == nil {
		return phrase.Verbatim(english)
	}
	return phrase.FromProto(text)
}

// moment writes a day and a time for a listing.
func (l locale) moment(t time.Time) string {
	return l.FormatDate(t.Format(time.DateOnly), l.Say("date.listing")) + " " + t.Format(time.TimeOnly)
}
