package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// writePolicyWarnings adds those of the policy's warnings about a whole statement whose conditions hold. A condition
// that lacks a fact gives no warning.
func (c *calculation) writePolicyWarnings(writer *trace.Writer) error {
	for _, warning := range c.policy.Warnings {
		if !slices.Contains(warning.Kinds, c.period.Kind) {
			continue
		}
		holds, err := evalUnexplained[formula.Bool](c, &warning.Heading, warning.When, scope{period: c.period.Window})
		if failed(err) {
			return err
		}
		if holds {
			writer.Notice(trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: warning.Clause, Text: warning.Title})
		}
	}
	return nil
}
