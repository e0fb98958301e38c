package docx

import (
	"archive/zip"
	"embed"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"text/template"
	"time"

	"golang.org/x/text/language"

	"github.com/tantieme/tantieme/internal/phrase"
)

//go:embed parts
var partFiles embed.FS

// templateParts gives the template of each part of the file, but for the document itself.
var templateParts = []struct{ name, template string }{
	{"[Content_Types].xml", "content_types.xml"},
	{"_rels/.rels", "package_relationships.xml"},
	{"docProps/core.xml", "properties.xml"},
	{"word/_rels/document.xml.rels", "document_relationships.xml"},
	{"word/settings.xml", "settings.xml"},
	{"word/styles.xml", "styles.xml"},
	{"word/numbering.xml", "numbering.xml"},
	{"word/footer.xml", "footer.xml"},
}

// contents is what differs from one file to another. The templates read the exported fields.
type contents struct {
	Title, Language string
	// Lists has the id of each document's numbering of motions.
	Lists []int
	body  []element
}

// motionList gives each document a numbering of its own, so that each resolution starts from 1. The ids
// before these are those of the styles in parts/numbering.xml.
func motionList(document int) int {
	const listsOfStyles = 4
	return listsOfStyles + document
}

func motionLists(documents int) []int {
	ids := make([]int, documents)
	for i := range ids {
		ids[i] = motionList(i + 1)
	}
	return ids
}

// languageTag adds the region that Word needs to choose a dictionary. The product's English is British.
func languageTag(l phrase.Language) string {
	if l == phrase.English {
		return language.BritishEnglish.String()
	}
	tag := language.Make(string(l))
	base, _ := tag.Base()
	region, _ := tag.Region()
	return base.String() + "-" + region.String()
}

func writeArchive(out io.Writer, c contents) error {
	templates, err := template.New("").Funcs(template.FuncMap{"escape": escape}).ParseFS(partFiles, "parts/*")
	if err != nil {
		return err
	}
	archive := zip.NewWriter(out)
	for _, part := range templateParts {
		file, err := createPart(archive, part.name)
		if err != nil {
			return err
		}
		if err := templates.ExecuteTemplate(file, part.template, c); err != nil {
			return err
		}
	}
	file, err := createPart(archive, "word/document.xml")
	if err != nil {
		return err
	}
	return errors.Join(xml.NewEncoder(file).Encode(documentElement(c.body)), archive.Close())
}

// createPart starts an XML file in the archive. Its time is fixed, so that a revision always gives the
// same bytes.
func createPart(archive *zip.Writer, name string) (io.Writer, error) {
	modified := time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	file, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: modified})
	if err != nil {
		return nil, err
	}
	_, err = io.WriteString(file, xml.Header)
	return file, err
}

func escape(text string) (string, error) {
	var escaped strings.Builder
	err := xml.EscapeText(&escaped, []byte(printable(text)))
	return escaped.String(), err
}

// documentElement lays the body out on A4, with the margins of the HTML page.
func documentElement(body []element) element {
	margins := tag("pgMar").
		with("top", twips(15)).with("right", twips(15)).with("bottom", twips(17)).with("left", twips(20)).
		with("header", twips(8)).with("footer", twips(8)).with("gutter", "0")
	section := tag("sectPr",
		tag("footerReference").with("type", "default").withForeign("r:id", "footer"),
		tag("pgSz").with("w", "11906").with("h", "16838"),
		margins,
	)
	return tag("document", tag("body", append(body, section)...)).
		withForeign("xmlns:w", "http://schemas.openxmlformats.org/wordprocessingml/2006/main").
		withForeign("xmlns:r", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
}
