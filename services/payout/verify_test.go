package payout_test

import (
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/fault"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/store"
)

// newEnvWithPayment returns an environment in which the company "a" has three revisions and six entries:
// the approvals 1, 3 and 4, the award 2, the payment 5 and its tax 6.
func newEnvWithPayment(t *testing.T) *testEnv {
	env := newEnv(t).withApprovedAward()
	env.payRegister("a", "2024-07-01")
	env.publishProfit("a", "20000000")
	env.settle()
	return env
}

func TestVerifyNeedsNoOtherService(t *testing.T) {
	env := newEnvWithPayment(t)
	env.setHook(func(method string, _ any) error { return status.Error(codes.Unavailable, method) })
	found := rt.Call(t, env.Ledger.Verify, `company:"a"`)
	entries := env.entries("a")
	rt.Equal(t, found, `revisions:3 entries:6 hash:"`+entries[5].GetHash()+`"`)
	equal(t, "one revision", rt.Call(t, env.Ledger.Verify, `company:"a" period:"2023" revision:2`).GetRevisions(), 1)
	wantError(t, rt.Try(t, env.Ledger.Verify, `company:"a" period:"2023" revision:4`), codes.NotFound, "no revision 4")
}

func TestVerifyNamesWhatWasEditedByHand(t *testing.T) {
	for name, c := range map[string]struct {
		edit string
		want []string
	}{
		"an amount": {
			edit: `UPDATE entries SET body = replace(body, '116006.00', '16006.00')`,
			want: []string{
				"entry 5: its hash does not follow",
				"entry 5: it carries an outstanding balance of 17334.00 for solo, but the entries add up to 117334.00",
			},
		},
		"an author": {
			edit: `UPDATE entries SET body = replace(body, 'anonymous', 'someone') WHERE sequence = 2`,
			want: []string{"entry 2: its hash"},
		},
		"a column": {
			edit: `UPDATE entries SET person = 'other' WHERE sequence = 5`,
			want: []string{"entry 5: its columns differ"},
		},
		"a body": {
			edit: `UPDATE entries SET body = '{' WHERE sequence = 2`,
			want: []string{"entry 2: it cannot be read", "entry 5: nothing was awarded"},
		},
		"a removed row": {
			edit: `DELETE FROM entries WHERE sequence = 5`,
			want: []string{"entry 5: it is missing"},
		},
		"a removed tail": {
			edit: `DELETE FROM entries WHERE sequence >= 5`,
			want: []string{"its last event announced entry 6"},
		},
		"a revision's lines": {
			edit: `UPDATE revisions SET lines = (SELECT lines FROM revisions WHERE revision = 3) WHERE revision = 2`,
			want: []string{
				"2023 revision 2: the line board/solo is stored as 266680.00, but its policy and facts give 133340.00",
				"entry 2: it brings the line board/solo to 133340.00, but revision 2 of 2023 has 266680.00",
			},
		},
		"a revision's facts": {
			edit: `UPDATE revisions SET facts = (SELECT facts FROM revisions WHERE revision = 3) WHERE revision = 1`,
			want: []string{
				"2023 revision 1: the total is stored as 133340.00, but its policy and facts give 266680.00",
			},
		},
		"an explanation": {
			edit: `UPDATE revisions SET explanation = (SELECT explanation FROM revisions WHERE revision = 1) WHERE revision = 3`,
			want: []string{"2023 revision 3: the explained amount"},
		},
		"a removed revision": {
			edit: `DELETE FROM revisions WHERE revision = 1`,
			want: []string{"2023 revision 1: it cannot be read"},
		},
		"a hidden revision": {
			edit: `UPDATE statements SET revision = 2`,
			want: []string{"2023: it has revisions that its statement's row does not know of"},
		},
		"a removed policy": {
			edit: `DELETE FROM policy_sources`,
			want: []string{"2023 revision 1: its policy cannot be used"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			env := newEnvWithPayment(t)
			env.tamper(c.edit)
			for _, want := range c.want {
				contains(t, "discrepancies", env.discrepancies("a"), want)
			}
		})
	}
}

func TestVerifyCatchesAChangedPolicy(t *testing.T) {
	env := newEnvWithPayment(t)
	source := rt.Call(t, env.Payout.GetPolicy, `id:"uec-2016"`).GetSource()
	env.tamper(`UPDATE policy_sources SET source = ?`, []byte(source+"# changed\n"))
	contains(t, "discrepancies", env.discrepancies("a"), "has been changed")
}

func TestAChainHashedAnewIsCaughtAndNothingIsPaidFromIt(t *testing.T) {
	env := newEnvWithPayment(t)
	hash := ""
	bodies := must(store.Column[string](env.ctx, env.payout.DB.Querier, `SELECT body FROM entries ORDER BY sequence`))
	for i, body := range bodies {
		body = strings.ReplaceAll(body, "2024-07-01", "2024-06-21")
		sum := sha256.Sum256([]byte(hash + body))
		hash = hex.EncodeToString(sum[:])
		env.tamper(`UPDATE entries SET body = ?, hash = ? WHERE sequence = ?`, body, hash, i+1)
	}
	equal(t, "discrepancies", env.discrepancies("a"), "entry 6: its hash is not the one that its event announced")
	equal(t, "paying", fault.ReasonOf(env.paymentCall(soloInA+`date:"2024-07-02"`)()), "LEDGER_DAMAGED")

	env.addSmallCompany("b", "")
	env.publishProfit("a", "30000000")
	env.publishProfit("b", "30000000")
	equal(t, "failed", env.settle(), 1)
	contains(t, "its statement", env.statement("a", "2023").GetFailure(), "damaged")
	equal(t, "another company's", env.statement("b", "2023").GetTotal(), "400020.00")
}
