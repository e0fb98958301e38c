package cli

import (
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/phrase"
)

func TestProgressShowsOnlyOnATerminal(t *testing.T) {
	var terminal, pipe strings.Builder
	piped := newProgress(&pipe, phrase.English)
	for _, p := range []*progress{{out: &terminal}, {out: piped.out}} {
		p.show(dossier.Progress{Stage: dossier.Storing, Done: 50, Total: 200})
		p.clear()
	}
	shown := strings.HasPrefix(terminal.String(), "\rstoring: 50 of 200 records, 25%")
	cleared := strings.HasSuffix(terminal.String(), " \r")
	if !shown || !cleared || pipe.Len() > 0 {
		t.Errorf("got %q and %q", terminal.String(), pipe.String())
	}
}
