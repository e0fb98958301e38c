// Package facts provides sources of facts for the engine. The engine gets a fact by asking a question,
// which is a request message of the service that keeps it.
//
// [Peers] (peers.go) puts the questions to the other services. [Recorder] (record.go) wraps a source and
// keeps its answers, which are stored with a revision, and their topics (topics.go), which become the
// statement's dependencies. [Replay] (replay.go) answers from such a record, to verify a revision.
package facts

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/rpc"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// Peers answers the questions that belong to the other services.
type Peers rpc.Clients

// Ask puts a question to the service that keeps its answer.
func (p Peers) Ask(ctx context.Context, question, answer proto.Message) error {
	reply, err := p.call(ctx, question)
	if err != nil {
		return err
	}
	proto.Merge(answer, reply)
	return nil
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
	case *marketdatav1.GetCalendarRequest:
		return p.MarketData.GetCalendar(ctx, q)
	}
	return nil, fmt.Errorf("no service answers %s", proto.MessageName(question))
}
