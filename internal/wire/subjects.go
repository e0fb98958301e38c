package wire

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// A subject is a company, a share, an index or a rate, with all its facts. A company's is named by its
// CompanyTopic, and each of the others has only one topic.

// Subject returns the subject whose facts a topic covers. A topic of anything else, such as a policy or a
// statement, has none.
func (t Topic) Subject() (subject Topic, ok bool) {
	kind, name, _ := strings.Cut(string(t), "/")
	switch kind {
	case "company", "ticker", "index", "rate":
		return t, true
	case "roster", "perimeter":
		return CompanyTopic(name), true
	case "financials":
		return CompanyTopic(name[:strings.LastIndex(name, "/")]), true
	}
	return "", false
}

// Company returns the company of a CompanyTopic.
func (t Topic) Company() (company string, ok bool) {
	return strings.CutPrefix(string(t), string(CompanyTopic("")))
}

// TopicRange is the topics from one to another, both included, in byte order.
type TopicRange struct{ First, Last Topic }

// TopicsOf returns the topics of a subject.
func TopicsOf(subject Topic) []TopicRange {
	ranges := []TopicRange{{subject, subject}}
	if company, ok := subject.Company(); ok {
		ranges = append(ranges,
			TopicRange{RosterTopic(company), RosterTopic(company)},
			TopicRange{PerimeterTopic(company), PerimeterTopic(company)},
			TopicRange{FinancialsTopic(company, 1000), FinancialsTopic(company, 9999)},
		)
	}
	return ranges
}

// SubjectOf returns the subject of a load's part. That of a part which names none has an empty Name.
func SubjectOf(part *payoutv1.LoadPart) Topic {
	switch subject := part.GetSubject().(type) {
	case *payoutv1.LoadPart_Ticker:
		return TickerTopic(subject.Ticker)
	case *payoutv1.LoadPart_Venue:
		return IndexTopic(subject.Venue)
	case *payoutv1.LoadPart_Rate:
		return RateTopic(subject.Rate)
	}
	return CompanyTopic(part.GetCompany())
}

// Name returns a subject's id, without its kind.
func (t Topic) Name() string {
	_, name, _ := strings.Cut(string(t), "/")
	return name
}

// DescribeSubject names a subject for people, as "company motor".
func DescribeSubject(subject Topic) phrase.Text {
	name := subject.Name()
	switch subject {
	case TickerTopic(name):
		return phrase.Format("load.ticker", phrase.Args{"Name": name})
	case IndexTopic(name):
		return phrase.Format("load.index", phrase.Args{"Name": name})
	case RateTopic(name):
		return phrase.Format("load.rate", phrase.Args{"Name": name})
	}
	return phrase.Format("load.company", phrase.Args{"Name": name})
}
