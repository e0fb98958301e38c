package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
)

var (
	// zipSignature starts an .xlsx file.
	zipSignature = []byte("PK\x03\x04")
	// oleSignature starts an .xls file, and an .xlsx file with a password.
	oleSignature = []byte("\xd0\xcf\x11\xe0")
)

// archive is the parts of an XLSX file, by partKey.
type archive map[string][]*zip.File

// partKey returns what all spellings of a part's name share. The standard lets them differ in letter case and
// in percent-encoding, and some programs write backslashes.
func partKey(name string) string {
	if decoded, err := url.PathUnescape(name); err == nil {
		name = decoded
	}
	return strings.ToLower(path.Join("/", withSlashes(name)))
}

func withSlashes(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// unpack opens an XLSX file, checks its size, and calls use with its parts.
func unpack(name string, use func(archive) error) error {
	file, size, err := open(name, MaxFile)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	zipped, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no part is ever written to disk
		start := make([]byte, len(oleSignature))
		if _, err := file.ReadAt(start, 0); err == nil && bytes.Equal(start, oleSignature) {
			return phrase.NewError("workbook_file.password")
		}
		return phrase.NewError("workbook_file.not_xlsx")
	}

	// The stated sizes can be trusted, since package zip fails on a part that outgrows its own.
	var unpacked uint64
	parts := archive{}
	for _, part := range zipped.File {
		unpacked += min(part.UncompressedSize64, MaxFile+1) // capped, so that the sum cannot overflow
		if unpacked > MaxFile {
			return phrase.FormatError("workbook_file.too_large", phrase.Args{"Most": mebibytes(MaxFile)})
		}
		key := partKey(part.Name)
		parts[key] = append(parts[key], part)
	}
	return use(parts)
}

func (a archive) has(name string) bool { return len(a[partKey(name)]) > 0 }

// find returns a part. Of several whose names are spelt alike, it takes only the one with that very name.
func (a archive) find(name string) (*zip.File, error) {
	found := a[partKey(name)]
	if len(found) == 0 {
		return nil, phrase.FormatError("workbook_file.lacks_part", phrase.Args{"Part": shortened(name)})
	}
	if len(found) > 1 {
		found = slices.DeleteFunc(slices.Clone(found), func(part *zip.File) bool { return part.Name != name })
	}
	if len(found) != 1 {
		return nil, phrase.FormatError("workbook_file.repeated_part", phrase.Args{"Part": shortened(name)})
	}
	return found[0], nil
}

// open calls read with a part. Any error of read's but one of a limit is reported as damage.
func (a archive) open(name string, limit int64, read func(io.Reader) error) error {
	found, err := a.find(name)
	if err != nil {
		return err
	}
	if found.FileInfo().Size() > limit {
		return phrase.FormatError("workbook_file.large_part", phrase.Args{"Part": shortened(name), "Most": mebibytes(limit)})
	}
	part, err := found.Open()
	if err == nil {
		defer func() { _ = part.Close() }() // nothing was written
		err = read(part)
	}
	if err != nil && !isOverLimit(err) {
		return phrase.Wrap(err, "workbook_file.damaged", phrase.Args{"Part": shortened(name)})
	}
	return err
}

// decode reads a part that is held in memory whole.
func (a archive) decode(name string, into any) error {
	return a.open(name, MaxHeld, func(part io.Reader) error { return xml.NewDecoder(part).Decode(into) })
}

// link is a relationship of one part to another.
type link struct {
	id string
	// kind is the last word of its type, such as "worksheet". Strict workbooks differ only before that word.
	kind string
	part string
}

// linksName returns the name of the part that has another's links. The package's own are those of "".
func linksName(part string) string {
	folder, file := path.Split(part)
	return folder + "_rels/" + file + ".rels"
}

// links returns a part's relationships, with their targets resolved.
func (a archive) links(from string) ([]link, error) {
	var stored struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := a.decode(linksName(from), &stored); err != nil {
		return nil, err
	}
	var links []link
	for _, each := range stored.Links {
		target := withSlashes(each.Target)
		if !path.IsAbs(target) {
			target = path.Join("/", path.Dir(from), target)
		}
		links = append(links, link{id: each.ID, kind: path.Base(each.Type), part: path.Clean(target)[1:]})
	}
	return links, nil
}

// mainPart returns the name of the part that lists the sheets.
func (a archive) mainPart() (string, error) {
	const usual = "xl/workbook.xml"
	if !a.has(linksName("")) {
		return usual, nil
	}
	links, err := a.links("")
	for _, l := range links {
		if l.kind == "officeDocument" {
			return l.part, nil
		}
	}
	return usual, err
}
