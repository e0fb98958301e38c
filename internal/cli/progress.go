package cli

import (
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
)

const (
	// progressDelay keeps a short import silent.
	progressDelay = 500 * time.Millisecond
	// progressWidth is the width to which a line is padded, so that it covers the one before.
	progressWidth = 60
)

// progress keeps one line of a terminal up to date during a long import.
type progress struct {
	out      io.Writer
	language phrase.Language
	// showFrom is the time before which nothing is shown.
	showFrom time.Time
	shown    bool
}

// newProgress returns a progress line that shows nothing unless out is a terminal.
func newProgress(out io.Writer, language phrase.Language) *progress {
	if !isTerminal(out) {
		out = io.Discard
	}
	return &progress{out: out, language: language, showFrom: time.Now().Add(progressDelay)}
}

func (p *progress) show(at dossier.Progress) {
	if time.Now().Before(p.showFrom) {
		return
	}
	stage := p.language.Say("import.checking")
	if at.Stage == dossier.Storing {
		stage = p.language.Say("import.storing")
	}
	done := strconv.Itoa(at.Done)
	line := p.language.Format("import.progress", phrase.Args{"Stage": stage, "Done": done})
	if at.Total > 0 {
		line = p.language.Format("import.progress_of", phrase.Args{
			"Stage":   stage,
			"Done":    done,
			"Total":   strconv.Itoa(at.Total),
			"Percent": strconv.Itoa(at.Done * 100 / at.Total),
		})
	}
	fmt.Fprintf(p.out, "\r%-*s", progressWidth, line)
	p.shown = true
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprintf(p.out, "\r%*s\r", progressWidth, "")
	}
}
