package ledger

import (
	"cmp"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ComponentsText names components in a message. English has their ids, which are English words. Other
// languages have their titles, where the statement gives them. The statement may be nil.
func ComponentsText(statement *payoutv1.Statement, components ...string) phrase.Text {
	return phrase.Join(lists.Map(components, func(id string) phrase.Text {
		title := phrase.FromProto(componentOf(statement, id).GetTitle())
		return title.Map(func(language phrase.Language, words string) string {
			if language == phrase.English {
				return id
			}
			return language.Format("format.quoted", phrase.Args{"Text": cmp.Or(words, id)})
		})
	}), ", ")
}

// componentText names a period's component in a warning.
func (l *Ledger) componentText(period, component string) phrase.Text {
	return ComponentsText(l.Statements[period], component)
}
