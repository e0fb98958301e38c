package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/preview"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/wording"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxUnchangedEffects is how many unchanged statements are listed. More than that are only counted.
const maxUnchangedEffects = 20

// Effects writes what a load would do to the total of each stored statement. With no effects it writes nothing.
func Effects(w io.Writer, effects []preview.Effect, language phrase.Language) error {
	if len(effects) == 0 {
		return nil
	}
	l := localeOf(language)
	changing := lists.Filter(effects, preview.Effect.MayChange)
	unlisted := len(effects) - len(changing)
	if unlisted <= maxUnchangedEffects {
		unlisted = 0
	} else {
		effects = changing
	}

	listing := &Listing{
		title: phrase.New("effects.title"),
		columns: []column{
			{"company", textCell, phrase.ID("column.company")},
			periodColumn,
			{"before", numberCell, phrase.ID("column.before")},
			{"after", numberCell, phrase.ID("column.would_be")},
			{"difference", amountCell, phrase.ID("column.difference")},
			currencyOrUnitColumn(slices.ContainsFunc(effects, hasCounts)),
			{"note", textCell, phrase.ID("column.note")},
		},
	}
	for _, e := range effects {
		note := l.effectNote(e)
		if len(e.Totals) == 0 {
			listing.addRow(e.Company, e.Period, "", "", "", "", note)
		}
		for _, total := range e.Totals {
			unit := wording.UnitOf(total)
			listing.addRow(
				e.Company,
				e.Period,
				l.effectTotal(e.Before, total.GetBefore()),
				l.effectTotal(e.After, total.GetAfter()),
				unit.Difference(total.GetBefore(), total.GetAfter()),
				l.UnitName(unit),
				note,
			)
			note = "" // it is about the statement, so it is said once
		}
	}
	if len(effects) > 0 {
		if err := ListingTables(w, language, listing); err != nil {
			return err
		}
	}
	if unlisted == 0 {
		return nil
	}
	_, err := fmt.Fprintln(w, language.Format("effects.unchanged_count", phrase.Args{"Count": strconv.Itoa(unlisted)}))
	return err
}

// effectTotal writes one of a statement's totals. It leaves the cell of a statement that is not known empty.
func (l locale) effectTotal(statement preview.Total, amount string) string {
	if statement == (preview.Total{}) {
		return ""
	}
	return l.Amount(amount)
}

func hasCounts(e preview.Effect) bool {
	return slices.ContainsFunc(e.Totals, func(total *payoutv1.TotalChange) bool { return !measure.Of(total).IsMoney() })
}

func (l locale) effectNote(e preview.Effect) string {
	language := phrase.Language(l.Locale)
	reason := e.Reason.In(language)
	var outcome, paid, stale string
	switch {
	case e.Outcome == preview.Unforeseen:
		outcome = l.Format("effects.unforeseen", phrase.Args{"Reason": reason})
	case e.Outcome == preview.Fails:
		outcome = l.Format("effects.fails", phrase.Args{"Reason": reason})
	case e.Outcome == preview.Gone:
		outcome = l.Format("effects.gone", phrase.Args{"Reason": reason})
	case !e.MayChange():
		outcome = l.Say("effects.unchanged")
	case !e.ChangesTotals():
		outcome = l.Say("effects.only_lines")
	}
	if len(e.PaidLines) > 0 {
		paid = l.Format("effects.paid_lines", phrase.Args{"Count": strconv.Itoa(len(e.PaidLines))})
	}
	if e.Stale {
		stale = l.Say("effects.stale")
	}
	return lists.JoinNonEmpty("; ", outcome, paid, stale)
}

// PaidChanges words, for a confirmation, each paid line that a load would change, and each statement of which
// that cannot be ruled out. It returns nothing if no money that has been paid is at stake.
func PaidChanges(effects []preview.Effect) []phrase.Text {
	var texts []phrase.Text
	for _, e := range lists.Filter(effects, preview.Effect.MayTouchPaid) {
		switch {
		case e.Period == "":
			texts = append(texts, phrase.Compose("effects.paid_unknown",
				phrase.Args{"Company": e.Company}, phrase.Parts{"Reason": e.Reason}))
		case e.Outcome == preview.Unforeseen:
			texts = append(texts, phrase.Compose("effects.paid_unforeseen",
				phrase.Args{"Company": e.Company, "Period": e.Period}, phrase.Parts{"Reason": e.Reason}))
		}
		for _, line := range e.PaidLines {
			texts = append(texts, phrase.Collect(func(l phrase.Language) string { return localeOf(l).paidLine(e, line) }))
		}
	}
	return texts
}

func (l locale) paidLine(e preview.Effect, line preview.PaidLine) string {
	component := line.Title.In(phrase.Language(l.Locale))
	item := paidFor(line.Line)
	if line.BodyName != "" && !l.readsIDs() {
		_, withinBody, _ := strings.Cut(item, "/")
		item = lists.JoinNonEmpty(", ", line.BodyName, withinBody)
	}
	if item != "" {
		component += " (" + item + ")"
	}
	if !line.Unit.IsMoney() {
		return l.Format("effects.delivered_line", phrase.Args{
			"Company":   e.Company,
			"Period":    e.Period,
			"Person":    line.PersonName,
			"Component": component,
			"Delivered": l.Quantity(line.Paid, wording.Unit{Unit: line.Unit, Title: line.UnitTitle}),
			"Before":    l.Amount(line.Before),
			"After":     l.Amount(line.After),
		})
	}
	return l.Format("effects.paid_line", phrase.Args{
		"Company":   e.Company,
		"Period":    e.Period,
		"Person":    line.PersonName,
		"Component": component,
		"Paid":      l.Amount(line.Paid),
		"Currency":  line.Unit.Currency(),
		"Before":    l.Amount(line.Before),
		"After":     l.Amount(line.After),
	})
}
