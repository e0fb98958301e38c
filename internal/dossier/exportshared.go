package dossier

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// addSharedTables reads the tables that belong to no company: people and market data. It keeps the rows that
// the companies' records or policies mention.
func (e *exporter) addSharedTables(ctx context.Context) error {
	m := &mentioned{values: map[string]bool{}}
	for t, messages := range e.records {
		for _, message := range messages {
			m.add(t, message)
		}
	}
	for _, p := range e.policies {
		m.texts = append(m.texts, p.GetSource())
	}
	for _, t := range tables {
		if t.hasCompany() || t == companies {
			continue
		}
		if err := e.addSharedTable(ctx, t, m); err != nil {
			return err
		}
	}
	return nil
}

// addSharedTable keeps the rows whose first column is mentioned: a person's id, a ticker, a venue or a rate.
func (e *exporter) addSharedTable(ctx context.Context, t *table, m *mentioned) error {
	wanted := map[string]bool{} // the texts are searched once for each id
	for message, err := range t.stored(ctx, e.clients, "") {
		if err != nil {
			return err
		}
		if average, ok := message.(*marketdatav1.Average); ok {
			message = averageAsRow(average)
		}
		id := t.columns[0].textIn(message)
		if _, decided := wanted[id]; !decided {
			wanted[id] = m.values[id] || t != people && m.inTexts(id)
		}
		if !wanted[id] {
			continue
		}
		e.records[t] = append(e.records[t], message)
		if t == people { // a person's attribute may name market data
			m.add(t, message)
		}
	}
	return nil
}

// Mentions reports whether policies, or the records in some services' Records, name any of the subjects: a
// ticker, a venue or a rate. A statement can read no market data that they do not name.
func Mentions(subjects []string, policies []*payoutv1.Policy, records ...proto.Message) bool {
	m := &mentioned{values: map[string]bool{}}
	for t, message := range rowsOf(records...) {
		m.add(t, message)
	}
	for _, p := range policies {
		m.texts = append(m.texts, p.GetSource())
	}
	return slices.ContainsFunc(subjects, func(id string) bool { return m.values[id] || m.inTexts(id) })
}

// mentioned is what the exported records and policies may refer to.
type mentioned struct {
	// values has the value of every field and attribute.
	values map[string]bool
	// texts has the policies' sources and the parameters' values, in which a ticker may be one word of many.
	texts []string
}

func (m *mentioned) add(t *table, message proto.Message) {
	for _, c := range t.columns {
		text := c.textIn(message)
		m.values[text] = true
		if c.kind == parameterCell {
			m.texts = append(m.texts, text)
		}
	}
	for _, value := range t.attributesIn(message) {
		m.values[value] = true
	}
}

func (m *mentioned) inTexts(word string) bool {
	return slices.ContainsFunc(m.texts, func(text string) bool { return hasWord(text, word) })
}

// hasWord reports whether a word stands in text other than as a part of a longer one.
func hasWord(text, word string) bool {
	const inWords = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"
	parts := strings.Split(text, word)
	for i := 1; i < len(parts); i++ {
		before, after := parts[i-1], parts[i]
		if strings.TrimRight(before, inWords) == before && strings.TrimLeft(after, inWords) == after {
			return true
		}
	}
	return false
}
