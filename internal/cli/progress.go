package cli

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/mattn/go-isatty"

	"github.com/tantieme/tantieme/internal/dossier"
)

// progress keeps one line of a terminal up to date during a long import.
type progress struct {
	out io.Writer
	// after is when the import starts to count as long.
	after time.Time
	shown bool
}

// newProgress shows nothing unless out is a terminal.
func newProgress(out io.Writer) *progress {
	if file, ok := out.(*os.File); !ok || !isatty.IsTerminal(file.Fd()) {
		out = io.Discard
	}
	return &progress{out: out, after: time.Now().Add(500 * time.Millisecond)}
}

const progressWidth = 60

func (p *progress) show(at dossier.Progress) {
	if time.Now().Before(p.after) {
		return
	}
	line := fmt.Sprintf("%s: %d records", at.Stage, at.Done)
	if at.Total > 0 {
		line = fmt.Sprintf("%s: %d of %d records, %d%%", at.Stage, at.Done, at.Total, at.Done*100/at.Total)
	}
	fmt.Fprintf(p.out, "\r%-*s", progressWidth, line)
	p.shown = true
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprintf(p.out, "\r%*s\r", progressWidth, "")
	}
}
