package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/pkg/civil"
)

var (
	// zipSignature starts an .xlsx file.
	zipSignature = []byte("PK\x03\x04")
	// oleSignature starts an .xls file, and an .xlsx file with a password.
	oleSignature = []byte("\xd0\xcf\x11\xe0")
)

// workbook is what the sheets of an XLSX file share. It is read here and not with excelize, whose
// streaming reader tells neither a cell's type nor its format, and so not a date from a number.
type workbook struct {
	path  string
	epoch civil.Date
	// texts is the shared texts, which cells refer to by index.
	texts []string
	// styles has, for each cell style, the Kind and the Power that it gives to a number.
	styles []Cell
}

func openWorkbook(file string) (sheets []Sheet, err error) {
	b := &workbook{path: file, epoch: notation.SpreadsheetEpoch}
	err = b.unpack(func(parts *zip.Reader) error {
		sheets, err = b.readIndex(parts)
		return err
	})
	return sheets, err
}

// unpack opens the archive, checks its size, and calls use with its parts.
func (b *workbook) unpack(use func(*zip.Reader) error) error {
	file, size, err := open(b.path, MaxFile)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	parts, err := zip.NewReader(file, size)
	if err != nil {
		start := make([]byte, len(oleSignature))
		if _, err := file.ReadAt(start, 0); err == nil && bytes.Equal(start, oleSignature) {
			return errors.New("has a password, or is in the old .xls format; save it as .xlsx without a password")
		}
		return errors.New("is not an XLSX workbook, or is cut short")
	}

	// The stated sizes can be trusted, since package zip fails on a part that outgrows its own.
	var unpacked uint64
	for _, part := range parts.File {
		unpacked += min(part.UncompressedSize64, MaxFile+1) // capped, so that the sum cannot overflow
		if unpacked > MaxFile {
			return fmt.Errorf("unpacks to more than the limit of %d MiB; keep the largest tables in CSV files",
				MaxFile>>20)
		}
	}
	return use(parts)
}

// readIndex lists the worksheets, and reads what they share.
func (b *workbook) readIndex(parts *zip.Reader) ([]Sheet, error) {
	var index struct {
		Properties struct {
			Date1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := readPart(parts, "xl/workbook.xml", func(d *xml.Decoder) error { return d.Decode(&index) }); err != nil {
		return nil, err
	}
	if index.Properties.Date1904 == "1" || index.Properties.Date1904 == "true" {
		b.epoch = civil.On(1904, 1, 1)
	}
	worksheets, err := b.readLinks(parts)
	if err != nil {
		return nil, err
	}

	var sheets []Sheet
	for _, s := range index.Sheets {
		if part, ok := worksheets[s.Link]; ok { // not a chart
			sheets = append(sheets, &worksheet{book: b, name: notation.Clean(s.Name), part: part})
			delete(worksheets, s.Link)
		}
	}
	return sheets, nil
}

// readLinks follows the workbook's links to its parts. It reads the shared texts and the styles, and returns
// the name of each worksheet's part by the link's id.
func (b *workbook) readLinks(parts *zip.Reader) (map[string]string, error) {
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := readPart(parts, "xl/_rels/workbook.xml.rels", func(d *xml.Decoder) error { return d.Decode(&links) })
	if err != nil {
		return nil, err
	}

	worksheets := map[string]string{}
	for _, link := range links.Links {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		kind := path.Base(link.Type)
		switch {
		case kind == "worksheet":
			worksheets[link.ID] = part
		case kind == "sharedStrings" && b.texts == nil:
			err = readPart(parts, part, b.readTexts)
		case kind == "styles" && b.styles == nil:
			err = readPart(parts, part, b.readStyles)
		}
		if err != nil {
			return nil, err
		}
	}
	return worksheets, nil
}

func (b *workbook) readTexts(d *xml.Decoder) error {
	var table struct {
		Items []richText `xml:"si"`
	}
	err := d.Decode(&table)
	b.texts = make([]string, len(table.Items))
	for i, item := range table.Items {
		b.texts[i] = item.String()
	}
	return err
}

func (b *workbook) name() string { return filepath.Base(b.path) }

// readPart decodes a part that is held in memory whole.
func readPart(parts *zip.Reader, name string, read func(*xml.Decoder) error) error {
	return openPart(parts, name, MaxHeld, func(part io.Reader) error { return read(xml.NewDecoder(part)) })
}

// openPart calls read with a part of the archive. Any error of read's but one of a limit is reported as damage.
func openPart(parts *zip.Reader, name string, limit int64, read func(io.Reader) error) error {
	part, err := parts.Open(name)
	if err != nil {
		return fmt.Errorf("is not a whole XLSX workbook: it lacks %.80s", name)
	}
	defer func() { _ = part.Close() }() // nothing was written
	if info, err := part.Stat(); err == nil && info.Size() > limit {
		return fmt.Errorf("has a part, %s, that unpacks to more than the limit of %d MiB", name, limit>>20)
	}
	err = read(part)
	overLimit := errors.Is(err, errManyRows) || errors.Is(err, errManyColumns) || errors.Is(err, errLongRow)
	if err != nil && !overLimit {
		return fmt.Errorf("is damaged in %s: %w", name, err)
	}
	return err
}
