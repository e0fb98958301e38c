package payout_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

// These tests remove and re-key records as a sync does, with the removals and the puts in one BatchWrite.

// plainPolicy withholds no tax, so that the sums are plain to see.
const plainPolicy = `id: plain
title: A fee, a bonus and costs
currency: RUB
periods: {year: {every: year}}
parameters:
  rate: {clause: "1", title: The fee, value: 1000}
components:
  fee: {clause: "1", title: Fee, for: {person: members(board)}, amount: rate, due: {on: 'add_days(resolution.date, 30)'}}
  bonus: {clause: "2", title: Bonus, for: {person: members(board)}, amount: 500, proposal: {days: 10}}
  costs: {clause: "3", title: Costs, resolution: none, for: {expense: expenses, person: expense.person}, amount: expense.amount}
payment:
  waiver: {clause: "4"}
  hold: {clause: "5", status: sued, cancelled_by: convicted}
`

// later is a day after every resolution and payment of these tests.
const later = "2024-12-31"

// syncEnv has the company "a" under plainPolicy. Its one director is "solo".
type syncEnv struct{ *testEnv }

func newSyncEnv(t *testing.T, records ...string) syncEnv {
	t.Parallel()
	env := syncEnv{newEnv(t)}
	env.uploadPolicy(plainPolicy, "")
	env.addSmallBoard("a")
	env.putCompany("a", "plain")
	env.sync("", strings.Join(records, ""))
	return env
}

func approved(component, date string) string {
	return resolved(component, date, "decision:DECISION_APPROVE")
}
func refused(component, date string) string {
	return resolved(component, date, "decision:DECISION_REFUSE")
}

func resolved(component, date, rest string) string {
	return fmt.Sprintf(`resolutions {company:"a" period:"2023" component:%q date:%q %s} `, component, date, rest)
}

func waived(component, date, amount string) string {
	return fmt.Sprintf(`waivers {%s period:"2023" component:%q date:%q amount:%q} `, soloInA, component, date, amount)
}

func claimed(id, date, amount string) string {
	const format = `expenses {%s id:%q date:%q submitted:%[3]q amount:%q purpose:EXPENSE_PURPOSE_TRIP kind:EXPENSE_KIND_RAIL} `
	return fmt.Sprintf(format, soloInA, id, date, amount)
}

func rateOf(value string) string {
	return fmt.Sprintf(`parameters {company:"a" name:"rate" value:%q} `, value)
}

func adoptedNext(from string) string {
	return fmt.Sprintf(`adoptions {company:"a" policy:"next" from:%q} `, from)
}

func batchOf(remove, put string) string { return "delete {" + remove + "} put {" + put + "} " }

// sync checks a batch, which must leave the ledger alone, and then writes it. It returns the warnings, one a line.
func (env syncEnv) sync(remove, put string) string {
	env.t.Helper()
	before := len(env.entries("a"))
	rt.Call(env.t, env.Payout.BatchWrite, batchOf(remove, put)+"validate_only:true")
	equal(env.t, "entries after a check", len(env.entries("a")), before)

	var warnings []string
	for _, w := range rt.Call(env.t, env.Payout.BatchWrite, batchOf(remove, put)).GetWarnings() {
		warnings = append(warnings, w.GetField()+": "+w.GetMessage().GetEn())
	}
	env.balances("a") // it waits for what follows from the write
	return strings.Join(warnings, "\n")
}

// wantRefusedSync requires a batch and its check to fail at a field, with some words.
func (env syncEnv) wantRefusedSync(remove, put, field, words string) {
	env.t.Helper()
	for _, mode := range []string{"validate_only:true", ""} {
		violations := fault.Violations(rt.Try(env.t, env.Payout.BatchWrite, batchOf(remove, put)+mode))
		if len(violations) != 1 {
			env.t.Fatalf("with %q, got the faults %v, want one", mode, violations)
		}
		equal(env.t, "the field", violations[0].Field, field)
		contains(env.t, "the refusal", violations[0].Description.In(phrase.English), words)
	}
}

// want requires solo's balance, and that the ledger verifies.
func (env syncEnv) want(what, balance string) {
	env.t.Helper()
	equal(env.t, what, strings.ReplaceAll(env.balance("a", "solo"), ".00", ""), balance)
	equal(env.t, what+": discrepancies", env.discrepancies("a"), "")
}

func (env syncEnv) pay() { env.payRegister("a", "2024-07-01") }

func (env syncEnv) warnings() string { return warningTexts(env.register("a", later).GetNotices()) }

// renameFee uploads plainPolicy with the fee under the name "retainer".
func (env syncEnv) renameFee() {
	env.uploadPolicy(strings.Replace(plainPolicy, "  fee:", "  retainer:", 1), "")
}
