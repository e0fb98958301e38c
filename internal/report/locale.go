package report

import (
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
)

// locale adds this package's methods to wording.Locale.
type locale struct{ wording.Locale }

func localeOf(language phrase.Language) locale { return locale{wording.Locale(language)} }
