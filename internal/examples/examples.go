// Package examples runs a policy's worked examples on the real services, and finds the parts of the
// policy that none of them reaches.
package examples

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"

	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Finding is something in an example that is wrong or did not come true.
type Finding struct {
	At      policy.Position
	Message string
}

// Outcome is how an example went. It passed if there are no findings.
type Outcome struct {
	Example  *policy.Example
	Findings []Finding
}

// Report is the result of running all of a policy's examples.
type Report struct {
	Outcomes []Outcome
	// Unreached are the parts that no checked statement rests on.
	Unreached []policy.Part
}

// Run runs every example, each on empty services.
func Run(ctx context.Context, p *policy.Policy, log *slog.Logger) (*Report, error) {
	report, reached := &Report{}, coverage{}
	for _, example := range p.Examples {
		findings, err := run(ctx, p, example, reached, log)
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(findings, func(a, b Finding) int {
			return cmp.Or(cmp.Compare(a.At.Line, b.At.Line), cmp.Compare(a.At.Column, b.At.Column))
		})
		report.Outcomes = append(report.Outcomes, Outcome{example, findings})
	}
	report.Unreached = slices.DeleteFunc(p.Parts(), reached.has)
	return report, nil
}

func run(ctx context.Context, p *policy.Policy, example *policy.Example, reached coverage, log *slog.Logger) (findings []Finding, err error) {
	n, err := node.InMemory(ctx, log)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, n.Close()) }()
	payout := n.Clients.Payout
	if _, err := payout.CreatePolicyVersion(ctx, &payoutv1.CreatePolicyVersionRequest{Source: string(p.Source), AllowTaxMismatch: true}); err != nil {
		return nil, err
	}
	if findings, err = (&loader{policy: p, clients: n.Clients, named: map[string]bool{}}).load(ctx, example); len(findings) > 0 || err != nil {
		return findings, err
	}
	results := map[string]*payoutv1.EvaluateStatementResponse{}
	for _, x := range example.Expect {
		result, tried := results[x.Period.ID]
		if !tried {
			result, err = payout.EvaluateStatement(ctx, &payoutv1.EvaluateStatementRequest{
				Company: cmp.Or(example.Company, usualCompany), Period: x.Period.ID, Explain: true,
			})
			if s := fault.Status(err); s.Code() == codes.FailedPrecondition || s.Code() == codes.InvalidArgument {
				findings = append(findings, Finding{x.At, s.Message()})
			} else if err != nil {
				return nil, err
			}
			results[x.Period.ID] = result
			reached.add(result.GetExplanation())
		}
		if result != nil {
			findings = append(findings, compare(x, result)...)
		}
	}
	return findings, nil
}
