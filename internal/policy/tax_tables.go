package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
)

// noTax stands for a table's id where nothing is to be withheld.
const noTax = "none"

// TaxTableUse says that a policy withholds tax by a table from pay in a currency.
type TaxTableUse struct {
	Table    string
	Currency measure.Unit
	// At is where the file names the table.
	At Position
}

// TaxTableOf returns the table that taxes a component's pay: its own, or else the policy's. Its Table is empty
// if there is none.
func (p *Policy) TaxTableOf(c *Component) TaxTableUse {
	use := TaxTableUse{Table: c.TaxTable, Currency: p.PaidIn(c), At: c.TaxTableAt}
	switch c.TaxTable {
	case "":
		use.Table = p.Payment.TaxTable
		use.At = p.Payment.TaxTableAt
	case noTax:
		use.Table = ""
	}
	return use
}

// LacksTaxTable reports whether neither a component nor its policy says how it is taxed.
func (p *Policy) LacksTaxTable(c *Component) bool {
	return c.TaxTable == "" && p.Payment.TaxTable == ""
}

// TaxesSeparately reports whether a component's table has a year apart from that of the policy's table. If the
// policy names none, and its components name only one, that one stands for it.
func (p *Policy) TaxesSeparately(c *Component) bool {
	table := p.TaxTableOf(c).Table
	if table == "" {
		return false
	}
	if p.Payment.TaxTable != "" {
		return table != p.Payment.TaxTable
	}
	return slices.ContainsFunc(p.Components, func(other *Component) bool {
		otherTable := p.TaxTableOf(other).Table
		return otherTable != "" && otherTable != table
	})
}

// TaxTableUses lists the tables that the policy, its components and their payees name, with each currency that they
// would tax. A component that is exempt whatever the facts may be paid in any.
func (p *Policy) TaxTableUses() []TaxTableUse {
	var uses []TaxTableUse
	for _, c := range p.Components {
		currency := p.PaidIn(c)
		if !currency.IsMoney() {
			continue
		}
		if !c.AlwaysExempt {
			uses = append(uses, p.TaxTableOf(c))
		}
		for _, payee := range c.Payees {
			uses = append(uses, TaxTableUse{Table: payee.TaxTable, Currency: currency, At: payee.TaxTableAt})
		}
	}
	return lists.Distinct(slices.DeleteFunc(uses, func(use TaxTableUse) bool { return use.Table == "" }))
}
