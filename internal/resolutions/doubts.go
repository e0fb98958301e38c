package resolutions

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Doubt says that a record does less than its author is likely to expect.
type Doubt struct {
	// Ignored is that record. Standing is the one that outranks it, if that is the reason.
	Ignored, Standing *payoutv1.Resolution
	// Clause is empty unless the reason is in the policy.
	Clause string
	Text   phrase.Text
}

// TextWithClause words a doubt for a place that does not show the clause by itself.
func (d Doubt) TextWithClause() phrase.Text {
	if d.Clause == "" {
		return d.Text
	}
	if strings.Contains(d.Clause, ",") {
		return phrase.Compose("decision.by_clauses", phrase.Args{"Clauses": d.Clause}, phrase.Parts{"Text": d.Text})
	}
	return phrase.Compose("decision.by_clause", phrase.Args{"Clause": d.Clause}, phrase.Parts{"Text": d.Text})
}

// Doubts lists the records of a period that are too early, are outranked by an earlier one, or recommend an
// amount for a component that is gone. The subjects are all the components of that period.
func Doubts(subjects []Subject, records []*payoutv1.Resolution) []Doubt {
	if len(subjects) == 0 {
		return nil
	}
	records = lists.Filter(records, func(r *payoutv1.Resolution) bool { return r.GetPeriod() == subjects[0].Period })

	var doubts []Doubt
	for _, r := range records {
		unapproved := lists.Filter(subjects, func(s Subject) bool { return s.missesEarly(r, records) })
		if len(unapproved) > 0 {
			doubts = append(doubts, earlyDoubt(r, unapproved))
		}
		isNamed := func(s Subject) bool { return s.Component == r.GetComponent() }
		if Recommends(r) && !slices.ContainsFunc(subjects, isNamed) {
			doubts = append(doubts, lostRecommendationDoubt(r))
		}
	}
	for _, s := range subjects {
		if doubt, found := s.outrankedDoubt(records); found {
			doubts = append(doubts, doubt)
		}
	}
	return doubts
}

// TooEarly says why the policy does not let one meeting's resolutions approve some of the subjects, if that is so.
func TooEarly(subjects []Subject, passed []*payoutv1.Resolution) (why Doubt, early bool) {
	subjects = lists.Filter(subjects, func(s Subject) bool { return slices.ContainsFunc(passed, s.IsEarly) })
	if len(subjects) == 0 {
		return Doubt{}, false
	}
	return earlyDoubt(&payoutv1.Resolution{Period: passed[0].GetPeriod(), Date: passed[0].GetDate()}, subjects), true
}

// missesEarly reports whether it matters that a record is too early: it would otherwise stand, and either
// no later decision stands in its place or its limit is lost.
func (s Subject) missesEarly(r *payoutv1.Resolution, records []*payoutv1.Resolution) bool {
	if !s.IsEarly(r) {
		return false
	}
	onAnyDay := s
	onAnyDay.ApprovedAfter = 0
	if onAnyDay.Standing(records) != r {
		return false
	}
	standing := s.Standing(records)
	losesLimit := r.GetAmount() != "" && Approves(standing)
	return standing.GetDate() < r.GetDate() || losesLimit
}

func earlyDoubt(r *payoutv1.Resolution, subjects []Subject) Doubt {
	clauses := lists.Distinct(lists.Map(subjects, func(s Subject) string { return s.Clause }))
	text := phrase.Compose("decision.too_early", phrase.Args{
		"Date":   r.GetDate(),
		"Period": r.GetPeriod(),
		"End":    subjects[0].ApprovedAfter.String(),
	}, phrase.Parts{"Components": phrase.Join(lists.Map(subjects, Subject.name), ", ")})
	if r.GetAmount() != "" {
		text = text.Plus("; ", phrase.Format("decision.early_limit", phrase.Args{"Amount": r.GetAmount()}))
	}
	return Doubt{Ignored: r, Clause: lists.JoinNonEmpty(", ", clauses...), Text: text}
}

func lostRecommendationDoubt(r *payoutv1.Resolution) Doubt {
	return Doubt{Ignored: r, Text: phrase.Format("decision.lost_recommendation", phrase.Args{
		"Date":      r.GetDate(),
		"Period":    r.GetPeriod(),
		"Component": r.GetComponent(),
	})}
}

// outrankedDoubt finds a decision on the whole period that came after the component's own, and yet yields to it.
func (s Subject) outrankedDoubt(records []*payoutv1.Resolution) (doubt Doubt, found bool) {
	standing := s.Standing(records)
	general := foremost(records, func(r *payoutv1.Resolution) bool { return r.GetComponent() == "" && s.IsDecidedBy(r) })
	if general.GetDate() <= standing.GetDate() {
		return Doubt{}, false
	}

	var text phrase.Text
	switch {
	case Approves(standing) && !Approves(general):
		text = phrase.Compose("decision.outranks_refusal",
			phrase.Args{"Period": s.Period, "Earlier": standing.GetDate(), "Later": general.GetDate()},
			phrase.Parts{"Component": s.name()})
	case Approves(general):
		text = phrase.Compose("decision.outranks_approval",
			phrase.Args{"Period": s.Period, "Earlier": standing.GetDate(), "Later": general.GetDate()},
			phrase.Parts{"Component": s.name()})
	default:
		return Doubt{}, false // both refuse
	}
	if standing.GetAmount() != "" {
		text = text.Plus("; ", phrase.New("decision.may_be_recommendation"))
	}
	return Doubt{Ignored: general, Standing: standing, Text: text}, true
}

// name is the component's id in English, in which messages name what a user types, and otherwise its title.
func (s Subject) name() phrase.Text {
	return s.Title.Map(func(language phrase.Language, title string) string {
		if language == phrase.English {
			return s.Component
		}
		return language.Format("format.quoted", phrase.Args{"Text": cmp.Or(title, s.Component)})
	})
}
