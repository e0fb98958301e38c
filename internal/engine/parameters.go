package engine

import (
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// readOverrides parses the company's own values. One for a parameter that the policy lacks, as
// after a change of policy, is left for strayOverrides to mention.
func (c *calculation) readOverrides() error {
	c.overrides = map[*policy.Parameter]policy.Timeline{}
	for _, row := range c.facts.Records.GetParameters() {
		p := c.policy.Parameter(row.GetName())
		if p == nil {
			continue
		}
		var dated policy.Dated
		var err error
		if dated.Value, err = p.Parse(row.GetValue()); err == nil && row.GetFrom() != "" {
			dated.From, err = civil.Parse(row.GetFrom())
		}
		if err != nil {
			return fault.Precondition(fault.RuleFailed, "%s's own parameter does not fit %s: %v", c.facts.Company.GetId(), c.policy.ID, err)
		}
		c.overrides[p] = append(c.overrides[p], dated)
	}
	return nil
}

func (c *calculation) strayOverrides() (notices []trace.Notice) {
	for _, row := range c.facts.Records.GetParameters() {
		if c.policy.Parameter(row.GetName()) == nil {
			notices = append(notices, trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: phrase.Format("step.unknown_parameter", phrase.Args{
				"Parameter": row.GetName(),
			})})
		}
	}
	return notices
}

func (c *calculation) parameter(p *policy.Parameter, day civil.Date) (formula.Value, error) {
	dated, own := c.overrides[p].On(day)
	known := own
	if !own {
		dated, known = p.Values.On(day)
	}
	key := stepKey{part: &p.Heading, period: civil.Day(dated.From)}
	if own {
		key.args = "own"
	}
	s := c.steps[key]
	if s == nil {
		s = parameterStepOf(p, dated, own)
		if c.steps[key] = s; !known {
			s.Err = formula.Lacks("parameters/"+c.facts.Company.GetId()+"/"+p.Name, p.Title.Plus(" ", phrase.Format("step.missing_parameter", phrase.Args{
				"Parameter": p.Name,
			})))
		}
	}
	if err := c.run.Spend(len(p.Values) + len(c.overrides[p])); err != nil {
		return nil, err
	}
	return c.trace.Use(s)
}

func parameterStepOf(p *policy.Parameter, dated policy.Dated, own bool) *trace.Step {
	s := &trace.Step{Kind: parameterStep, Name: p.Name, Clause: p.Clause, Title: p.Title, Value: dated.Value}
	if own {
		s.Remark(phrase.New("step.company_value"))
	}
	if dated.From != 0 {
		s.Name += "/" + dated.From.String()
		s.Remark(phrase.Format("step.in_force_from", phrase.Args{"Date": dated.From.String()}))
	}
	if p.Reading != (phrase.Text{}) && dated.Value != nil {
		s.Remark(p.Reading)
		setting := phrase.Verbatim(p.Name + " = " + dated.Value.String() + ".")
		s.Notices = append(s.Notices, trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_READING, Clause: p.Clause, Text: p.Title.Plus(": ", setting).Plus(" ", p.Reading)})
	}
	return s
}
