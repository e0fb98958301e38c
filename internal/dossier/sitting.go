package dossier

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// Where a sheet does not say which of several meetings a row is about, it is the one whose body the person sat in.

// termsByPerson is one company's terms of office.
type termsByPerson map[string][]*attendancev1.Term

// termsOf returns a company's terms in the dossier and on the server.
func (l *loader) termsOf(ctx context.Context, company string) termsByPerson {
	offices := l.indexesOf(terms).offices
	if offices[company] != nil {
		return offices[company]
	}
	var all []proto.Message
	for _, r := range l.records[terms] {
		if r.company() == company {
			all = append(all, r.message)
		}
	}
	if !l.replaces(terms) {
		all = append(all, l.storedOf(ctx, terms, company)...)
	}

	offices[company] = termsByPerson{}
	for _, message := range all {
		term := message.(*attendancev1.Term)
		person := strings.TrimPrefix(term.GetPerson(), ownID(company, ""))
		isSame := func(o *attendancev1.Term) bool {
			return o.GetBody() == term.GetBody() && o.GetRole() == term.GetRole() && o.GetFrom() == term.GetFrom()
		}
		if !slices.ContainsFunc(offices[company][person], isSame) { // the dossier's row replaces the stored one
			offices[company][person] = append(offices[company][person], term)
		}
	}
	return offices[company]
}

// satAt keeps the meetings on whose day the person in a row was in the body that met.
func (r *reader) satAt(company string, h *header, row sheet.Row, ids []string) []string {
	found := r.find(r.ctx, people, company, h.cell(row, "person").Text)
	if len(found) != 1 { // the row has a fault of its own
		return ids
	}
	held := r.termsOf(r.ctx, company)[strings.TrimPrefix(found[0], ownID(company, ""))]
	return r.keep(company, ids, func(m *attendancev1.Meeting) bool {
		return slices.ContainsFunc(held, func(term *attendancev1.Term) bool {
			hasEnded := term.GetTo() != "" && term.GetTo() < m.GetDate()
			return term.GetBody() == m.GetBody() && term.GetFrom() <= m.GetDate() && !hasEnded
		})
	})
}

// markPlace is a row of a list of attendance, or with no row a column of a grid.
type markPlace struct {
	header *header
	row    int
}

// settleBySitting returns the one of several meetings that a row can be about, or else all of them.
func (r *reader) settleBySitting(company string, h *header, row sheet.Row, ids []string) []string {
	if r.settled == nil {
		r.settled = map[markPlace]string{}
		for _, group := range r.findBlocks() {
			group.settle(r.grid != nil, r.settled)
		}
	}
	if id := r.settled[r.placeOf(h, row)]; id != "" {
		return []string{id}
	}
	if own := r.satAt(company, h, row, ids); len(own) == 1 && r.grid == nil {
		return own
	}
	return ids
}

func (r *reader) placeOf(h *header, row sheet.Row) markPlace {
	if r.grid != nil {
		return markPlace{header: h}
	}
	return markPlace{header: h, row: row.Number}
}

// block is marks that belong to one meeting: a column of a grid, or neighbouring rows of a list with one number.
type block struct {
	places []markPlace
	people map[string]bool
	// fits has the meetings at which all of those who took part were in office.
	fits []string
}

// blockGroup is the blocks that have the same meetings to choose from.
type blockGroup struct {
	meetings []string
	blocks   []*block
	// repeatsPerson says that a block has somebody twice, and so is more than one meeting.
	repeatsPerson bool
}

// findBlocks reads the sheet ahead for the marks whose meeting is in doubt.
func (r *reader) findBlocks() map[string]*blockGroup {
	groups := map[string]*blockGroup{}
	// open has the block that each header's next mark may add to, by the key of its group.
	open := map[*header]map[string]*block{}
	for row := range r.header.recordRows(r.source, r.newFooter()) {
		company := cmp.Or(r.directory.companyNamed(r.header.cell(row, "company").Text), r.directory.defaultCompany)
		for _, h := range r.recordHeaders {
			mark := h.cell(row, "mode").Text
			if r.grid != nil && !isMark(mark) {
				continue
			}
			ids, _ := r.meetingsMeant(company, h, row)
			if len(ids) < 2 {
				delete(open, h)
				continue
			}
			key := company + "\n" + strings.Join(ids, "\n")
			if groups[key] == nil {
				groups[key] = &blockGroup{meetings: ids}
			}
			group := groups[key]
			b := open[h][key]
			if b == nil {
				b = &block{people: map[string]bool{}, fits: ids}
				group.blocks = append(group.blocks, b)
				open[h] = map[string]*block{key: b}
			}

			person := strings.Join(r.find(r.ctx, people, company, h.cell(row, "person").Text), "\n")
			group.repeatsPerson = group.repeatsPerson || b.people[person] && person != ""
			b.people[person] = true
			b.places = append(b.places, r.placeOf(h, row))
			if attendance.column("mode").words.Meaning(mark) != wire.Word(attendancev1.Mode_MODE_ABSENT) {
				b.fits = r.satAt(company, h, row, b.fits)
			}
		}
	}
	return groups
}

// settle gives each block the one meeting that is left for it, if that works out for all of them. In a list,
// neighbouring rows are sure to be of one meeting only if there are as many blocks as meetings.
func (g *blockGroup) settle(isGrid bool, settled map[markPlace]string) {
	if !isGrid && (g.repeatsPerson || len(g.blocks) != len(g.meetings)) {
		return
	}
	chosen := map[*block]string{}
	for len(chosen) < len(g.blocks) {
		i := slices.IndexFunc(g.blocks, func(b *block) bool { return chosen[b] == "" && len(b.fits) == 1 })
		if i < 0 {
			return
		}
		id := g.blocks[i].fits[0]
		chosen[g.blocks[i]] = id
		for _, b := range g.blocks {
			b.fits = slices.DeleteFunc(slices.Clone(b.fits), func(other string) bool { return other == id })
		}
	}
	for b, id := range chosen {
		for _, place := range b.places {
			settled[place] = id
		}
	}
}
