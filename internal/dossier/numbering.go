package dossier

import (
	"cmp"
	"context"
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strconv"
	"strings"

	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

// An office numbers its meetings within each body, and starts again each year. Meetings that share a number get
// ids such as "1 (audit, 2023)". A meeting that the server already has keeps the id that it has there, so that
// adding a second number 1 to a workbook does not store the first one again.

// qualifiedID matches such an id, and captures the number and the body.
var qualifiedID = regexp.MustCompile(`^(.+?) \((.+), \d{4}(?:-\d\d-\d\d)?\)$`)

func qualify(code, body, when string) string {
	return fmt.Sprintf("%s (%s, %s)", code, shortened(body), when)
}

// shortened keeps a body's id short enough to be a part of another id. It may be the body's whole name.
func shortened(body string) string {
	const longest = 64
	runes := []rune(body)
	if len(runes) <= longest {
		return body
	}
	return fmt.Sprintf("%s…%08x", string(runes[:longest-9]), crc32.ChecksumIEEE([]byte(body)))
}

// codeOf returns the code that a meeting has in its dossier.
func codeOf(m *attendancev1.Meeting) string {
	if parts := qualifiedID.FindStringSubmatch(m.GetId()); parts != nil && parts[2] == shortened(m.GetBody()) {
		return parts[1]
	}
	return m.GetId()
}

func yearOf(m *attendancev1.Meeting) string {
	year, _, _ := strings.Cut(m.GetDate(), "-")
	return year
}

var digits = regexp.MustCompile(`\d{1,9}`)

// serialOf returns a meeting's place in its body's count, which is the first number in its code, or 0.
func serialOf(m *attendancev1.Meeting) int {
	serial, _ := strconv.Atoi(digits.FindString(codeOf(m)))
	return serial
}

// readMeetings is readSheets for the meetings, whose ids are known only once all the rows are.
func (l *loader) readMeetings(ctx context.Context, t *table, duplicates *duplicates, yield func(record) bool) (more bool) {
	var records []record
	byCompany := map[string][]*attendancev1.Meeting{}
	l.readSheets(ctx, t, duplicates, func(r record) bool {
		meeting := r.message.(*attendancev1.Meeting)
		r.hasFullID = codeOf(meeting) != meeting.GetId()
		records = append(records, r)
		byCompany[r.company()] = append(byCompany[r.company()], meeting)
		return true
	})
	for company, rows := range byCompany {
		n := numbering{replaces: l.replaces(t)}
		if l.directory.onServer[company] {
			for _, message := range l.storedOf(ctx, t, company) {
				n.stored = append(n.stored, message.(*attendancev1.Meeting))
			}
		}
		n.giveIDs(rows)
	}

	for _, r := range records {
		hasKey := r.text(t.column("id")) != ""
		if (!hasKey || duplicates.isFirst(r, &l.found)) && !yield(r) {
			return false
		}
	}
	return true
}

// numbering gives ids to one company's meetings.
type numbering struct {
	stored []*attendancev1.Meeting
	// replaces says that the stored meetings which the dossier lacks are about to go.
	replaces bool
}

// numbered is one meeting, and the rows that give it. More than one row is a repeat, which duplicates judges.
type numbered struct {
	rows []*attendancev1.Meeting
	// when is its year, or its day if its body's count started again within the year.
	when string
	id   string
}

func (n numbering) giveIDs(rows []*attendancev1.Meeting) {
	byCode := tellApart(rows)
	storedByCode := map[string][]*attendancev1.Meeting{}
	isNumbered := false
	for _, m := range n.stored {
		storedByCode[codeOf(m)] = append(storedByCode[codeOf(m)], m)
		isNumbered = isNumbered || codeOf(m) != m.GetId()
	}
	for _, sharing := range byCode {
		isNumbered = isNumbered || len(sharing) > 1
	}
	if !isNumbered {
		return
	}
	for code, sharing := range byCode {
		n.chooseIDs(code, sharing, storedByCode[code])
		for _, meeting := range sharing {
			for _, row := range meeting.rows {
				row.Id = meeting.id
			}
		}
	}
}

// chooseIDs sets the ids of the meetings that have one code.
func (n numbering) chooseIDs(code string, sharing []*numbered, stored []*attendancev1.Meeting) {
	taken := map[string]bool{}
	for _, isSame := range sameMeetingTests {
		for _, meeting := range sharing {
			for _, m := range stored {
				if meeting.id == "" && !taken[m.GetId()] && isSame(meeting.rows[0], m) {
					meeting.id = m.GetId()
					taken[meeting.id] = true
				}
			}
		}
	}
	if !n.replaces { // a new meeting must not overwrite another that stays
		for _, m := range stored {
			taken[m.GetId()] = true
		}
	}
	for _, meeting := range sharing {
		row := meeting.rows[0]
		switch qualified := qualify(code, row.GetBody(), meeting.when); {
		case meeting.id != "":
		case len(sharing) == 1 && !taken[code]:
			meeting.id = code
		case taken[qualified]:
			meeting.id = qualify(code, row.GetBody(), row.GetDate())
		default:
			meeting.id = qualified
		}
	}
}

// sameMeetingTests find a row's meeting among the stored ones with its code: as it is, with its day corrected, and
// with its body corrected.
var sameMeetingTests = []func(row, stored *attendancev1.Meeting) bool{
	func(row, stored *attendancev1.Meeting) bool {
		return row.GetBody() == stored.GetBody() && row.GetDate() == stored.GetDate()
	},
	func(row, stored *attendancev1.Meeting) bool {
		return row.GetBody() == stored.GetBody() && yearOf(row) == yearOf(stored)
	},
	func(row, stored *attendancev1.Meeting) bool {
		return row.GetDate() == stored.GetDate() && stored.GetId() == row.GetId()
	},
}

// tellApart returns the different meetings that have each code, earliest first. It leaves out the codes that are
// no numbers.
func tellApart(rows []*attendancev1.Meeting) map[string][]*numbered {
	byDate := slices.SortedStableFunc(slices.Values(rows), func(a, b *attendancev1.Meeting) int {
		return cmp.Compare(a.GetDate(), b.GetDate())
	})
	type bodyYear struct{ body, year string }
	counts := map[bodyYear]*count{}
	byCode := map[string][]*numbered{}
	for _, m := range byDate {
		code := m.GetId()
		if !digits.MatchString(code) || qualifiedID.MatchString(code) {
			continue
		}
		of := bodyYear{m.GetBody(), yearOf(m)}
		if counts[of] == nil {
			counts[of] = &count{current: map[string]*numbered{}, used: map[string]bool{}}
		}
		if meeting, isNew := counts[of].add(m); isNew {
			byCode[code] = append(byCode[code], meeting)
		}
	}
	return byCode
}

// count follows the numbers of one body's meetings through a year. A board that is elected in June may count from 1
// again, and so use a number twice. Any other repeat is a slip.
type count struct {
	// current has the meetings since the count last started, and used the codes of the whole year.
	current    map[string]*numbered
	used       map[string]bool
	lastSerial int
}

// add takes the rows in the order of their dates, and returns the row's meeting.
func (c *count) add(m *attendancev1.Meeting) (meeting *numbered, isNew bool) {
	code := m.GetId()
	if serialOf(m) == 1 && c.lastSerial > 1 {
		clear(c.current)
	}
	c.lastSerial = serialOf(m)

	meeting = c.current[code]
	isNew = meeting == nil
	if isNew {
		meeting = &numbered{when: yearOf(m)}
		if c.used[code] {
			meeting.when = m.GetDate()
		}
	}
	meeting.rows = append(meeting.rows, m)
	c.current[code] = meeting
	c.used[code] = true
	return meeting, isNew
}
