package sheet

import (
	"encoding/xml"
	"path/filepath"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/pkg/civil"
)

// workbook is what the sheets of an XLSX file share. It is read here and not with excelize, whose
// streaming reader tells neither a cell's type nor its format, and so not a date from a number.
type workbook struct {
	path        string
	epoch       civil.Date
	calculation calculation
	// texts is the shared texts, which cells refer to by index, and fonts has the fonts of those that are in runs.
	texts []string
	fonts map[int]runFonts
	// styles has, for each cell style, the Kind and the Power that it gives to a number, and whether it is Struck.
	styles []Cell
	// ruleStrikes says, for each style of conditional formatting, whether it strikes through.
	ruleStrikes []bool
}

// flag is a boolean attribute.
type flag string

func (f flag) isOn() bool  { return f == "1" || f == "true" }
func (f flag) isOff() bool { return f == "0" || f == "false" }

// workbookIndex is a workbook's main part.
type workbookIndex struct {
	XMLName xml.Name `xml:"workbook"`
	Version struct {
		Program string `xml:"appName,attr"`
	} `xml:"fileVersion"`
	Properties struct {
		Date1904 flag `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
	Calculation *calculationSettings `xml:"calcPr"`
}

func openWorkbook(file string) (sheets []Sheet, err error) {
	b := &workbook{path: file, epoch: notation.SpreadsheetEpoch}
	err = unpack(file, func(parts archive) error {
		sheets, err = b.readIndex(parts)
		return err
	})
	return sheets, err
}

// readIndex lists the worksheets, and reads what they share.
func (b *workbook) readIndex(parts archive) ([]Sheet, error) {
	main, err := parts.mainPart()
	if err != nil {
		return nil, err
	}
	var index workbookIndex
	if err := parts.decode(main, &index); err != nil {
		return nil, err
	}
	if index.Properties.Date1904.isOn() {
		b.epoch = civil.On(1904, 1, 1)
	}
	b.calculation = index.calculation()
	links, err := b.readLinks(parts, main)
	if err != nil {
		return nil, err
	}

	var sheets []Sheet
	for _, s := range index.Sheets {
		name := notation.Clean(s.Name)
		l, found := links[s.Link]
		if !found && s.Link != "" { // an old module of macros is listed with no link
			return nil, phrase.FormatError("workbook_file.lacks_sheet", phrase.Args{"Sheet": name})
		}
		if l.kind == "worksheet" { // not a chart
			hidden := s.State == "hidden" || s.State == "veryHidden"
			sheets = append(sheets, &worksheet{book: b, name: name, part: l.part, look: Look{Hidden: hidden}})
		}
		delete(links, s.Link)
	}
	return sheets, nil
}

// readLinks reads the shared texts and the styles, and returns all of the workbook's links by id.
func (b *workbook) readLinks(parts archive, main string) (map[string]link, error) {
	links, err := parts.links(main)
	if err != nil {
		return nil, err
	}
	byID := map[string]link{}
	for _, l := range links {
		byID[l.id] = l
		switch {
		case l.kind == "sharedStrings" && b.texts == nil:
			err = b.readTexts(parts, l.part)
		case l.kind == "styles" && b.styles == nil:
			err = b.readStyles(parts, l.part)
		}
		if err != nil {
			return nil, err
		}
	}
	return byID, nil
}

func (b *workbook) readTexts(parts archive, name string) error {
	var table struct {
		Items []richText `xml:"si"`
	}
	err := parts.decode(name, &table)
	b.texts = make([]string, len(table.Items))
	b.fonts = map[int]runFonts{}
	for i, item := range table.Items {
		b.texts[i] = item.String()
		if len(item.Runs) > 0 {
			b.fonts[i] = item.fonts()
		}
	}
	return err
}

func (b *workbook) name() string { return filepath.Base(b.path) }
