package ledgerapi

import (
	"fmt"
	"slices"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
	"github.com/tantieme/tantieme/services/payout/internal/ledger"
)

// ApproveStatement can record the board's recommendations in place of a general meeting's decisions. One request
// cannot have both, because its date is that of one meeting.

func isRecommendation(d *payoutv1.ComponentDecision) bool {
	return d.GetDecision() == payoutv1.Decision_DECISION_RECOMMEND
}

// recommends reports whether a request records the board's recommendations.
func recommends(r *payoutv1.ApproveStatementRequest) bool {
	return slices.ContainsFunc(r.GetComponents(), isRecommendation)
}

func checkRecommendations(f *check.Fields, r *payoutv1.ApproveStatementRequest) {
	if r.GetDecision() == payoutv1.Decision_DECISION_RECOMMEND {
		f.Fail("decision", phrase.New("decision.needs_component"))
		return
	}
	if !recommends(r) {
		return
	}
	if !lists.All(r.GetComponents(), isRecommendation) || r.GetDecision() != payoutv1.Decision_DECISION_UNSPECIFIED {
		f.Fail("components", phrase.New("decision.recommendation_alone"))
	}
	if r.GetDue() != "" {
		f.Fail("due", phrase.New("decision.due_with_recommendation"))
	}
	for i, d := range r.GetComponents() {
		if isRecommendation(d) && d.GetAmount() == "" {
			f.Fail(fmt.Sprintf("components[%d].amount", i), phrase.New("decision.needs_amount"))
		}
	}
}

// warnIfAboveRecommendation warns of each amount that a request approves in vain, because the board's is lower.
func warnIfAboveRecommendation(r *payoutv1.ApproveStatementRequest, seen *payoutv1.Statement) []*payoutv1.Notice {
	var warnings []*payoutv1.Notice
	for _, c := range seen.GetComponents() {
		listed := listedDecision(r, c.GetComponent())
		approved, approvedErr := exact.Parse(listed.GetAmount())
		recommended, recommendedErr := exact.Parse(c.GetRecommendedAmount())
		if approvedErr != nil || recommendedErr != nil || isRecommendation(listed) || approved.Cmp(recommended) <= 0 {
			continue
		}
		warnings = append(warnings, ledger.Warning("", phrase.Compose("decision.above_recommendation", phrase.Args{
			"Date":   c.GetRecommendationDate(),
			"Amount": c.GetRecommendedAmount(),
		}, phrase.Parts{"Component": ledger.ComponentsText(seen, c.GetComponent())})))
	}
	return warnings
}
