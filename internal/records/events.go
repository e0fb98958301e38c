package records

import (
	"slices"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// maxRecordsInEvent bounds the records that an event lists.
const maxRecordsInEvent = 20

// Scope is what a change is about. A write emits one RecordsChanged for each subject.
type Scope struct {
	// Subject is the id of a company, ticker, venue or rate; empty for people.
	Subject string
	// Company is empty for shared data.
	Company string
	// Topic is empty when no statement reads the record.
	Topic wire.Topic
}

// events returns a RecordsChanged event for each subject that a planned batch changes.
func (b *Book) events(batch *Batch) []store.Event {
	list := eventList{index: map[Scope]int{}}
	for _, kind := range b.Kinds {
		for _, e := range batch.edits[kind] {
			if e.action == commonv1.Action_ACTION_UNSPECIFIED {
				continue
			}
			list.add(kind.scope(e.record()), kind, e.key)
			for _, scope := range e.extraScopes {
				list.add(scope, kind, e.key)
			}
		}
	}
	return list.events
}

// eventList groups changed records by subject, in the order in which the subjects first appear.
type eventList struct {
	events   []store.Event
	payloads []*commonv1.RecordsChanged // of the events at the same positions
	index    map[Scope]int              // the position for each scope, with its topic left out
}

// add counts one changed record in the event of its scope.
func (l *eventList) add(scope Scope, kind *Kind, key []string) {
	subject := Scope{Subject: scope.Subject, Company: scope.Company}
	i, ok := l.index[subject]
	if !ok {
		i = len(l.events)
		l.index[subject] = i
		l.payloads = append(l.payloads, &commonv1.RecordsChanged{Subject: scope.Subject})
		l.events = append(l.events, store.Event{Subject: scope.Subject, Company: scope.Company, Payload: l.payloads[i]})
	}

	event := &l.events[i]
	if scope.Topic != "" && !slices.Contains(event.Topics, scope.Topic) {
		event.Topics = append(event.Topics, scope.Topic)
	}
	payload := l.payloads[i]
	payload.Count++
	if payload.GetCount() <= maxRecordsInEvent {
		payload.Records = append(payload.Records, kind.path(key))
	}
}
