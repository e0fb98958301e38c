package dossier_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// perMeeting pays 1,000 for each meeting attended, with no tax.
const perMeeting = `
id: per-meeting
title: A fee for each meeting
currency: RUB
periods:
  year: {every: year}
components:
  fee: {clause: "1", title: Fee, for: {person: members(board)}, amount: '1000 * size(attended(person, board))'}
payment:
  waiver: {clause: "2"}
`

const (
	belova   = "Белова Анна Петровна"
	karpova  = "Карпова Ирина Олеговна"
	chernova = "Чернова Ирина Олеговна"
	orlov    = "Орлов Глеб Ильич"
	titova   = "Титова Вера Павловна"
)

// director sits on the board for a year, and attends so many of the meetings of 2024.
type director struct {
	id, name       string
	year, meetings int
}

var trio = []director{{"1", belova, 2024, 1}, {"2", karpova, 2024, 2}, {"3", orlov, 2024, 3}}

func boardOf(company string, directors ...director) files {
	f := files{
		"companies.csv":   fmt.Sprintf("id,name,policy\n%s,The %[1]s works,per-meeting\n", company),
		"resolutions.csv": "date,period,decision\n2025-02-03,2024,approve\n",
		"bodies.csv":      "id,name,kind\nboard,Board,board\n",
		"meetings.csv": "id,body,date,form\n" +
			"m1,board,2024-01-10,in_person\nm2,board,2024-02-10,in_person\nm3,board,2024-03-10,in_person\n",
		"people.csv":     "id,name\n",
		"terms.csv":      "person,body,role,from,to\n",
		"attendance.csv": "meeting,person,mode\n",
	}
	for _, d := range directors {
		f["people.csv"] += d.id + "," + d.name + "\n"
		if d.year > 0 {
			f["terms.csv"] += fmt.Sprintf("%s,board,member,%d-01-01,%[2]d-12-31\n", d.id, d.year)
		}
		for i := range d.meetings {
			f["attendance.csv"] += fmt.Sprintf("m%d,%s,in_person\n", i+1, d.id)
		}
	}
	return f
}

// office is a server that has approved the pay of acme's directors for 2024.
type office struct {
	*testing.T
	rpc.Clients
}

func newOffice(t *testing.T, directors ...director) office {
	t.Helper()
	t.Parallel()
	o := office{t, services(t)}
	_, err := o.Payout.CreatePolicyVersion(t.Context(), &payoutv1.CreatePolicyVersionRequest{Source: perMeeting})
	o.check(err)
	o.load(dossier.Options{}, boardOf("acme", directors...))
	return o
}

func paidOffice(t *testing.T, directors ...director) office {
	t.Helper()
	o := newOffice(t, directors...)
	_, err := o.Ledger.PayRegister(t.Context(), &payoutv1.PayRegisterRequest{Company: "acme", Date: "2025-03-03"})
	o.check(err)
	return o
}

func (o office) check(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

func (o office) try(options dossier.Options, f files) (*dossier.Report, error) {
	return try(o, o.Clients, f.write(o), dossier.Reading{}, options)
}

// load returns a report without the warnings of quorum.
func (o office) load(options dossier.Options, f files) *dossier.Report {
	o.Helper()
	report, err := o.try(options, f)
	o.check(err)
	_, err = o.Payout.Settle(o.Context(), &payoutv1.SettleRequest{})
	o.check(err)
	isAboutQuorum := func(w dossier.Fault) bool { return strings.Contains(w.Cause.En, "quorum") }
	report.Warnings = slices.DeleteFunc(report.Warnings, isAboutQuorum)
	return report
}

func (o office) refuse(options dossier.Options, f files, want ...string) []dossier.Fault {
	o.Helper()
	before := stored(o, o.Clients, "acme")
	_, err := o.try(options, f)
	faults := faultsOf(o, err)
	expect(o, faults, want...)
	if after := stored(o, o.Clients, "acme"); !maps.Equal(after, before) {
		o.Errorf("a refused load stored %v", after)
	}
	return faults
}

// sync tries a dry run first, and requires that it foretells the moves and makes none.
func (o office) sync(directors ...director) []dossier.Move {
	o.Helper()
	f := boardOf("acme", directors...)
	before := stored(o, o.Clients, "acme")
	planned := o.load(dossier.Options{Sync: true, DryRun: true}, f).Moves
	if after := stored(o, o.Clients, "acme"); !maps.Equal(after, before) {
		o.Errorf("a dry run stored %v", after)
	}
	moves := o.load(dossier.Options{Sync: true}, f).Moves
	if !slices.Equal(moves, planned) {
		o.Errorf("moved %v, but planned %v", moves, planned)
	}
	return moves
}

// expectPaid requires that the statement gives each director their fee under their id, that the ledger
// has it paid to them, and that it has nothing else but the other balances.
func (o office) expectPaid(directors []director, otherBalances ...string) {
	o.Helper()
	var wantLines []string
	for _, d := range directors {
		if d.year == 2024 {
			wantLines = append(wantLines, fmt.Sprintf("%s %s %d000.00", d.id, d.name, d.meetings))
			otherBalances = append(otherBalances, fmt.Sprintf("%s %s %d000.00 paid %[3]d000.00", d.id, d.name, d.meetings))
		}
	}
	statement, err := o.Payout.CalculateStatement(o.Context(), &payoutv1.CalculateStatementRequest{Company: "acme", Period: "2024"})
	o.check(err)
	var lines []string
	for _, line := range statement.GetLines() {
		lines = append(lines, line.GetPerson()+" "+line.GetPersonName()+" "+line.GetAmount())
	}
	o.expectSet("the statement", lines, wantLines)
	o.expectBalances("acme", otherBalances...)
}

func (o office) expectBalances(company string, want ...string) {
	o.Helper()
	balances, err := o.Ledger.GetBalances(o.Context(), &payoutv1.GetBalancesRequest{Company: company})
	o.check(err)
	var got []string
	for _, b := range balances.GetPeople() {
		got = append(got, fmt.Sprintf("%s %s %s paid %s", b.GetPerson(), b.GetPersonName(), b.GetAwarded(), b.GetPaid()))
	}
	o.expectSet("the ledger", got, want)

	verified, err := o.Ledger.Verify(o.Context(), &payoutv1.VerifyRequest{Company: company})
	o.check(err)
	if len(verified.GetDiscrepancies()) > 0 {
		o.Errorf("verify finds %v", verified.GetDiscrepancies())
	}
}

func (o office) expectSet(what string, got, want []string) {
	o.Helper()
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		o.Fatalf("%s has\n%s\nwant\n%s", what, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func withIDs(directors []director, ids ...string) []director {
	changed := slices.Clone(directors)
	for i, id := range ids {
		changed[i].id = id
	}
	return changed
}

// named is withIDs for a sheet in which the names are the ids.
func named(names ...string) []director {
	changed := withIDs(trio, names...)
	for i, name := range names {
		changed[i].name = name
	}
	return changed
}

func TestASyncFollowsPeopleToTheirNewIDs(t *testing.T) {
	o := paidOffice(t, trio...)
	for _, ids := range [][]string{
		{"1", "7", "3"},          // one is changed
		{"1", "2", "3"},          // and changed back
		{"2", "1", "3"},          // two are swapped
		{"3", "2", "1"},          // all move round
		{belova, karpova, orlov}, // the column is dropped
		{"1", "2", "3"},          // and added again
	} {
		directors := withIDs(trio, ids...)
		moves := o.sync(directors...)
		if len(moves) == 0 || slices.ContainsFunc(moves, func(m dossier.Move) bool { return m.Guessed }) {
			t.Errorf("%q: moved %v", ids, moves)
		}
		o.expectPaid(directors)
	}
	if moves := o.sync(trio...); len(moves) > 0 {
		t.Errorf("the same dossier again moved %v", moves)
	}
}

func TestAPersonsEntriesAndWaiverGoWithThemInASwap(t *testing.T) {
	o := newOffice(t, trio...)
	waiver := &payoutv1.WaivePayRequest{Company: "acme", Person: "1", Period: "2024", Date: "2025-02-10", Amount: "400"}
	_, err := o.Ledger.WaivePay(t.Context(), waiver)
	o.check(err)
	o.sync(withIDs(trio, "2", "1")...)
	_, err = o.Ledger.PayRegister(t.Context(), &payoutv1.PayRegisterRequest{Company: "acme", Date: "2025-03-03"})
	o.check(err)

	o.expectBalances("acme",
		"2 "+belova+" 1000.00 paid 600.00", "1 "+karpova+" 2000.00 paid 2000.00", "3 "+orlov+" 3000.00 paid 3000.00")
	entries, err := o.Ledger.ListEntries(t.Context(), &payoutv1.ListEntriesRequest{Company: "acme", Person: "2"})
	o.check(err)
	var amounts []string
	for _, e := range entries.GetEntries() {
		if e.GetAmount() != "0.00" {
			amounts = append(amounts, e.GetAmount())
		}
	}
	o.expectSet("Belova's list", amounts, []string{"1000.00", "400.00", "600.00"})
}

func TestANewNameWhereTheNameIsTheID(t *testing.T) {
	const mistyped = "Чернва Ирина Олеговна"
	o := paidOffice(t, named(belova, karpova, orlov)...)
	renamed := boardOf("acme", named(belova, chernova, orlov)...)
	faults := o.refuse(dossier.Options{}, renamed, "people.csv, row 3: "+chernova)
	if !strings.Contains(faults[0].Cause.Ru, "будет начислено дважды; загрузите досье с --sync") {
		t.Errorf("in Russian: %s", faults[0].Cause.Ru)
	}

	for _, name := range []string{chernova, mistyped, chernova, titova} {
		directors := named(belova, name, orlov)
		if moves := o.sync(directors...); len(moves) != 1 || !moves[0].Guessed || moves[0].NewName != name {
			t.Errorf("%s: moved %v", name, moves)
		}
		o.expectPaid(directors)
	}
}

func TestAGuessNeedsNoConfirmationBeforeMoneyHasMoved(t *testing.T) {
	o := newOffice(t, named(belova, karpova, orlov)...)
	renamed := named(belova, chernova, orlov)
	expect(t, o.load(dossier.Options{DryRun: true}, boardOf("acme", renamed...)).Warnings, "would be paid twice")
	if moves := o.sync(renamed...); len(moves) != 1 || moves[0].Guessed {
		t.Errorf("moved %v", moves)
	}
}

func TestPeopleWithNoLedgerAreSimplyReplaced(t *testing.T) {
	first := []director{{"1", belova, 2023, 0}, {"2", karpova, 2023, 0}}
	o := newOffice(t, first...)
	report := o.load(dossier.Options{Sync: true}, boardOf("acme", withIDs(first, "2", "3")...))
	if len(report.Moves) > 0 || len(report.Warnings) > 0 {
		t.Errorf("moved %v, and warned %v", report.Moves, report.Warnings)
	}
	if got, want := stored(t, o.Clients, "acme")["people"], "2,"+belova+"\n3,"+karpova; got != want {
		t.Errorf("the people are\n%s", got)
	}
}

func TestANewcomerTakesTheIDOfSomebodyWhoWasPaid(t *testing.T) {
	o := paidOffice(t, trio...)
	directors := []director{{"1", titova, 2025, 0}, trio[1], trio[2]}
	o.refuse(dossier.Options{}, boardOf("acme", directors...), "row 2, column name: the ledger has the pay of "+belova)

	if moves := o.sync(directors...); len(moves) != 1 || moves[0].Successor != titova {
		t.Errorf("moved %v", moves)
	}
	belovasPay := "1~former-1 " + belova + " 1000.00 paid 1000.00"
	o.expectPaid(directors, belovasPay)

	// The newcomer's own pay is hers, and Belova finds hers again under any id.
	directors = append(directors, director{"4", belova, 2024, 1})
	next := boardOf("acme", directors...)
	next["meetings.csv"] += "m4,board,2025-03-10,in_person\n"
	next["attendance.csv"] += "m4,1,in_person\n"
	next["resolutions.csv"] += "2026-02-03,2025,approve\n"
	o.load(dossier.Options{Sync: true}, next)
	o.expectPaid(directors, "1 "+titova+" 1000.00 paid 0.00")
}

func TestAnotherNameUnderTheSameIDAndTerms(t *testing.T) {
	o := paidOffice(t, trio...)
	directors := slices.Clone(trio)
	directors[1].name = chernova
	expect(t, o.load(dossier.Options{Sync: true}, boardOf("acme", directors...)).Warnings, "now counts for "+chernova)

	directors[0].name = titova
	o.refuse(dossier.Options{Sync: true}, boardOf("acme", directors...), `import with --renamed "1"`)
	o.load(dossier.Options{Sync: true, Renamed: []string{"1"}}, boardOf("acme", directors...))
	o.expectPaid(directors)
}

func TestWhatCanBeReadInTwoWaysIsRefused(t *testing.T) {
	o := paidOffice(t, named(belova, karpova, orlov)...)
	directors := named("Ann Reed", "Eve Stone", orlov)
	o.refuse(dossier.Options{Sync: true}, boardOf("acme", directors...), belova, karpova)

	// Keeping them in the table says that the new people are others.
	kept := slices.Concat(directors, []director{{id: belova, name: belova}, {id: karpova, name: karpova}})
	if moves := o.sync(kept...); len(moves) > 0 {
		t.Errorf("moved %v", moves)
	}
}

func TestAPlainImportMovesNobody(t *testing.T) {
	o := paidOffice(t, trio...)
	swapped := boardOf("acme", withIDs(trio, "2", "1")...)
	o.refuse(dossier.Options{}, swapped, "would count as that of "+belova, "would count as that of "+karpova)

	// It leaves a second record of one person, which a sync then joins with the first.
	directors := withIDs(trio, "7")
	expect(t, o.load(dossier.Options{}, boardOf("acme", directors...)).Warnings, "would be paid twice", "the same name")
	if moves := o.sync(directors...); len(moves) != 1 || moves[0].From != "1" || moves[0].To != "7" {
		t.Errorf("moved %v", moves)
	}
	o.expectPaid(directors)

	both := boardOf("acme", append(directors, director{"1", belova, 2025, 0})...)
	o.refuse(dossier.Options{Sync: true}, both, `the id "1" has become "7"`)
}

func TestASyncLeavesAnotherCompanysDirectorsAlone(t *testing.T) {
	o := paidOffice(t, trio...)
	beta := []string{"1 " + belova + " 1000.00 paid 0.00", "2 " + karpova + " 2000.00 paid 0.00"}
	o.load(dossier.Options{Sync: true}, boardOf("beta", trio[:2]...))

	directors := withIDs(trio, "1", "8")
	directors[1].name = chernova
	o.sync(directors...)
	o.expectPaid(directors)
	o.expectBalances("beta", beta...)

	swapped := boardOf("acme", withIDs(directors, "3", "8", "1")...)
	o.refuse(dossier.Options{Sync: true}, swapped, orlov+` cannot take the id "1"`)
	o.load(dossier.Options{Sync: true, OwnPeople: true}, swapped)
	o.load(dossier.Options{Sync: true}, swapped)
	o.expectPaid(withIDs(directors, "3", "8", "acme:1"))
	o.expectBalances("beta", beta...)
}

func TestTwoCompaniesThatNumberTheirOwnPeople(t *testing.T) {
	o := paidOffice(t, trio...)
	beta := []director{{"1", titova, 2024, 1}, {"2", chernova, 2024, 2}}
	o.refuse(dossier.Options{Sync: true}, boardOf("beta", beta...), "in acme that is "+belova, "in acme that is "+karpova)

	o.load(dossier.Options{Sync: true, OwnPeople: true}, boardOf("beta", beta...))
	o.load(dossier.Options{Sync: true}, boardOf("beta", withIDs(beta, "2", "1")...))
	o.expectBalances("beta", "beta:2 "+titova+" 1000.00 paid 0.00", "beta:1 "+chernova+" 2000.00 paid 0.00")
	o.expectPaid(trio)
}

func TestACompanyUnderANewID(t *testing.T) {
	o := paidOffice(t, trio...)
	moved := boardOf("acme", trio...).with(files{"companies.csv": "id,name,policy\nacme2,The acme works,per-meeting\n"})
	o.refuse(dossier.Options{Sync: true}, moved, `companies.csv, row 2, column id: "acme2" is new to the server, which has a ledger`)
	expect(t, o.load(dossier.Options{DryRun: true}, moved).Warnings, `which has The acme works as "acme"`)
}

// failingMerges lets so many merges through.
type failingMerges struct {
	attendancev1.AttendanceServiceClient
	left int
}

var errInterrupted = errors.New("interrupted")

func (c *failingMerges) MergePeople(
	ctx context.Context, r *attendancev1.MergePeopleRequest, options ...grpc.CallOption,
) (*attendancev1.MergePeopleResponse, error) {
	if c.left == 0 {
		return nil, errInterrupted
	}
	c.left--
	return c.AttendanceServiceClient.MergePeople(ctx, r, options...)
}

func TestAnInterruptedHandoverIsCompleted(t *testing.T) {
	// Belova leaves, Karpova and Orlov move up, and Titova comes: three merges free the ids, and three take them.
	directors := []director{{"1", karpova, 2024, 2}, {"2", orlov, 2024, 3}, {"3", titova, 2025, 0}}
	for merges := range 6 {
		t.Run(fmt.Sprint(merges), func(t *testing.T) {
			o := paidOffice(t, trio...)
			broken := o
			broken.Attendance = &failingMerges{o.Attendance, merges}
			if _, err := broken.try(dossier.Options{Sync: true}, boardOf("acme", directors...)); !errors.Is(err, errInterrupted) {
				t.Fatalf("got %v", err)
			}

			o.load(dossier.Options{Sync: true}, boardOf("acme", directors...))
			o.expectPaid(directors, "1~former-1 "+belova+" 1000.00 paid 1000.00")
			if got := stored(t, o.Clients, "acme")["people"]; strings.Contains(got, "interim") {
				t.Errorf("the people are\n%s", got)
			}
		})
	}
}

// holdingOf gives acme and beta the same board in one dossier.
func holdingOf(directors ...director) files {
	f := boardOf("acme", directors...)
	f["companies.csv"] += "beta,Beta,per-meeting\n"
	for _, name := range []string{"resolutions.csv", "bodies.csv", "meetings.csv", "terms.csv", "attendance.csv"} {
		lines := strings.Split(strings.TrimSpace(f[name]), "\n")
		f[name] = "company," + lines[0] + "\n"
		for _, row := range lines[1:] {
			f[name] += "acme," + row + "\nbeta," + row + "\n"
		}
	}
	return f
}

func TestAnInterruptedSwapInAHoldingIsCompleted(t *testing.T) {
	directors := withIDs(trio, "2", "1")
	for _, merges := range []int{1, 3} {
		t.Run(fmt.Sprint(merges), func(t *testing.T) {
			o := paidOffice(t, trio...)
			o.load(dossier.Options{Sync: true}, holdingOf(trio...))
			broken := o
			broken.Attendance = &failingMerges{o.Attendance, merges}
			if _, err := broken.try(dossier.Options{Sync: true}, holdingOf(directors...)); !errors.Is(err, errInterrupted) {
				t.Fatalf("got %v", err)
			}

			o.load(dossier.Options{Sync: true}, holdingOf(directors...))
			o.expectPaid(directors)
			o.expectBalances("beta",
				"2 "+belova+" 1000.00 paid 0.00", "1 "+karpova+" 2000.00 paid 0.00", "3 "+orlov+" 3000.00 paid 0.00")
		})
	}
}

// failingPayout refuses to store, as if the import were stopped once the attendance service has its part.
type failingPayout struct{ payoutv1.PayoutServiceClient }

func (c failingPayout) BatchWrite(
	ctx context.Context, r *payoutv1.BatchWriteRequest, options ...grpc.CallOption,
) (*commonv1.WriteReport, error) {
	if !r.GetValidateOnly() {
		return nil, errInterrupted
	}
	return c.PayoutServiceClient.BatchWrite(ctx, r, options...)
}

func TestASyncThatStoppedBeforeItsHandoverIsCompleted(t *testing.T) {
	o := paidOffice(t, trio...)
	o.sync(withIDs(trio, "4")...)
	directors := []director{{"2", belova, 2024, 1}, {"1", chernova, 2024, 2}, trio[2], {"4", titova, 2025, 0}}
	broken := o
	broken.Payout = failingPayout{o.Payout}
	if _, err := broken.try(dossier.Options{Sync: true}, boardOf("acme", directors...)); !errors.Is(err, errInterrupted) {
		t.Fatalf("got %v", err)
	}

	o.sync(directors...)
	o.expectPaid(directors)
}

func TestRenumberingRemovesNoRows(t *testing.T) {
	directors := append(slices.Clone(trio), director{"4", titova, 2025, 0})
	o := paidOffice(t, directors...)
	directors = withIDs(directors, "2", "3", "4", "1")
	if report := o.load(dossier.Options{Sync: true}, boardOf("acme", directors...)); len(report.Removals) > 0 {
		t.Errorf("removed %v", report.Removals)
	}
	o.expectPaid(directors)
}

func TestRandomRenumberingsPayNobodyTwice(t *testing.T) {
	o := paidOffice(t, trio...)
	random := rand.New(rand.NewPCG(1, 2))
	directors := append(slices.Clone(trio), director{"4", titova, 2025, 0})
	for range 12 {
		for i, n := range random.Perm(5)[:len(directors)] {
			directors[i].id = fmt.Sprint(n + 1)
		}
		o.load(dossier.Options{Sync: true}, boardOf("acme", directors...))
		o.expectPaid(directors)
	}
}
