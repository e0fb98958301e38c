// Package examples runs a policy's worked examples on the real services, and finds the parts of the
// policy that none of them reaches.
//
// Start at Run in examples.go. For each example, defaults.go fills in what its tables leave out,
// load.go loads them as a dossier, and compare.go checks the statements against what it expects.
// coverage.go reads from the explanations which parts of the policy were reached.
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
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/policy"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Finding is a mistake in an example's facts, or an expectation that was not met.
type Finding struct {
	At      policy.Position
	Message phrase.Text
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
	report := &Report{}
	reached := coverage{}
	for _, example := range p.Examples {
		findings, err := runExample(ctx, p, example, reached, log)
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(findings, func(a, b Finding) int { return a.At.Compare(b.At) })
		report.Outcomes = append(report.Outcomes, Outcome{example, findings})
	}
	report.Unreached = slices.DeleteFunc(p.Parts(), reached.has)
	return report, nil
}

// runExample starts services in memory, gives them the policy and the example's facts, and checks the results.
func runExample(
	ctx context.Context, p *policy.Policy, example *policy.Example, reached coverage, log *slog.Logger,
) (findings []Finding, err error) {
	services, err := node.InMemory(ctx, log)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, services.Close()) }()

	payout := services.Clients.Payout
	upload := &payoutv1.CreatePolicyVersionRequest{Source: string(p.Source), AllowTaxMismatch: true}
	if _, err := payout.CreatePolicyVersion(ctx, upload); err != nil {
		return nil, err
	}
	l := &loader{policy: p, clients: services.Clients, company: defaultCompany, knownPeople: map[string]bool{}}
	findings, err = l.load(ctx, example)
	if len(findings) > 0 || err != nil {
		return findings, err
	}
	return l.checkExpectations(ctx, example, reached)
}

// checkExpectations calculates each of the example's periods once, and compares it with what is expected.
func (l *loader) checkExpectations(
	ctx context.Context, example *policy.Example, reached coverage,
) (findings []Finding, err error) {
	byPeriod := map[string]*payoutv1.EvaluateStatementResponse{} // nil for a period that was refused
	for _, x := range example.Expect {
		result, tried := byPeriod[x.Period.ID]
		if !tried {
			result, err = l.clients.Payout.EvaluateStatement(ctx, &payoutv1.EvaluateStatementRequest{
				Company: cmp.Or(example.Company, l.company),
				Period:  x.Period.ID,
				Explain: true,
			})
			status := fault.Status(err)
			if status.Code() == codes.FailedPrecondition || status.Code() == codes.InvalidArgument {
				findings = append(findings, Finding{x.At, fault.Message(err)})
			} else if err != nil {
				return nil, err
			}
			byPeriod[x.Period.ID] = result
			reached.add(result.GetExplanation())
			reached.addWarnings(l.policy, result.GetStatement())
		}
		if result != nil {
			findings = append(findings, compare(x, result)...)
		}
	}
	return findings, nil
}
