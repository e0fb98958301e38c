package report

import (
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

var holdingUnitColumn = column{"unit", textCell, phrase.ID("column.holding_unit")}

var holdingColumns = []column{
	csvOnly("company"),
	csvOnly("person"),
	recipientNameColumn,
	periodColumn,
	componentColumn,
	paidForColumn,
	{"grant_date", dateCell, phrase.ID("column.grant_date")},
	holdingUnitColumn,
	{"granted", amountCell, phrase.ID("column.granted")},
	{"vested", amountCell, phrase.ID("column.vested")},
	{"unvested", amountCell, phrase.ID("column.unvested")},
	{"forfeited", amountCell, phrase.ID("column.forfeited")},
	{"waived", amountCell, phrase.ID("column.waived")},
	{"delivered", amountCell, phrase.ID("column.delivered")},
	{"deliverable", amountCell, phrase.ID("column.deliverable")},
	{"held", amountCell, phrase.ID("column.held")},
	{"returnable", amountCell, phrase.ID("column.returnable")},
	csvOnly("line"),
}

// Holdings lists where people's units stand on a day.
func Holdings(company, day string, holdings []*payoutv1.Holding) *Listing {
	title := phrase.Collect(func(language phrase.Language) string {
		l := localeOf(language)
		return l.Format("listing.holdings", phrase.Args{"Company": company, "Date": l.Date(day)})
	})
	listing := &Listing{title: title, columns: holdingColumns}
	for _, h := range holdings {
		listing.addRow(
			company,
			h.GetPerson(),
			h.GetPersonName(),
			h.GetPeriod(),
			h.GetComponent(),
			paidFor(h.GetLine()),
			h.GetGrantDate(),
			h.GetUnit(),
			h.GetGranted(),
			h.GetVested(),
			h.GetUnvested(),
			h.GetForfeited(),
			h.GetWaived(),
			h.GetDelivered(),
			h.GetDeliverable(),
			h.GetHeld(),
			h.GetReturnable(),
			h.GetLine(),
		)
	}
	return listing
}

var comingColumns = []column{
	csvOnly("company"),
	csvOnly("person"),
	recipientNameColumn,
	periodColumn,
	componentColumn,
	paidForColumn,
	{"date", dateCell, phrase.ID("column.date")},
	{"event", wordCell, phrase.ID("column.vesting_event")},
	{"amount", amountCell, phrase.ID("column.count")},
	holdingUnitColumn,
	clauseColumn,
	csvOnly("line"),
}

// ComingVesting lists the days on which the unvested units of some grants will vest or be forfeited.
func ComingVesting(company string, grants []*payoutv1.Holding) *Listing {
	listing := &Listing{title: phrase.Format("listing.coming_vesting", phrase.Args{"Company": company}), columns: comingColumns}
	for _, h := range grants {
		for _, part := range h.GetComing() {
			event := "vesting"
			if part.GetForfeited() {
				event = "forfeiture"
			}
			listing.addRow(
				company,
				h.GetPerson(),
				h.GetPersonName(),
				h.GetPeriod(),
				h.GetComponent(),
				paidFor(h.GetLine()),
				part.GetDate(),
				event,
				part.GetAmount(),
				h.GetUnit(),
				part.GetClause(),
				h.GetLine(),
			)
		}
	}
	return listing
}
