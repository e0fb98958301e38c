package policy

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Signature is a place to sign on the justification. It names its signer by a Status, by a Role on a
// Body, or not at all.
type Signature struct {
	Heading
	Action       payoutv1.SignatureAction
	Status, Role string
	// Body gives a body or a list of them.
	Body *formula.Formula
	// On is the day on which the signer holds the office. If it is nil, that is the day after the period.
	On *formula.Formula
	// Components is empty if the whole statement is signed for.
	Components []*Component
}

var signatureActions = map[string]payoutv1.SignatureAction{
	"prepares": payoutv1.SignatureAction_SIGNATURE_ACTION_PREPARES,
	"agrees":   payoutv1.SignatureAction_SIGNATURE_ACTION_AGREES,
	"approves": payoutv1.SignatureAction_SIGNATURE_ACTION_APPROVES,
}

func (r *reader) readSignatures(section item) {
	const maxSignatures = 20
	for i, it := range section.list() {
		if i == maxSignatures {
			it.fail(phrase.Format("signature.too_many", phrase.Args{"Most": strconv.Itoa(maxSignatures)}))
			return
		}
		r.Signatures = append(r.Signatures, r.readSignature(it, i))
	}
}

func (r *reader) readSignature(it item, index int) *Signature {
	f := it.fields("clause", "title", "action", "status", "role", "body", "on", "components")
	f.require("title")
	s := &Signature{
		Heading: f.heading(partName("", "signatures", index), nil),
		Action:  signatureActions[f.get("action").word("action of a signer", "prepares", "agrees", "approves")],
		Status:  f.get("status").word("status", r.Vocabulary.Status.Words...),
		Role:    f.get("role").word("role", r.Vocabulary.Role.Words...),
	}
	switch {
	case f.has("status") && (f.has("role") || f.has("body")):
		f.fail(phrase.New("signature.status_or_role"))
	case f.has("role") != f.has("body"):
		f.fail(phrase.New("signature.role_and_body"))
	}

	e := r.env(vertex{part: &s.Heading})
	s.On = e.compile(f.get("on"), formula.DateType)
	s.Body = e.compile(f.get("body"), nil)
	if s.Body != nil && !r.givesBodies(s.Body.Type) {
		f.get("body").fail(phrase.Compose("signature.not_a_body", nil, phrase.Parts{"Type": s.Body.Type.Text()}))
	}
	for _, key := range f.get("components").list() {
		component := r.readComponentKey(key)
		if component != nil && !slices.Contains(s.Components, component) {
			s.Components = append(s.Components, component)
		}
	}
	return s
}

func (r *reader) givesBodies(t *formula.Type) bool {
	return formula.Common(r.Vocabulary.Body, t) != nil || formula.Common(formula.ListOf(r.Vocabulary.Body), t) != nil
}

// readWording reads what a draft resolution calls a component. The words follow a verb of the reader's
// language, so unlike a title's they never stand in for a language that is left out.
func readWording(it item) phrase.Text {
	if !it.present() {
		return phrase.Text{}
	}
	if !it.is(yaml.MappingNode) {
		it.fail(phrase.New("motion.needs_language"))
		return phrase.Text{}
	}

	var tags []string
	for _, language := range phrase.Languages() {
		tags = append(tags, string(language))
	}
	f := it.fields(tags...)
	return phrase.Collect(func(language phrase.Language) string {
		given := f.get(string(language))
		words := given.line()
		for _, verb := range []string{language.Say("motion.pay"), language.Say("motion.grant")} {
			if strings.HasPrefix(strings.ToLower(words), verb+" ") {
				given.fail(phrase.Format("motion.has_verb", phrase.Args{"Verb": verb}))
			}
		}
		return words
	})
}
