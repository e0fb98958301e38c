// Package report writes statements and their explanations for people and for other programs.
package report

import (
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
)

// locale is a language with this package's ways of laying text out.
type locale struct{ wording.Locale }

func localeOf(language phrase.Language) locale { return locale{wording.Locale(language)} }
