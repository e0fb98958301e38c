package sheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"regexp"
	"strconv"
	"strings"

	"github.com/tantieme/tantieme/internal/dossier/notation"
	"github.com/tantieme/tantieme/internal/phrase"
)

// xmlFile is a reply of the Moscow Exchange's ISS, or the Bank of Russia's exchange rates. Its rows are laid out
// as a jsonFile's are. The Bank's records make one block, called ValCurs.
type xmlFile struct{ text textFile }

// The paths of the elements that start a block.
const (
	issBlock  = "/document/data"
	bankBlock = "/ValCurs"
)

var declaredEncoding = regexp.MustCompile(`<\?xml[^>]*\sencoding\s*=\s*["']([\w-]+)`)

// openXML looks only at the start of a file, so that XML of any other kind costs nothing and does no harm.
func openXML(path string, fallback Encoding) ([]Sheet, error) {
	start, err := readStart(path)
	if err != nil {
		return nil, err
	}
	if !startsWithBlock(start) {
		return nil, errNoTables
	}
	f := &xmlFile{textFile{path: path, encoding: fallback}}
	var declared Encoding
	if match := declaredEncoding.FindSubmatch(start); match != nil && declared.Set(string(match[1])) == nil {
		f.text.encoding = declared
	}
	return []Sheet{f}, nil
}

// readStart returns the ASCII characters that a file starts with, whatever its encoding.
func readStart(path string) ([]byte, error) {
	file, _, err := open(path, noLimit)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	start, err := io.ReadAll(io.LimitReader(file, 16<<10))
	if err != nil {
		return nil, unreadable(err)
	}
	keepASCII := func(r rune) rune {
		if r < '\t' || r > '~' {
			return -1
		}
		return r
	}
	return bytes.Map(keepASCII, start), nil
}

func startsWithBlock(start []byte) bool {
	d := newDecoder(bytes.NewReader(start))
	path := ""
	for strings.Count(path, "/") < 2 {
		token, err := d.Token()
		if err != nil {
			return false
		}
		if element, ok := token.(xml.StartElement); ok {
			path += "/" + element.Name.Local
			if path == bankBlock || path == issBlock && attribute(element, "id") != "" {
				return true
			}
		}
	}
	return false
}

// newDecoder takes text that is in UTF-8 already, whatever it declares.
func newDecoder(text io.Reader) *xml.Decoder {
	d := xml.NewDecoder(text)
	d.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return d
}

func (f *xmlFile) Title() string { return f.text.Title() }

func (f *xmlFile) File() string { return f.text.File() }

func (f *xmlFile) Form() Form { return Form{} }

func (f *xmlFile) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := f.text.read(MaxHeld, MaxHeld+1, func(text io.Reader) error { return readXML(text, yield) })
		if err != nil {
			yield(Row{}, err)
		}
	}
}

// readXML yields the rows above a fault too, since they show whose file it is.
func readXML(text io.Reader, yield func(Row, error) bool) error {
	var p xmlParser
	err := p.parse(text)
	for _, block := range p.blocks {
		if !block.yieldRows(yield) {
			return nil
		}
	}
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return phrase.Wrap(errors.New(syntax.Msg), "file.bad_xml", phrase.Args{"Line": strconv.Itoa(syntax.Line)})
	}
	return err
}

// xmlParser gathers a file's blocks.
type xmlParser struct {
	blocks []*xmlBlock
	// path is that of the current element, and text what has been read within it.
	path string
	text []byte
	// record is the row that is being read, and day the date that the Bank gives once for all the rows.
	record []xml.Attr
	day    string
}

func (p *xmlParser) parse(text io.Reader) error {
	limiter := &rowLimiter{Reader: text}
	d := newDecoder(limiter)
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = p.start(token)
		case xml.CharData:
			p.text = append(p.text, token...)
		case xml.EndElement:
			err = p.end(token.Name)
			if p.record == nil {
				limiter.count = 0
			}
		}
		if err != nil {
			return err
		}
	}
}

func (p *xmlParser) start(element xml.StartElement) error {
	const longestPath = 200 // which bounds the depth too
	p.path += "/" + element.Name.Local
	p.text = p.text[:0]
	if len(p.path) > longestPath {
		return errNoTables
	}
	switch p.path {
	case issBlock:
		return p.startBlock(attribute(element, "id"))
	case issBlock + "/metadata/columns/column":
		return p.block().addColumn(attribute(element, "name"))
	case issBlock + "/rows/row":
		return p.block().addRow(element.Attr)
	case bankBlock:
		p.day = attribute(element, "Date")
		return p.startBlock(element.Name.Local, "Date", "ID", "Nominal", "Value")
	case bankBlock + "/Record", bankBlock + "/Valute":
		p.record = append([]xml.Attr{{Name: xml.Name{Local: "Date"}, Value: p.day}}, element.Attr...)
	}
	return nil
}

func (p *xmlParser) end(name xml.Name) error {
	p.path = strings.TrimSuffix(p.path, "/"+name.Local)
	switch {
	case p.record == nil:
	case p.path == bankBlock:
		record := p.record
		p.record = nil
		return p.block().addRow(record)
	default:
		p.record = append(p.record, xml.Attr{Name: name, Value: string(p.text)})
	}
	p.text = p.text[:0]
	return nil
}

func (p *xmlParser) startBlock(name string, columns ...string) error {
	const mostBlocks = 10_000
	if len(p.blocks) == mostBlocks {
		return errNoTables
	}
	p.blocks = append(p.blocks, &xmlBlock{name: notation.Clean(name), places: map[string]int{}})
	for _, column := range columns {
		if err := p.block().addColumn(column); err != nil {
			return err
		}
	}
	return nil
}

func (p *xmlParser) block() *xmlBlock { return p.blocks[len(p.blocks)-1] }
