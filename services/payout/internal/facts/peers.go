// Package facts answers a policy's questions, records the answers, and replays them.
package facts

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// Peers answers the questions that belong to the other services.
type Peers rpc.Clients

// Ask puts a question to the service that keeps its answer.
func (p Peers) Ask(ctx context.Context, question, answer proto.Message) error {
	reply, err := p.call(ctx, question)
	if err == nil {
		proto.Merge(answer, reply)
	}
	return err
}

func (p Peers) call(ctx context.Context, question proto.Message) (proto.Message, error) {
	switch q := question.(type) {
	case *attendancev1.GetRosterRequest:
		return p.Attendance.GetRoster(ctx, q)
	case *kpiv1.GetFinancialsRequest:
		return p.KPI.GetFinancials(ctx, q)
	case *kpiv1.ConsolidateFigureRequest:
		return p.KPI.ConsolidateFigure(ctx, q)
	case *marketdatav1.GetCapitalisationRequest:
		return p.MarketData.GetCapitalisation(ctx, q)
	case *marketdatav1.GetAverageRequest:
		return p.MarketData.GetAverage(ctx, q)
	case *marketdatav1.SummariseTradingRequest:
		return p.MarketData.SummariseTrading(ctx, q)
	case *marketdatav1.SummariseIndexRequest:
		return p.MarketData.SummariseIndex(ctx, q)
	case *marketdatav1.FindRateRequest:
		return p.MarketData.FindRate(ctx, q)
	}
	return nil, fmt.Errorf("no service answers %s", proto.MessageName(question))
}

// topicsOf returns the topics whose change may change an answer.
func topicsOf(question, answer proto.Message) []wire.Topic {
	switch q := question.(type) {
	case *attendancev1.GetRosterRequest:
		return []wire.Topic{wire.RosterTopic(q.GetCompany())}
	case *kpiv1.GetFinancialsRequest:
		return []wire.Topic{wire.FinancialsTopic(q.GetCompany(), int(q.GetYear()))}
	case *kpiv1.ConsolidateFigureRequest:
		topics := []wire.Topic{wire.PerimeterTopic(q.GetCompany())}
		if sum, _ := answer.(*kpiv1.Consolidation); q.GetMetric() != "" {
			for _, part := range sum.GetContributions() {
				topics = append(topics, wire.FinancialsTopic(part.GetCompany(), int(q.GetYear())))
			}
		}
		return topics
	case interface{ GetTicker() string }:
		return []wire.Topic{wire.TickerTopic(q.GetTicker())}
	case *marketdatav1.SummariseIndexRequest:
		return []wire.Topic{wire.IndexTopic(q.GetVenue())}
	case *marketdatav1.FindRateRequest:
		return []wire.Topic{wire.RateTopic(q.GetName())}
	case *payoutv1.GetCompanyRequest:
		return []wire.Topic{wire.CompanyTopic(q.GetId())}
	case *payoutv1.GetStatementRequest:
		topics := []wire.Topic{wire.StatementTopic(q.GetCompany(), q.GetPeriod())}
		if other, _ := answer.(*payoutv1.Statement); other.GetCompany() == "" {
			// It may get such a statement by changing its policy.
			topics = append(topics, wire.CompanyTopic(q.GetCompany()))
		}
		return topics
	}
	return nil
}
