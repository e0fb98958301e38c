package engine_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/policy"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

// company is a fake Source. Unlike the real services, it can give its rows in any order. The shipped
// policies' own examples are run on the real services.
type company struct {
	roster  *attendancev1.Records
	own     *payoutv1.Records
	figures []*kpiv1.Figure
	parent  *payoutv1.Statement
	rate    *marketdatav1.Rate
}

// newCompany returns the company acme, whose board has some members.
func newCompany(members ...string) *company {
	board := &attendancev1.Body{Id: "board", Name: "Board", Kind: attendancev1.BodyKind_BODY_KIND_BOARD}
	c := &company{
		roster: &attendancev1.Records{Bodies: []*attendancev1.Body{board}},
		own:    &payoutv1.Records{Companies: []*payoutv1.Company{{Id: "acme"}}},
	}
	for _, id := range members {
		term := &attendancev1.Term{Body: "board", Person: id, Role: "member", From: "2020-01-01"}
		c.roster.Terms = append(c.roster.Terms, term)
	}
	return c
}

func (c *company) Ask(_ context.Context, question, answer proto.Message) error {
	switch q := question.(type) {
	case *payoutv1.GetCompanyRequest:
		proto.Merge(answer, c.own)
	case *attendancev1.GetRosterRequest:
		proto.Merge(answer, &attendancev1.Roster{Records: c.roster})
	case *payoutv1.GetStatementRequest:
		proto.Merge(answer, c.parent)
	case *kpiv1.GetFinancialsRequest:
		for _, figure := range c.figures {
			if strings.HasPrefix(figure.GetPeriod(), strconv.Itoa(int(q.GetYear()))) {
				proto.Merge(answer, &kpiv1.Financials{Figures: []*kpiv1.Figure{figure}})
			}
		}
	case *marketdatav1.FindRateRequest:
		proto.Merge(answer, &marketdatav1.FindRateResponse{Rate: c.rate})
	case *kpiv1.ConsolidateFigureRequest: // it manages no companies
	default:
		return fmt.Errorf("no answer to %v", question)
	}
	return nil
}

func (c *company) calculate(p *policy.Policy) (*engine.Result, error) {
	return engine.Calculate(context.Background(), p, c, "acme", "2023")
}

// sum adds up the lines that keep accepts. It panics on a pending one.
func sum(s *payoutv1.Statement, keep func(*payoutv1.Line) bool) (total exact.Number) {
	for _, line := range s.GetLines() {
		if keep(line) {
			total = total.Add(exact.MustParse(line.GetAmount()))
		}
	}
	return total
}

func ofComponent(component string) func(*payoutv1.Line) bool {
	return func(line *payoutv1.Line) bool { return line.GetComponent() == component }
}
