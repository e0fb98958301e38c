package policy_test

import (
	"strings"
	"testing"
)

func TestAMistakeInThePapersGivesOneFault(t *testing.T) {
	// The lines are added to the last component of the valid policy, or after it.
	for lines, want := range map[string]string{
		"    wording: the directors their fees":                     "say which language it is in",
		"    wording: {ru: Выплатить членам совета вознаграждение}": `leave out "выплатить"`,
		"    wording: {en: To grant the directors shares}":          `leave out "to grant"`,
		"    wording: {eng: the directors their fees}":              `wording has no key "eng"`,
		"signatures: {status: ceo}":                                 `needs "title"`,
		"signatures: {title: T, status: seo}":                       `did you mean "ceo"?`,
		"signatures: {title: T, role: chiar, body: board}":          `did you mean "chair"?`,
		"signatures: {title: T, role: chair}":                       "role and body go together",
		"signatures: {title: T, body: board}":                       "role and body go together",
		"signatures: {title: T, status: ceo, role: chair}":          "but not by both",
		"signatures: {title: T, role: chair, body: members(board)}": "body needs a body or a list of bodies",
		"signatures: {title: T, role: chair, body: bord}":           `did you mean "board"?`,
		"signatures: {title: T, status: ceo, on: 5}":                "a date",
		"signatures: {title: T, action: agree}":                     `did you mean "agrees"?`,
		"signatures: {title: T, components: [pai]}":                 `did you mean "pay"?`,
		"signatures: [" + strings.Repeat("{title: T}, ", 21) + "]":  "at most 20 signatures",
	} {
		faults := faultsOf(valid + lines)
		if len(faults) != 1 || !strings.Contains(faults[0].String(), want) {
			t.Errorf("%s\n got %v\nwant %s", lines, faults, want)
		}
	}
}
