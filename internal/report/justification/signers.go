package justification

import (
	"strings"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Signer is a place to sign. Only its Office is never empty.
type Signer struct {
	// Action heads the signature, as "Prepared by" does.
	Action string
	Office string
	// Scope has the components that are signed for, and the clause that calls for the signature.
	Scope string
	Name  string
}

// Signers returns the places to sign. There are none unless the statement is final.
func (d *Document) Signers() []Signer {
	switch {
	case !d.Final():
		return nil
	case len(d.Statement.GetSignatures()) == 0:
		return []Signer{{Office: d.Words.Say("page.chair_of_the_board")}}
	default:
		return lists.Map(d.Statement.GetSignatures(), d.signer)
	}
}

func (d *Document) signer(s *payoutv1.Signature) Signer {
	w := d.Words
	signer := Signer{
		Action: d.action(s.GetAction()),
		Office: w.Text(s.GetTitle()),
		Scope:  w.Clause(s.GetClause()),
		Name:   s.GetPersonName(),
	}
	if len(s.GetComponents()) > 0 {
		titles := strings.Join(lists.Map(s.GetComponents(), d.quotedName), ", ")
		signer.Scope = w.WithClause(w.Format("signature.scope", phrase.Args{"Components": titles}), s.GetClause())
	}
	return signer
}

func (d *Document) action(action payoutv1.SignatureAction) string {
	switch action {
	case payoutv1.SignatureAction_SIGNATURE_ACTION_PREPARES:
		return d.Words.Say("signature.prepares")
	case payoutv1.SignatureAction_SIGNATURE_ACTION_AGREES:
		return d.Words.Say("signature.agrees")
	case payoutv1.SignatureAction_SIGNATURE_ACTION_APPROVES:
		return d.Words.Say("signature.approves")
	default:
		return ""
	}
}
