package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/records"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Incomes holds what companies paid their people outside the ledger.
var Incomes = records.Define(records.Spec[*payoutv1.Income]{
	Name: "incomes", Key: []string{"company", "person", "date"},
	Check: func(i *payoutv1.Income, f *check.Fields) {
		f.ID("company", i.GetCompany())
		f.ID("person", i.GetPerson())
		f.Date("date", i.GetDate())
		f.Required("amount", i.GetAmount())
		f.Money("amount", &i.Amount)
	},
	Scope: unread[*payoutv1.Income],
})

// Milestones holds the days that the deadlines for proposals start and end on.
var Milestones = records.Define(records.Spec[*payoutv1.Milestone]{
	Name: "milestones", Key: []string{"company", "period", "name"},
	Check: func(m *payoutv1.Milestone, f *check.Fields) {
		f.ID("company", m.GetCompany())
		f.ID("period", m.GetPeriod())
		f.Name("name", m.GetName())
		f.Date("date", m.GetDate())
	},
	Scope: unread[*payoutv1.Milestone],
})

// unread is the scope of a record that no statement reads.
func unread[M owned](record M) records.Scope {
	return records.Scope{Subject: record.GetCompany(), Company: record.GetCompany()}
}

func milestoneFault(p *policy.Policy, m *payoutv1.Milestone) (protoreflect.Name, error) {
	if _, err := p.Period(m.GetPeriod()); err != nil {
		return "period", err
	}
	names := p.Payment.Milestones()
	if slices.Contains(names, m.GetName()) {
		return "", nil
	}
	return "name", fmt.Errorf("%s has no milestone %q; it has %s", p.ID, m.GetName(), cmp.Or(strings.Join(names, ", "), "none"))
}
