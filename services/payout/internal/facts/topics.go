package facts

import (
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// topicsOf returns the topics whose change may change an answer.
func topicsOf(question, answer proto.Message) []wire.Topic {
	switch q := question.(type) {
	case *attendancev1.GetRosterRequest:
		return []wire.Topic{wire.RosterTopic(q.GetCompany())}
	case *kpiv1.GetFinancialsRequest:
		return []wire.Topic{wire.FinancialsTopic(q.GetCompany(), int(q.GetYear()))}
	case *kpiv1.ConsolidateFigureRequest:
		topics := []wire.Topic{wire.PerimeterTopic(q.GetCompany())}
		if q.GetMetric() != "" {
			consolidation, _ := answer.(*kpiv1.Consolidation)
			for _, part := range consolidation.GetContributions() {
				topics = append(topics, wire.FinancialsTopic(part.GetCompany(), int(q.GetYear())))
			}
		}
		return topics
	case interface{ GetTicker() string }: // any question about one share
		return []wire.Topic{wire.TickerTopic(q.GetTicker())}
	case *marketdatav1.SummariseIndexRequest:
		return []wire.Topic{wire.IndexTopic(q.GetVenue())}
	case *marketdatav1.FindRateRequest:
		return []wire.Topic{wire.RateTopic(q.GetName())}
	case *marketdatav1.GetCalendarRequest:
		return []wire.Topic{wire.CalendarTopic(q.GetId())}
	case *payoutv1.GetCompanyRequest:
		return []wire.Topic{wire.CompanyTopic(q.GetId())}
	case *payoutv1.GetStatementRequest:
		topics := []wire.Topic{wire.StatementTopic(q.GetCompany(), q.GetPeriod())}
		other, _ := answer.(*payoutv1.Statement)
		if other.GetCompany() == "" {
			// The other company has no such statement, but may get one by changing its policy.
			topics = append(topics, wire.CompanyTopic(q.GetCompany()))
		}
		return topics
	}
	return nil
}
