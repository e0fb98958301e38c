package whatif

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
)

var narrowedNotice = phrase.New("whatif.other_companies_as_published")

// mayVary reports whether the scenario may reach into a parent or a managed company. Someone with no
// role there learns only what the company's real statement shows: not its drafts, not how it answers
// to changes, and nothing that another policy might ask.
func (s *scenario) mayVary(ctx context.Context, other string) (bool, error) {
	who := caller.Of(ctx)
	if who.Is(caller.Viewer, other) {
		return true, nil
	}
	if s.otherPolicy {
		return false, who.Need("policy", caller.Viewer, other)
	}
	return false, nil
}
