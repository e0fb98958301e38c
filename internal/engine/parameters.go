package engine

import (
	"github.com/tantieme/tantieme/internal/facts"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/parse"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/trace"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// readOverrides parses the company's own values of parameters. It skips one for a parameter that the
// policy lacks, as after a change of policy; unknownParameterWarnings mentions those.
func (c *calculation) readOverrides() error {
	c.overrides = map[*policy.Parameter]policy.Timeline{}
	for _, row := range c.facts.Records.GetParameters() {
		p := c.policy.Parameter(row.GetName())
		if p == nil {
			continue
		}
		dated, err := parseOverride(p, row)
		if err != nil {
			return fault.Precondition(fault.RuleFailed, phrase.Compose("rule.wrong_own_parameter",
				phrase.Args{"Company": c.facts.Company.GetId(), "Policy": c.policy.ID},
				phrase.Parts{"Cause": phrase.Of(err)},
			))
		}
		c.overrides[p] = append(c.overrides[p], dated)
	}
	return nil
}

func parseOverride(p *policy.Parameter, row *payoutv1.Parameter) (dated policy.Dated, err error) {
	dated.Value, err = p.Parse(row.GetValue())
	if err != nil || row.GetFrom() == "" {
		return dated, err
	}
	dated.From, err = parse.Date(row.GetFrom())
	return dated, err
}

func (c *calculation) unknownParameterWarnings() []trace.Notice {
	var warnings []trace.Notice
	for _, row := range c.facts.Records.GetParameters() {
		if c.policy.Parameter(row.GetName()) == nil {
			text := phrase.Format("step.unknown_parameter", phrase.Args{"Parameter": row.GetName()})
			warnings = append(warnings, warning("", text))
		}
	}
	return warnings
}

// parameter returns the value in force on a day: the company's own if it has one by then, or else the
// policy's. With neither, the parameter is a missing fact.
func (c *calculation) parameter(p *policy.Parameter, day civil.Date) (formula.Value, error) {
	dated, overridden := c.overrides[p].On(day)
	known := overridden
	if !overridden {
		dated, known = p.Values.On(day)
	}

	// There is one step for each value, whichever days it is asked for.
	key := stepKey{heading: &p.Heading, period: civil.Day(dated.From)}
	if overridden {
		key.args = "own"
	}
	s := c.steps[key]
	if s == nil {
		s = newParameterStep(p, dated, overridden)
		switch {
		case !known:
			s.Err = c.missingParameter(p)
		case overridden:
			s.Err = c.checkOverride(p, dated.Value)
		default:
			s.Err = c.checkPolicyValue(s, p)
		}
		c.steps[key] = s
	}

	if err := c.run.Spend(len(p.Values) + len(c.overrides[p])); err != nil {
		return nil, err
	}
	return c.trace.Use(s)
}

// checkOverride fails on a company's value that was stored before its parameter had this range, or that names
// somebody whom the company does not have. It is checked only when it is read, so that it stops no statement that
// does without it. That is a failure and not a missing fact, which or_else would replace with a default.
func (c *calculation) checkOverride(p *policy.Parameter, value formula.Value) error {
	err := p.Range.Check(p.Name, value)
	if references := c.referencesToCheck(p, value); err == nil && len(references) > 0 {
		err = c.facts.KnownIDs().Check(p.Name, references...)
	}
	if err != nil {
		return formula.Fail(phrase.Compose("range.stored_parameter", nil, phrase.Parts{"Cause": phrase.Of(err)}))
	}
	return nil
}

// checkPolicyValue warns of each person in the policy's own value whom the company does not have. It cannot refuse
// them, as a policy may serve several companies. But an id that one of this company's people has given up is a failure.
func (c *calculation) checkPolicyValue(s *trace.Step, p *policy.Parameter) error {
	references := c.referencesToCheck(p, s.Value)
	if len(references) == 0 {
		return nil
	}
	known := c.facts.KnownIDs()
	for _, reference := range references {
		err := known.Check(p.Name, reference)
		switch {
		case known.IsFormer(reference):
			return formula.Fail(phrase.Compose("ids.policy_value_outdated", nil, phrase.Parts{"Cause": phrase.Of(err)}))
		case err != nil:
			text := phrase.Compose("ids.policy_value", nil, phrase.Parts{"Cause": phrase.Of(err)})
			s.Notices = append(s.Notices, warning(p.Clause, text))
		}
	}
	return nil
}

// referencesToCheck has none for a stored revision, which may be older than the check and must replay all the same.
func (c *calculation) referencesToCheck(p *policy.Parameter, value formula.Value) []facts.Reference {
	if c.facts.IsReplay() {
		return nil
	}
	return p.References(value)
}

func (c *calculation) missingParameter(p *policy.Parameter) error {
	key := "parameters/" + c.facts.Company.GetId() + "/" + p.Name
	name := phrase.Format("step.missing_parameter", phrase.Args{"Parameter": p.Name})
	return formula.Lacks(key, p.Title.Plus(" ", name))
}

func newParameterStep(p *policy.Parameter, dated policy.Dated, overridden bool) *trace.Step {
	s := &trace.Step{Kind: parameterStep, Name: p.Name, Clause: p.Clause, Title: p.Title, Value: dated.Value}
	if overridden {
		s.Remark(phrase.New("step.company_value"))
	}
	if dated.From != 0 {
		s.Name += "/" + dated.From.String()
		s.Remark(phrase.Format("step.in_force_from", phrase.Args{"Date": dated.From.String()}))
	}

	// A parameter that chooses between readings of the regulation is mentioned on the statement itself.
	if p.Reading != (phrase.Text{}) && dated.Value != nil {
		s.Remark(p.Reading)
		setting := phrase.Verbatim(p.Name + " = " + dated.Value.String() + ".")
		s.Notices = append(s.Notices, trace.Notice{
			Kind:   payoutv1.NoticeKind_NOTICE_KIND_READING,
			Clause: p.Clause,
			Text:   p.Title.Plus(": ", setting).Plus(" ", p.Reading),
		})
	}
	return s
}
