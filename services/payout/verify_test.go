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

// paidSmall has three revisions, and the entries: approvals 1, 3 and 4; award 2; payment 5; tax 6.
func paidSmall(t *testing.T) *world {
	w := newWorld(t).approvedSmall()
	w.payRegister("a", "2024-07-01")
	w.publishSmall("a", "20000000")
	w.settle()
	return w
}

func TestVerifyNeedsNoOtherService(t *testing.T) {
	w := paidSmall(t)
	w.setTap(func(method string, _ any) error { return status.Error(codes.Unavailable, method) })
	found := rt.Call(t, w.Ledger.Verify, `company:"a"`)
	entries := w.entries("a")
	rt.Equal(t, found, `revisions:3 entries:6 hash:"`+entries[5].GetHash()+`"`)
	equal(t, "one revision", rt.Call(t, w.Ledger.Verify, `company:"a" period:"2023" revision:2`).GetRevisions(), 1)
	refused(t, rt.Try(t, w.Ledger.Verify, `company:"a" period:"2023" revision:4`), codes.NotFound, "no revision 4")
}

func TestVerifyNamesWhatWasEditedByHand(t *testing.T) {
	for name, c := range map[string]struct {
		edit string
		want []string
	}{
		"an amount": {`UPDATE entries SET body = replace(body, '116006.00', '16006.00')`, []string{
			"entry 5: its hash does not follow", "entry 5: it carries an outstanding balance of 17334.00 for solo, but the entries add up to 117334.00",
		}},
		"an author":      {`UPDATE entries SET body = replace(body, 'anonymous', 'someone') WHERE sequence = 2`, []string{"entry 2: its hash"}},
		"a column":       {`UPDATE entries SET person = 'other' WHERE sequence = 5`, []string{"entry 5: its columns differ"}},
		"a body":         {`UPDATE entries SET body = '{' WHERE sequence = 2`, []string{"entry 2: it cannot be read", "entry 5: nothing was awarded"}},
		"a removed row":  {`DELETE FROM entries WHERE sequence = 5`, []string{"entry 5: it is missing"}},
		"a removed tail": {`DELETE FROM entries WHERE sequence >= 5`, []string{"its last event announced entry 6"}},
		"a revision's lines": {`UPDATE revisions SET lines = (SELECT lines FROM revisions WHERE revision = 3) WHERE revision = 2`, []string{
			"2023 revision 2: the line board/solo is stored as 266680.00, but its policy and facts give 133340.00",
			"entry 2: it brings the line board/solo to 133340.00, but revision 2 of 2023 has 266680.00",
		}},
		"a revision's facts": {`UPDATE revisions SET facts = (SELECT facts FROM revisions WHERE revision = 3) WHERE revision = 1`, []string{
			"2023 revision 1: the total is stored as 133340.00, but its policy and facts give 266680.00",
		}},
		"an explanation":     {`UPDATE revisions SET explanation = (SELECT explanation FROM revisions WHERE revision = 1) WHERE revision = 3`, []string{"2023 revision 3: the explained amount"}},
		"a removed revision": {`DELETE FROM revisions WHERE revision = 1`, []string{"2023 revision 1: it cannot be read"}},
		"a hidden revision":  {`UPDATE statements SET revision = 2`, []string{"2023: it has revisions that its statement's row does not know of"}},
		"a removed policy":   {`DELETE FROM policy_sources`, []string{"2023 revision 1: its policy cannot be used"}},
	} {
		t.Run(name, func(t *testing.T) {
			w := paidSmall(t)
			w.tamper(c.edit)
			for _, want := range c.want {
				contains(t, "discrepancies", w.discrepancies("a"), want)
			}
		})
	}
}

func TestVerifyCatchesAChangedPolicy(t *testing.T) {
	w := paidSmall(t)
	source := rt.Call(t, w.Payout.GetPolicy, `id:"uec-2016"`).GetSource()
	w.tamper(`UPDATE policy_sources SET source = ?`, []byte(source+"# changed\n"))
	contains(t, "discrepancies", w.discrepancies("a"), "has been changed")
}

func TestAChainHashedAnewIsCaughtAndNothingIsPaidFromIt(t *testing.T) {
	w := paidSmall(t)
	hash := ""
	for i, body := range must(store.Column[string](w.ctx, w.payout.DB.Querier, `SELECT body FROM entries ORDER BY sequence`)) {
		body = strings.ReplaceAll(body, "2024-07-01", "2024-06-21")
		sum := sha256.Sum256([]byte(hash + body))
		hash = hex.EncodeToString(sum[:])
		w.tamper(`UPDATE entries SET body = ?, hash = ? WHERE sequence = ?`, body, hash, i+1)
	}
	equal(t, "discrepancies", w.discrepancies("a"), "entry 6: its hash is not the one that its event announced")
	equal(t, "paying", fault.ReasonOf(w.paying(solo+`date:"2024-07-02"`)()), "LEDGER_DAMAGED")

	w.smallCompany("b", "")
	w.publishSmall("a", "30000000")
	w.publishSmall("b", "30000000")
	equal(t, "failed", w.settle(), 1)
	contains(t, "its statement", w.statement("a", "2023").GetFailure(), "damaged")
	equal(t, "another company's", w.statement("b", "2023").GetTotal(), "400020.00")
}
