package dossier

import (
	"regexp"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// maxViolations is as many faults as a service lists in one refusal.
const maxViolations = 1000

var (
	// fieldPath matches a violation's field, and captures the list, the table, the index and the record's own field.
	// That may be any text, since it may end in the faulty name of an attribute.
	fieldPath = regexp.MustCompile(`(?s)^(put|delete)\.([a-z]+)\[(\d+)\](?:\.(.*))?$`)
	// pathInText matches a place in a request within a sentence.
	pathInText = regexp.MustCompile(`\b(?:put|delete)\.[a-z]+\[\d+\](?:\.[a-z_]+)?`)
)

// locate finds the record and the field at a path such as "put.meetings[3].date".
func (b *batch) locate(path string) (r record, field string, ok bool) {
	parts := fieldPath.FindStringSubmatch(path)
	if parts == nil {
		return r, "", false
	}
	list := b.records
	if parts[1] == "delete" {
		list = b.removals
	}
	records := list[tableNamed(protoreflect.Name(parts[2]))]
	i, err := strconv.Atoi(parts[3])
	if err != nil || i >= len(records) {
		return r, "", false
	}
	return records[i], parts[4], true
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
func (b *batch) addViolations(violations fault.List, found *findings, describe func(record) phrase.Text) {
	for _, v := range violations {
		r, field, ok := b.locate(v.Field)
		switch {
		case !ok:
			found.fail(Fault{Cause: b.reword(v.Text())})
		case strings.HasPrefix(v.Field, "delete."):
			found.fail(Fault{File: r.file, Cause: phrase.Compose("import.cannot_remove", nil,
				phrase.Parts{"Row": describe(r), "Cause": b.reword(v.Description)})})
		default:
			found.failUnlessExplained(r, field, b.reword(v.Description))
		}
	}
	if len(violations) >= maxViolations {
		found.fail(Fault{Cause: phrase.Format("import.more_faults", phrase.Args{"Service": b.service.name})})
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
