package whatif

import (
	"context"

	"github.com/tantieme/tantieme/internal/caller"
)

// permitFigures refuses a change to a figure of a company that the caller may not view.
func permitFigures(ctx context.Context, q Question) error {
	for i, change := range q.Figures {
		if err := caller.Of(ctx).Need(managedField(i), caller.Viewer, q.companyOf(change)); err != nil {
			return err
		}
	}
	return nil
}

// mayApplyTo reports whether the scenario's changes and forecast may be applied to another company: a
// parent or a managed one. A caller with no role there may learn only what the real statement shows.
// They must not see that company's drafts, nor how its amounts respond to changes. Another policy
// might read anything about it, so a what-if under another policy is refused altogether.
func (s *scenario) mayApplyTo(ctx context.Context, company string) (bool, error) {
	who := caller.Of(ctx)
	if who.Is(caller.Viewer, company) {
		return true, nil
	}
	if s.replacesPolicy() {
		return false, who.Need("policy", caller.Viewer, company)
	}
	return false, nil
}
