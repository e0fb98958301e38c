package access_test

import (
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestALoadIsForThoseWhoMayWriteItsRecords(t *testing.T) {
	const terms = `parts {company:"motor" tables:"terms"} `
	const quotes = `parts {ticker:"X" tables:"quotes"} `
	s := newSite(t, "")
	editor := s.key("editor", "editor@motor")
	approver := s.key("approver", "approver@motor")
	feed := s.key("feed", "market")
	stranger := s.key("stranger", "admin@other")

	s.refused("an approver's terms", rt.Try(t, approver.Payout.BeginLoad, `id:"x" `+terms))
	s.refused("an approver's quotes", rt.Try(t, approver.Payout.BeginLoad, `id:"x" `+quotes))
	s.refused("a feed's terms", rt.Try(t, feed.Payout.BeginLoad, `id:"x" `+terms))
	rt.Call(t, approver.Payout.BeginLoad, `id:"decisions" parts {company:"motor" tables:"resolutions"}`)
	rt.Call(t, approver.Payout.FinishLoad, `id:"decisions"`)

	// An editor's load leaves out the market data, and so cannot pass for the feed's.
	rt.Call(t, feed.Payout.BeginLoad, `id:"prices" `+quotes)
	rt.Equal(t, rt.Call(t, editor.Payout.BeginLoad, `id:"roster" `+terms+quotes), "")
	s.refused("an editor's end of the feed's load", rt.Try(t, editor.Payout.AbandonLoad, `id:"prices"`))
	s.refused("an approver's end of an editor's load", rt.Try(t, approver.Payout.FinishLoad, `id:"roster"`))

	err := rt.Try(t, stranger.Payout.AbandonLoad, `id:"roster"`)
	s.refused("a stranger's end of it", err)
	listed := s.mustRun(stranger, "loads")
	if strings.Contains(err.Error()+listed, "motor") || !strings.Contains(listed, "ticker X") {
		t.Errorf("a stranger was told %v, and shown\n%s", err, listed)
	}
	s.mustRun(editor, "loads", "abandon", "roster")
}
