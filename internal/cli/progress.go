package cli

import (
	"fmt"
	"io"
	"time"

	"github.com/tantieme/tantieme/internal/dossier"
)

const (
	// progressDelay keeps a short import silent.
	progressDelay = 500 * time.Millisecond
	// progressWidth is the width to which a line is padded, so that it covers the one before.
	progressWidth = 60
)

// progress keeps one line of a terminal up to date during a long import.
type progress struct {
	out io.Writer
	// showFrom is the time before which nothing is shown.
	showFrom time.Time
	shown    bool
}

// newProgress returns a progress line that shows nothing unless out is a terminal.
func newProgress(out io.Writer) *progress {
	if !isTerminal(out) {
		out = io.Discard
	}
	return &progress{out: out, showFrom: time.Now().Add(progressDelay)}
}

func (p *progress) show(at dossier.Progress) {
	if time.Now().Before(p.showFrom) {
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
