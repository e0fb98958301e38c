package payout_test

import (
	"fmt"
	"strings"
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/services/payout/internal/tables"
)

// recordedByLedger lists the resolutions and then the waivers that the ledger of the company "a" recorded by itself.
func (env *testEnv) recordedByLedger() string {
	env.t.Helper()
	const request = `company:"a" recorded_by_ledger:true`
	var found []string
	for _, r := range rt.Call(env.t, env.Payout.ListResolutions, request).GetResolutions() {
		if r.GetComponent() == "board" {
			found = append(found, "resolution "+r.GetDate())
		}
	}
	for _, w := range rt.Call(env.t, env.Payout.ListWaivers, request).GetWaivers() {
		found = append(found, w.GetPerson()+" "+w.GetDate())
	}
	return strings.Join(found, ", ")
}

// redate corrects the date of the last entry of a kind in the ledger of the company "a".
func (env *testEnv) redate(kind payoutv1.EntryKind, date string) {
	env.t.Helper()
	var sequence int64
	for _, e := range env.entries("a") {
		if e.GetKind() == kind {
			sequence = e.GetSequence()
		}
	}
	rt.Call(env.t, env.Ledger.CorrectDate, fmt.Sprintf(`company:"a" entry:%d date:%q`, sequence, date))
}

func TestTheLedgersRecordsAreToldFromAClients(t *testing.T) {
	t.Parallel()
	env := newEnv(t).withApprovedAward()
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-21" amount:"100"`)
	rt.Call(t, env.Payout.BatchWrite, `put {waivers {`+soloInA+`period:"2023" date:"2024-06-22" amount:"200"}}`)
	equal(t, "at first", env.recordedByLedger(), "resolution 2024-06-20, solo 2024-06-21")

	rt.Call(t, env.Payout.BatchWrite, `put {
		resolutions {company:"a" period:"2023" component:"board" date:"2024-06-20" decision:DECISION_APPROVE}
		waivers {`+soloInA+`period:"2023" date:"2024-06-21" amount:"100"}}`)
	equal(t, "sent again as they are", env.recordedByLedger(), "resolution 2024-06-20, solo 2024-06-21")

	report := rt.Call(t, env.Payout.BatchWrite, `put {
		resolutions {company:"a" period:"2023" component:"board" date:"2024-06-20" decision:DECISION_APPROVE due:"2024-07-01"}
		waivers {`+soloInA+`period:"2023" date:"2024-06-21" amount:"150"}}`)
	equal(t, "changed by a client", env.recordedByLedger(), "")
	equal(t, "warnings", len(report.GetWarnings()), 2)
	contains(t, "a warning", report.GetWarnings()[0].GetMessage().GetEn(), "it replaces what 'tantieme approve'")
}

func TestARecordKeepsItsOriginUnderANewDateOrID(t *testing.T) {
	t.Parallel()
	env := newEnv(t).withApprovedAward()
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-21" amount:"100"`)
	env.redate(payoutv1.EntryKind_ENTRY_KIND_WAIVER, "2024-06-25")
	rt.Call(t, env.Payout.BatchWrite, `put {waivers {`+soloInA+`period:"2023" date:"2024-06-22" amount:"200"}}`)
	env.redate(payoutv1.EntryKind_ENTRY_KIND_WAIVER, "2024-06-26")
	env.redate(payoutv1.EntryKind_ENTRY_KIND_APPROVAL, "2024-06-19")
	equal(t, "redated", env.recordedByLedger(), "resolution 2024-06-19, solo 2024-06-25")

	rt.Call(t, env.Attendance.MergePeople, `from:"solo" into:"single"`)
	env.settle()
	equal(t, "merged", env.recordedByLedger(), "resolution 2024-06-19, single 2024-06-25")
}

func TestAnUpgradeFindsWhatTheLedgerRecorded(t *testing.T) {
	env := newSyncEnv(t, claimed("e1", "2023-04-03", "70"))
	env.sync("", waived("bonus", "2024-06-01", "10")) // in advance, and straight after the claim's entry
	env.sync("", approved("fee", "2024-06-20"))
	env.approve("a", "2023", "2024-06-25", "")
	const request = `company:"a" recorded_by_ledger:true`
	upgrade := func() {
		migration := string(must(tables.Migrations.ReadFile("migrations/0004_recorded_by_ledger.sql")))
		env.tamper(`UPDATE resolutions SET "recorded_by_ledger" = ''`)
		env.tamper(`UPDATE waivers SET "recorded_by_ledger" = ''`)
		for _, statement := range strings.Split(migration, ";\n") {
			if strings.Contains(statement, "UPDATE") {
				env.tamper(statement)
			}
		}
	}
	upgrade()
	resolutions := rt.Call(t, env.Payout.ListResolutions, request).GetResolutions()
	if len(resolutions) != 1 || resolutions[0].GetComponent() != "bonus" {
		t.Errorf("got %v, want the resolution on the bonus", resolutions)
	}
	equal(t, "a waiver in advance", env.recordedByLedger(), "")

	env.sync(waived("bonus", "2024-06-01", "10"), "")
	rt.Call(t, env.Ledger.WaivePay, soloInA+`period:"2023" date:"2024-06-26" amount:"100"`)
	env.sync("", waived("", "2024-06-27", "200"))
	upgrade()
	equal(t, "waivers of what is owed", env.recordedByLedger(), "solo 2024-06-26")
}
