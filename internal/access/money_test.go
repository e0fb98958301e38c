package access_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

const generous = `id: generous
title: Pay that needs no resolution
currency: RUB
periods: {year: {every: year}}
components:
  board: {clause: "1", title: Fee, resolution: none, for: {person: members(board)}, amount: 5_000_000}
`

// readyPeriods lists the periods in which a register has Belova's fee as ready.
func (s *site) readyPeriods() string {
	request := &payoutv1.GetRegisterRequest{Company: "motor", Date: "2025-01-15"}
	register := must(s.root.Ledger.GetRegister(s.Context(), request))
	var periods []string
	for _, row := range register.GetRows() {
		if row.GetPerson() == "belova" && row.GetComponent() == "board" {
			periods = append(periods, row.GetPeriod())
		}
	}
	return strings.Join(periods, " ")
}

func TestAnEditorCannotMakePayPayableByChangingThePolicy(t *testing.T) {
	s := newSite(t, "")
	ctx := t.Context()
	editor := s.key("e", "editor@motor")
	approver := s.key("a", "approver@motor")

	dossier := s.dossier()
	check(t, os.Remove(filepath.Join(dossier, "expenses.csv")))
	const terms = "person,body,role,from\nbelova,board,member,2022-01-01\n"
	check(t, os.WriteFile(filepath.Join(dossier, "terms.csv"), []byte(terms), 0o600))
	for _, table := range []string{"meetings.csv", "attendance.csv"} {
		check(t, os.Remove(filepath.Join(dossier, table)))
	}
	s.mustRun(s.root, "import", dossier)
	must(s.root.Payout.CreatePolicyVersion(ctx, &payoutv1.CreatePolicyVersionRequest{Source: generous}))

	adoption := &payoutv1.Adoption{Company: "motor", From: "2023-01-01", Policy: "generous"}
	adopt := &payoutv1.BatchWriteRequest{Put: &payoutv1.Records{Adoptions: []*payoutv1.Adoption{adoption}}}
	s.refused("adopting it", errorOf(editor.Payout.BatchWrite(ctx, adopt)))
	company := &payoutv1.Company{Id: "motor", Name: "Motor", Policy: "generous"}
	must(editor.Payout.PutCompany(ctx, &payoutv1.PutCompanyRequest{Company: company}))
	if got := s.readyPeriods(); got != "" {
		t.Errorf("after the editor's change, %s is ready", got)
	}

	// Accepting it for one period accepts it from then on.
	calculate := &payoutv1.CalculateStatementRequest{Company: "motor", Period: "2023"}
	latest := must(approver.Payout.CalculateStatement(ctx, calculate))
	must(approver.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
		Company: "motor", Period: "2023", Revision: latest.GetRevision(), Date: "2025-01-10",
	}))
	if got := s.readyPeriods(); got != "2023 2024" {
		t.Errorf("after the approval of 2023, %q is ready", got)
	}
}

func TestCorrectingADateOrAnIDTakesTheRoleThatMovesTheMoney(t *testing.T) {
	s := newHolding(t)
	ctx := t.Context()
	editor := s.key("e", "editor@motor")
	approver := s.key("a", "approver@motor")
	payer := s.key("p", "payer@motor")
	approval := must(approver.Ledger.ApproveStatement(ctx, &payoutv1.ApproveStatementRequest{
		Company: "motor", Period: "2023", Revision: 1, Date: "2024-06-20",
	}))
	payment := must(payer.Ledger.PayRegister(ctx, &payoutv1.PayRegisterRequest{Company: "motor", Date: "2024-07-01"}))

	redate := func(u user, e *payoutv1.Entry) error {
		request := &payoutv1.CorrectDateRequest{Company: "motor", Entry: e.GetSequence(), Date: "2024-06-25"}
		return errorOf(u.Ledger.CorrectDate(ctx, request))
	}
	s.refused("a payer, an approval", redate(payer, approval.GetEntries()[0]))
	s.allowed("an approver, an approval", redate(approver, approval.GetEntries()[0]))
	s.refused("an approver, a payment", redate(approver, payment.GetEntries()[0]))
	s.allowed("a payer, a payment", redate(payer, payment.GetEntries()[0]))

	merge := func(u user, from, into, company string) error {
		request := &attendancev1.MergePeopleRequest{From: from, Into: into, Company: company}
		return errorOf(u.Attendance.MergePeople(ctx, request))
	}
	s.refused("an editor, a payee", merge(editor, "belova", "b", ""))
	s.refused("another company's person", merge(approver, "h-belova", "b", ""))
	s.refused("into another company's person", merge(approver, "belova", "h-belova", ""))
	s.refused("a person whom another company shares", merge(approver, "demina", "d", ""))
	s.allowed("the same, in one's own company", merge(approver, "demina", "d", "motor"))
	s.allowed("an approver, a payee", merge(approver, "belova", "b", ""))
}

func TestASyncThatMayNotMoveAPayeeStoresNothing(t *testing.T) {
	s := newHolding(t)
	editor := s.key("e", "editor@motor")
	renamed := s.dossier("belova", "b2", "38450.00", "30000.00")
	for _, flag := range []string{"--dry-run", "--yes"} {
		status, output := run(t, "import", renamed, "--sync", flag, "--server", s.address, "--token", editor.token)
		if status == 0 || !strings.Contains(output, `would change from "belova" to "b2": key:e needs the role approver in "motor"`) {
			t.Errorf("%s: exit status %d\n%s", flag, status, output)
		}
	}
	if loads := must(s.root.Payout.ListLoads(t.Context(), &payoutv1.ListLoadsRequest{})).GetLoads(); len(loads) > 0 {
		t.Errorf("pay is stopped by %v", loads)
	}

	both := s.key("a", "editor@motor", "approver@motor")
	output := s.mustRun(both, "import", renamed, "--sync", "--dry-run")
	if !strings.Contains(output, "38450 → 30000") {
		t.Errorf("the refused sync has stored the claim:\n%s", output)
	}
	s.mustRun(both, "import", renamed, "--sync")
	must(editor.Attendance.GetPerson(t.Context(), &attendancev1.GetPersonRequest{Id: "b2"}))
}
