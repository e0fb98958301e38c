package engine

import (
	"slices"

	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func warning(clause string, text phrase.Text) trace.Notice {
	return trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Clause: clause, Text: text}
}

// writePolicyWarnings adds those of the policy's warnings about a whole statement whose conditions hold. A condition
// that lacks a fact gives no warning.
func (c *calculation) writePolicyWarnings(writer *trace.Writer) error {
	for _, test := range c.policy.Warnings {
		if !slices.Contains(test.Kinds, c.period.Kind) {
			continue
		}
		holds, err := evalUnexplained[formula.Bool](c, &test.Heading, test.When, scope{period: c.period.Window})
		if failed(err) {
			return err
		}
		if holds {
			writer.Notice(warning(test.Clause, test.Title))
		}
	}
	return nil
}
