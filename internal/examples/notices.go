package examples

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func compareNotices(x policy.Expectation, statement *payoutv1.Statement) (findings []Finding) {
	for _, want := range x.Notices {
		i := slices.IndexFunc(statement.GetNotices(), func(n *payoutv1.Notice) bool { return says(n, want.Text) })
		switch {
		case want.Present && i < 0:
			message := phrase.Format("example.no_notice", phrase.Args{"Period": x.Period.ID, "Text": want.Text})
			findings = append(findings, Finding{want.At, message})
		case !want.Present && i >= 0:
			findings = append(findings, Finding{want.At, phrase.Compose("example.unwanted_notice",
				phrase.Args{"Period": x.Period.ID, "Text": want.Text},
				phrase.Parts{"Notice": phrase.FromProto(statement.GetNotices()[i].GetText())},
			)})
		}
	}
	return findings
}

// says reports whether a notice has a piece of text in any language.
func says(notice *payoutv1.Notice, piece string) bool {
	text := phrase.FromProto(notice.GetText())
	return slices.ContainsFunc(phrase.Languages(), func(l phrase.Language) bool { return strings.Contains(text.In(l), piece) })
}

// addWarnings notes which of the policy's warnings about a whole statement were given. No line rests on them, so
// they are in no explanation.
func (c coverage) addWarnings(p *policy.Policy, statement *payoutv1.Statement) {
	for _, warning := range p.Warnings {
		for _, notice := range statement.GetNotices() {
			if notice.GetClause() == warning.Clause && phrase.FromProto(notice.GetText()) == warning.Title {
				c[hit{warning.Name, policy.Taken}] = true
			}
		}
	}
}
