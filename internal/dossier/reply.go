package dossier

import (
	"regexp"
	"strconv"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// maxViolations is as many faults as a service lists in one refusal.
const maxViolations = 1000

var (
	// fieldPath matches a violation's field, and captures the table, the index and the record's own field.
	// That may be any text, since it may end in the faulty name of an attribute.
	fieldPath = regexp.MustCompile(`(?s)^put\.([a-z]+)\[(\d+)\](?:\.(.*))?$`)
	// pathInText matches a place in a request within a sentence.
	pathInText = regexp.MustCompile(`\bput\.[a-z]+\[\d+\](?:\.[a-z_]+)?`)
)

// locate finds the record and the field at a path such as "put.meetings[3].date".
func (b *batch) locate(path string) (r record, field string, ok bool) {
	parts := fieldPath.FindStringSubmatch(path)
	if parts == nil {
		return r, "", false
	}
	records := b.records[tableNamed(protoreflect.Name(parts[1]))]
	i, err := strconv.Atoi(parts[2])
	if err != nil || i >= len(records) {
		return r, "", false
	}
	return records[i], parts[3], true
}

// reword replaces the paths in a service's sentence with places in the dossier.
func (b *batch) reword(sentence phrase.Text) phrase.Text {
	return sentence.Map(func(language phrase.Language, text string) string {
		return pathInText.ReplaceAllStringFunc(text, func(path string) string {
			if r, field, ok := b.locate(path); ok && r.file != "" {
				return r.place(field).In(language)
			}
			return path
		})
	})
}

// addViolations records the faults that a service found in a batch.
func (b *batch) addViolations(violations fault.List, found *findings) {
	for _, v := range violations {
		if r, field, ok := b.locate(v.Field); ok {
			found.failUnlessExplained(r, field, b.reword(v.Description))
		} else {
			found.fail(Fault{Cause: b.reword(v.Text())})
		}
	}
	if len(violations) >= maxViolations {
		const advice = "may have found more faults than it can list; correct these and try again"
		found.fail(Fault{Cause: old("the " + b.service.name + " service " + advice)})
	}
}

// addWarnings records a service's warnings about a batch.
func (b *batch) addWarnings(warnings []*commonv1.Warning, found *findings) {
	for _, w := range warnings {
		warning := Fault{Cause: b.reword(phrase.FromProto(w.GetMessage()))}
		if r, field, ok := b.locate(w.GetField()); ok {
			warning = r.fault(field, warning.Cause)
		}
		found.warn(warning)
	}
}
