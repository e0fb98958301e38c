package office

import (
	"fmt"
	"strings"
)

// regulation is a policy that can be rewritten without changing what anybody earns.
type regulation struct {
	id string
	// annual are the components of the annual fee, which needs a resolution.
	annual []component
	// fees and expenses name the components that pay for meetings and claims. They need no resolution.
	fees, expenses string
	taxTable       string
	yearStarts     string
}

type component struct {
	name   string
	shares int64
}

// expensesPrefix starts every name of the component that repays expenses.
const expensesPrefix = "costs"

func (r *regulation) shares() (total int64) {
	for _, c := range r.annual {
		total += c.shares
	}
	return total
}

func (r *regulation) source() string {
	var annual strings.Builder
	for _, c := range r.annual {
		const format = "  %s: {clause: \"1\", title: Annual fee, for: {person: members(board)}, amount: share * %d}\n"
		fmt.Fprintf(&annual, format, c.name, c.shares)
	}
	return fmt.Sprintf(`id: %s
title: A made-up regulation
currency: RUB
periods:
  year: {every: year, starts: %s}
parameters:
  share: {clause: "1", title: One share of the annual fee, value: 100_000}
components:
%s  %s:
    clause: "2"
    title: Meeting fee
    resolution: none
    for: {person: members(board), meeting: 'attended(person, board)'}
    amount: %d
  %s:
    clause: "3"
    title: Travel
    resolution: none
    for: {expense: expenses, person: expense.person}
    amount: expense.amount
payment:
  tax_table: %s
  waiver: {clause: "4"}
  hold: {clause: "5", status: sued, cancelled_by: convicted}
`, r.id, r.yearStarts, annual.String(), r.fees, meetingFee, r.expenses, r.taxTable)
}
