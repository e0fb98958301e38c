package docx

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tantieme/tantieme/internal/report/justification"
)

// Word refuses a file whose elements are not in the order of the standard, ECMA-376. So all markup is made
// here and in table.go, and every list of properties is written in that order.

// element is a piece of WordprocessingML.
type element struct {
	XMLName  xml.Name
	Attrs    []xml.Attr `xml:",any,attr"`
	Text     string     `xml:",chardata"`
	Children []element
}

func tag(name string, children ...element) element {
	return element{XMLName: xml.Name{Local: "w:" + name}, Children: children}
}

// setting is an element that only has a value.
func setting(name, value string) element { return tag(name).with("val", value) }

func (e element) with(attribute, value string) element { return e.withForeign("w:"+attribute, value) }

// withForeign adds an attribute whose name has a prefix of its own.
func (e element) withForeign(attribute, value string) element {
	e.Attrs = append(slices.Clip(e.Attrs), xml.Attr{Name: xml.Name{Local: attribute}, Value: value})
	return e
}

func (e element) is(name string) bool { return e.XMLName.Local == "w:"+name }

// paragraphStyle and characterStyle are the ids of styles in parts/styles.xml.
type (
	paragraphStyle string
	characterStyle string
)

const (
	normalStyle     paragraphStyle = "Normal"
	titleStyle      paragraphStyle = "Title"
	subtitleStyle   paragraphStyle = "Subtitle"
	companyStyle    paragraphStyle = "Heading1"
	sectionStyle    paragraphStyle = "Heading2"
	subsectionStyle paragraphStyle = "Heading3"
	particularStyle paragraphStyle = "Particular"
	noteStyle       paragraphStyle = "Note"
	legendStyle     paragraphStyle = "Legend"
	bulletStyle     paragraphStyle = "ListBullet"
	alertStyle      paragraphStyle = "Alert"
	alertItemStyle  paragraphStyle = "AlertItem"
	gapStyle        paragraphStyle = "Gap"

	resolutionStyle     paragraphStyle = "Resolution"
	motionStyle         paragraphStyle = "Motion"
	informationStyle    paragraphStyle = "Information"
	payeeStyle          paragraphStyle = "Payee"
	payeeTermsStyle     paragraphStyle = "PayeeTerms"
	resolutionNoteStyle paragraphStyle = "ResolutionNote"

	cellStyle         paragraphStyle = "TableText"
	numberStyle       paragraphStyle = "TableNumber"
	cellNoteStyle     paragraphStyle = "TableNote"
	numberNoteStyle   paragraphStyle = "TableNumberNote"
	markStyle         paragraphStyle = "TableMark"
	columnStyle       paragraphStyle = "TableColumn"
	personStyle       paragraphStyle = "TablePerson"
	dayStyle          paragraphStyle = "TableDay"
	signerStyle       paragraphStyle = "Signer"
	signerNameStyle   paragraphStyle = "SignerName"
	signatureKeyStyle paragraphStyle = "SignatureCaption"
)

const (
	strong   characterStyle = "Strong"
	emphasis characterStyle = "Emphasis"
	quiet    characterStyle = "Quiet"
	alarm    characterStyle = "Alarm"
	code     characterStyle = "Code"
	boxed    characterStyle = "Presided"
	shaded   characterStyle = "OutsidePeriod"
	grand    characterStyle = "GrandTotal"
	linked   characterStyle = "Hyperlink"
)

// paragraph is one that has not become an element yet, so that its properties can still be set.
type paragraph struct {
	style paragraphStyle
	runs  []element
	// keepNext keeps it on one page with the next.
	keepNext bool
	// list is the id of a numbering other than its style's.
	list int
	// indent is in millimetres.
	indent int
}

func para(style paragraphStyle, runs ...element) paragraph {
	return paragraph{style: style, runs: runs}
}

func (p paragraph) element() element {
	properties := []element{setting("pStyle", string(p.style))}
	if p.keepNext {
		properties = append(properties, tag("keepNext"))
	}
	if p.list != 0 {
		properties = append(properties, tag("numPr", setting("ilvl", "0"), setting("numId", strconv.Itoa(p.list))))
	}
	if p.indent != 0 {
		properties = append(properties, tag("ind").with("left", twips(p.indent)))
	}
	return tag("p", append([]element{tag("pPr", properties...)}, p.runs...)...)
}

// startPage makes a heading begin a page. A heading has no property but its style, which comes first.
func startPage(heading *element) {
	properties := &heading.Children[0]
	properties.Children = append(properties.Children, tag("pageBreakBefore"))
}

// twips writes millimetres in Word's unit, a twentieth of a point.
func twips(millimetres int) string { return strconv.Itoa(millimetres * 14400 / 254) }

func run(text string) element { return tag("r", textElement(text)) }

func styled(style characterStyle, text string) element {
	return tag("r", tag("rPr", setting("rStyle", string(style))), textElement(text))
}

// aside is what follows a title in fainter type, such as its clause.
func aside(text string) element {
	if text != "" {
		text = " " + text
	}
	return styled(quiet, text)
}

// clauseAside is aside for a clause, which keeps its number on the line of the word before it.
func clauseAside(clause string) element { return aside(strings.Replace(clause, " ", "\u00a0", 1)) }

func tab() element { return tag("r", tag("tab")) }

func lineBreak() element { return tag("r", tag("br")) }

func link(anchor, text string) element {
	return tag("hyperlink", styled(linked, text)).with("anchor", anchor)
}

func textElement(text string) element {
	t := tag("t").withForeign("xml:space", "preserve")
	t.Text = justification.NoClauseBreak(printable(text))
	return t
}

// printable makes a space of each control character, since XML forbids most and Word shows none of them.
// The encoder replaces whatever else XML forbids.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
