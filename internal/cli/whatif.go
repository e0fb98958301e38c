package cli

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/internal/report"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// whatIf holds the flags that turn a statement into a trial.
type whatIf struct {
	changes  []string
	forecast bool
}

func (w *whatIf) addFlags(command *cobra.Command) {
	command.Flags().StringArrayVar(&w.changes, "set", nil, "try `NAME=VALUE` for a figure, a parameter or the policy, and show the difference; may be repeated")
	command.Flags().BoolVar(&w.forecast, "forecast", false, "budget ahead: take draft and planned figures, and assume full attendance")
}

func (w *whatIf) asked() bool { return len(w.changes) > 0 || w.forecast }

func (w *whatIf) evaluate(ctx context.Context, payout payoutv1.PayoutServiceClient, company, period string, explain bool) (*payoutv1.EvaluateStatementResponse, error) {
	request, err := w.request(ctx, payout, company, period)
	if err != nil {
		return nil, err
	}
	request.Explain = explain
	return payout.EvaluateStatement(ctx, request)
}

// print evaluates one company's trial.
func (w *whatIf) print(command *cobra.Command, payout payoutv1.PayoutServiceClient, out output, company, period string) error {
	trial, err := w.evaluate(command.Context(), payout, company, period, out.format == formatHTML || out.format == formatXLSX)
	if err != nil {
		return err
	}
	statements := []*payoutv1.Statement{trial.GetStatement()}
	if trial.GetBaseline() == nil || out.format != formatTable && out.format != formatCSV {
		out.stored, out.assumed, out.forecast = false, w.changes, w.forecast
		return out.print(command, func(context.Context, *payoutv1.Statement) (*payoutv1.Explanation, error) {
			return trial.GetExplanation(), nil
		}, statements...)
	}
	if err := out.deliver(command, func(to io.Writer) error {
		if out.format == formatCSV {
			return errors.Join(report.DifferencesCSV(to, trial, out.language), report.Notices(command.ErrOrStderr(), statements, out.language))
		}
		return errors.Join(report.Table(to, statements, out.language), report.Differences(to, trial, out.language))
	}); err != nil {
		return err
	}
	return conclude(command, statements, out.language)
}

func (w *whatIf) request(ctx context.Context, payout payoutv1.PayoutServiceClient, company, period string) (*payoutv1.EvaluateStatementRequest, error) {
	request := &payoutv1.EvaluateStatementRequest{Company: company, Period: period, Forecast: w.forecast, Parameters: map[string]string{}}
	var rest [][2]string
	for _, change := range w.changes {
		switch name, value, _ := strings.Cut(change, "="); {
		case name == "" || value == "":
			return nil, usagef("--set %q: write NAME=VALUE, as in net_profit=250000000", change)
		case name == "policy":
			request.Policy = value
		default:
			rest = append(rest, [2]string{name, value})
		}
	}
	p, err := trialPolicy(ctx, payout, request)
	for i := 0; i < len(rest) && err == nil; i++ {
		err = addChange(request, p, rest[i][0], rest[i][1])
	}
	return request, err
}

// trialPolicy returns the policy that the request will be evaluated by, and puts a file's text into it.
func trialPolicy(ctx context.Context, payout payoutv1.PayoutServiceClient, request *payoutv1.EvaluateStatementRequest) (*policy.Policy, error) {
	id := request.GetPolicy()
	if strings.ContainsAny(id, `/\`) || strings.HasSuffix(id, ".yaml") || strings.HasSuffix(id, ".yml") {
		p, err := readPolicy(id)
		if err == nil {
			request.Policy, request.PolicySource = "", string(p.Source)
		}
		return p, err
	}
	if id == "" {
		return governingPolicy(ctx, payout, request.GetCompany(), request.GetPeriod())
	}
	return storedPolicy(ctx, payout, id)
}

// governingPolicy returns the last policy that a company had adopted by the end of a period.
func governingPolicy(ctx context.Context, payout payoutv1.PayoutServiceClient, id, period string) (*policy.Policy, error) {
	company, err := payout.GetCompany(ctx, &payoutv1.GetCompanyRequest{Id: id})
	if err != nil {
		return nil, err
	}
	listed, err := payout.ListAdoptions(ctx, &payoutv1.ListAdoptionsRequest{Company: id})
	if err != nil && fault.Status(err).Code() != codes.Unimplemented {
		return nil, err
	}
	for _, adoption := range slices.Backward(listed.GetAdoptions()) {
		p, err := storedPolicy(ctx, payout, adoption.GetPolicy())
		if err != nil {
			return nil, err
		}
		if found, err := p.Period(period); err == nil && adoption.GetFrom() <= found.Window.To.String() {
			return p, nil
		}
	}
	return storedPolicy(ctx, payout, company.GetPolicy())
}

func storedPolicy(ctx context.Context, payout payoutv1.PayoutServiceClient, id string) (*policy.Policy, error) {
	stored, err := payout.GetPolicy(ctx, &payoutv1.GetPolicyRequest{Id: id})
	if err != nil {
		return nil, err
	}
	return policy.Parse(id, []byte(stored.GetSource()))
}

// figureName is [MANAGED/]METRIC[@PERIOD][.actual|.plan].
var figureName = regexp.MustCompile(`^(?:(.+)/)?(\w+)(?:@([\d-]+))?(?:\.(actual|plan))?$`)

func addChange(request *payoutv1.EvaluateStatementRequest, p *policy.Policy, name, value string) error {
	if p.Parameter(name) != nil {
		request.Parameters[name] = value
		return nil
	}
	parts, known := figureName.FindStringSubmatch(name), slices.Clone(p.Vocabulary.Metric.Words)
	if parts == nil || !slices.Contains(known, parts[2]) {
		for _, parameter := range p.Parameters {
			known = append(known, parameter.Name)
		}
		return usagef("--set: %s has no figure or parameter %q%s", p.ID, name, phrase.Suggest(name, known))
	}
	n, err := formula.ParseNumber(value)
	if err != nil {
		return usagef("--set %s: %v", name, err)
	}
	change := &payoutv1.FigureChange{Managed: parts[1], Metric: parts[2], Period: parts[3], Actual: n.String()}
	if parts[4] == "plan" {
		change.Actual, change.Plan = "", n.String()
	}
	request.Figures = append(request.Figures, change)
	return nil
}
