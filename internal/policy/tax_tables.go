package policy

import (
	"slices"

	"github.com/tantieme/tantieme/internal/lists"
	"github.com/tantieme/tantieme/internal/measure"
)

// TaxTableUse says that a policy withholds tax by a table from pay in a currency.
type TaxTableUse struct {
	Table    string
	Currency measure.Unit
	// At is where the file names the table.
	At Position
}

// TaxTableUses lists the tables that the policy and its payees name, with each currency that they would tax.
// A component that is exempt whatever the facts may be paid in any.
func (p *Policy) TaxTableUses() []TaxTableUse {
	var uses []TaxTableUse
	for _, c := range p.Components {
		currency := p.PaidIn(c)
		if !currency.IsMoney() {
			continue
		}
		if !c.AlwaysExempt {
			uses = append(uses, TaxTableUse{Table: p.Payment.TaxTable, Currency: currency, At: p.Payment.TaxTableAt})
		}
		for _, payee := range c.Payees {
			uses = append(uses, TaxTableUse{Table: payee.TaxTable, Currency: currency, At: payee.TaxTableAt})
		}
	}
	return lists.Distinct(slices.DeleteFunc(uses, func(use TaxTableUse) bool { return use.Table == "" }))
}
