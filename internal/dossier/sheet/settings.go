package sheet

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

// settings gathers what a sheet's part says of the whole sheet.
type settings struct {
	book   *workbook
	look   Look
	merges []area
	// scope has the areas of the latest filter or conditional format, until a condition or a rule takes them.
	scope []area
	// inFormula says that the latest cell has a formula.
	inFormula, hasResults bool
}

// readSettings finds the merged cells and the sheet's look, with the filters of its tables.
func (s *worksheet) readSettings(parts archive) error {
	found := settings{book: s.book, look: Look{Hidden: s.look.Hidden}, merges: []area{}}
	if err := parts.open(s.part, MaxFile, found.read); err != nil {
		return err
	}
	// Tables only show why rows are hidden, so it is no fault if they cannot be read.
	links, _ := parts.links(s.part)
	seen := map[string]bool{}
	for _, l := range links {
		if l.kind == "table" && !seen[partKey(l.part)] {
			seen[partKey(l.part)] = true
			_ = parts.open(l.part, MaxHeld, found.read)
		}
	}
	slices.SortFunc(found.merges, func(a, b area) int { return a.top - b.top })
	s.merges = found.merges
	s.look = found.look
	s.hasResults = found.hasResults
	return nil
}

// read skips from tag to tag without decoding the XML, since most settings are listed after the rows.
func (s *settings) read(part io.Reader) error {
	tags := bufio.NewReaderSize(part, 64<<10)
	sinceTag := 0 // the bytes read since the last '<'
	for {
		tag, err := tags.ReadSlice('<')
		switch {
		case errors.Is(err, bufio.ErrBufferFull):
			sinceTag += len(tag)
			if sinceTag > MaxRow {
				return errLongRow
			}
		case errors.Is(err, io.EOF):
			s.add(tag)
			return nil
		case err != nil:
			return err
		default:
			sinceTag = 0
			s.add(tag)
		}
	}
}

// add takes what follows a '<'.
func (s *settings) add(tag []byte) {
	switch string(tagName(tag)) {
	case "c":
		s.inFormula = false
	case "f":
		s.inFormula = true
	case "v":
		if s.inFormula && !s.hasResults {
			_, value, _ := strings.Cut(strings.TrimSuffix(string(tag), "<"), ">")
			s.hasResults = !isPlaceholder(value)
		}
	case "mergeCell":
		merge, ok := parseArea(attribute(parseTag(tag), "ref"))
		if ok && merge.left < MaxColumns {
			s.merges = append(s.merges, merge)
		}
	case "col":
		s.addColumns(parseTag(tag))
	case "autoFilter":
		s.scope = parseAreas(attribute(parseTag(tag), "ref"))
	case "filters", "customFilters", "dynamicFilter", "top10", "colorFilter", "iconFilter":
		s.look.filtered = append(s.look.filtered, s.scope...)
		s.scope = nil
	case "conditionalFormatting":
		s.scope = parseAreas(attribute(parseTag(tag), "sqref"))
	case "cfRule":
		style, err := strconv.Atoi(attribute(parseTag(tag), "dxfId"))
		if err == nil && at(s.book.ruleStrikes, style) {
			s.look.struckByRule = append(s.look.struckByRule, s.scope...)
			s.scope = nil
		}
	}
}

func (s *settings) addColumns(element xml.StartElement) {
	if isHidden(element, "width") {
		s.look.hiddenColumns.add(element)
	}
	style, err := strconv.Atoi(attribute(element, "style"))
	if err == nil && s.book.strikes(style) {
		s.look.struckColumns.add(element)
	}
}

// tagName returns the name of an opening tag without its prefix, or nothing for a closing tag.
func tagName(tag []byte) []byte {
	start := 0
	for i, b := range tag {
		switch {
		case b == ':':
			start = i + 1
		case b <= ' ', b == '/', b == '>':
			return tag[start:i]
		}
	}
	return nil
}

// parseTag returns an element with no attributes for a damaged tag.
func parseTag(tag []byte) xml.StartElement {
	token, _ := xml.NewDecoder(bytes.NewReader(append([]byte("<"), tag...))).RawToken()
	element, _ := token.(xml.StartElement)
	return element
}

// parseAreas reads a list such as "A1:B2 D4".
func parseAreas(references string) []area {
	var areas []area
	for reference := range strings.FieldsSeq(references) {
		if a, ok := parseArea(reference); ok {
			areas = append(areas, a)
		}
	}
	return areas
}
