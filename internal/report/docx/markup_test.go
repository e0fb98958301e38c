package docx

import (
	"encoding/xml"
	"testing"
)

func TestWhatXMLForbidsNeverReachesTheFile(t *testing.T) {
	const hostile = "a\x00b\x0bc\nd\uffffe\xfff<&"
	const want = "a b c d\ufffde\ufffdf&lt;&amp;"

	written, err := xml.Marshal(run(hostile))
	if err != nil || string(written) != `<w:r><w:t xml:space="preserve">`+want+`</w:t></w:r>` {
		t.Errorf("a run is written as %q (%v)", written, err)
	}
	title, err := escape(hostile)
	if err != nil || title != want {
		t.Errorf("a title is written as %q (%v)", title, err)
	}
}
