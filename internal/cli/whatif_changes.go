package cli

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/dossier"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// change is one --set NAME=VALUE.
type change struct{ name, value string }

// applyChanges puts each --set into a what-if's request. The policy is found first, because it
// decides which of the other names are parameters and which are figures.
func applyChanges(
	ctx context.Context,
	payout payoutv1.PayoutServiceClient,
	request *payoutv1.EvaluateStatementRequest,
	assignments []string,
) error {
	var changes []change
	for _, assignment := range assignments {
		name, value, _ := strings.Cut(assignment, "=")
		switch {
		case name == "" || value == "":
			return usage(phrase.Format("usage.set_form", phrase.Args{"Text": assignment}))
		case name == "policy":
			request.Policy = value
		default:
			changes = append(changes, change{name, value})
		}
	}

	p, err := resolvePolicy(ctx, payout, request)
	if err != nil {
		return err
	}
	for _, c := range changes {
		if p.Parameter(c.name) != nil {
			request.Parameters[c.name] = c.value
			continue
		}
		figure, err := parseFigureChange(p, c)
		if err != nil {
			return err
		}
		request.Figures = append(request.Figures, figure)
	}
	return nil
}

// resolvePolicy returns the policy that a request will be evaluated under. If the request names a
// file, which the server cannot read, the name is replaced by the file's text.
func resolvePolicy(
	ctx context.Context, payout payoutv1.PayoutServiceClient, request *payoutv1.EvaluateStatementRequest,
) (*policy.Policy, error) {
	name := request.GetPolicy()
	if name == "" {
		return policyInForce(ctx, payout, request.GetCompany(), request.GetPeriod())
	}
	if !isPolicyPath(name) {
		return storedPolicy(ctx, payout, name)
	}

	p, err := readPolicy(name)
	if err != nil {
		return nil, err
	}
	request.Policy = ""
	request.PolicySource = string(p.Source)
	return p, nil
}

// isPolicyPath tells the path of a policy file from a policy's id.
func isPolicyPath(name string) bool {
	return strings.ContainsAny(name, `/\`) || strings.HasSuffix(name, ".yaml") || strings.HasSuffix(name, ".yml")
}

// policyInForce returns the last policy that a company had adopted by the end of a period.
func policyInForce(
	ctx context.Context, payout payoutv1.PayoutServiceClient, companyID, periodName string,
) (*policy.Policy, error) {
	company, err := payout.GetCompany(ctx, &payoutv1.GetCompanyRequest{Id: companyID})
	if err != nil {
		return nil, err
	}
	// An older server has no adoptions, and answers Unimplemented.
	listed, err := payout.ListAdoptions(ctx, &payoutv1.ListAdoptionsRequest{Company: companyID})
	if err != nil && fault.Status(err).Code() != codes.Unimplemented {
		return nil, err
	}

	for _, adoption := range slices.Backward(listed.GetAdoptions()) {
		p, err := storedPolicy(ctx, payout, adoption.GetPolicy())
		if err != nil {
			return nil, err
		}
		p, err = withCompanyDates(ctx, payout, p, companyID)
		if err != nil {
			return nil, err
		}
		period, err := p.Period(periodName)
		if err == nil && adoption.GetFrom() <= period.Window.To.String() {
			return p, nil
		}
	}
	return storedPolicy(ctx, payout, company.GetPolicy())
}

// withCompanyDates gives a policy a company's dates, if its periods depend on them.
func withCompanyDates(
	ctx context.Context, payout payoutv1.PayoutServiceClient, p *policy.Policy, company string,
) (*policy.Policy, error) {
	if !p.FollowsDates() {
		return p, nil
	}
	fetch := func(token string) (*payoutv1.ListCompanyDatesResponse, error) {
		return payout.ListCompanyDates(ctx, &payoutv1.ListCompanyDatesRequest{Company: company, PageToken: token})
	}
	dates, err := allPages(fetch, (*payoutv1.ListCompanyDatesResponse).GetDates)
	if err != nil {
		return nil, err
	}
	return p.WithDates(dates), nil
}

func storedPolicy(ctx context.Context, payout payoutv1.PayoutServiceClient, id string) (*policy.Policy, error) {
	stored, err := payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
	if err != nil {
		return nil, err
	}
	return policy.Parse(id, []byte(stored.GetSource()))
}

// figurePattern matches [MANAGED/]METRIC[@PERIOD][.actual|.plan], with a group for each of the four.
var figurePattern = regexp.MustCompile(`^(?:(.+)/)?(\w+)(?:@([\d-]+))?(?:\.(actual|plan))?$`)

// parseFigureChange reads a change that names none of the policy's parameters.
func parseFigureChange(p *policy.Policy, c change) (*payoutv1.FigureChange, error) {
	groups := figurePattern.FindStringSubmatch(c.name)
	if groups == nil {
		return nil, unknownNameError(p, c.name)
	}
	figure := &payoutv1.FigureChange{Managed: groups[1], Metric: groups[2], Period: groups[3]}
	isPlan := groups[4] == "plan"
	if !slices.Contains(p.Vocabulary.Metric.Words, figure.GetMetric()) {
		return nil, unknownNameError(p, c.name)
	}

	number, err := formula.ParseNumber(figureText(p, figure.GetMetric(), c.value))
	if err != nil {
		return nil, usageError{about("--set "+c.name, err)}
	}
	if isPlan {
		figure.Plan = number.String()
	} else {
		figure.Actual = number.String()
	}
	return figure, nil
}

// figureText drops the sign from 6.5% for a figure that is kept in per cent, as a dossier does.
func figureText(p *policy.Policy, metric, value string) string {
	for _, declared := range p.Proto().GetMetrics() {
		if declared.GetName() == metric && dossier.IsInPercent(declared) {
			return strings.TrimSuffix(value, "%")
		}
	}
	return value
}

// unknownNameError refuses a name in --set, and suggests a figure or parameter that is spelt like it.
func unknownNameError(p *policy.Policy, name string) error {
	known := slices.Clone(p.Vocabulary.Metric.Words)
	for _, parameter := range p.Parameters {
		known = append(known, parameter.Name)
	}
	suggestion := phrase.Suggest(name, known)
	return usage(phrase.Format("usage.set_unknown", phrase.Args{"Policy": p.ID, "Name": name}).Plus("", suggestion))
}
