package records

import commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"

// maxChangesInReport bounds the records, and the warnings, that a report lists.
const maxChangesInReport = 1000

// report counts what a planned batch does to each table, and lists its changes and warnings.
func (b *Batch) report(kinds []*Kind) *commonv1.WriteReport {
	report := &commonv1.WriteReport{Warnings: b.Warnings[:min(len(b.Warnings), maxChangesInReport)]}
	for _, kind := range kinds {
		if len(b.edits[kind]) == 0 {
			continue
		}
		count := &commonv1.TableCount{Table: kind.name}
		report.Tables = append(report.Tables, count)
		for _, e := range b.edits[kind] {
			switch e.action {
			case commonv1.Action_ACTION_ADDED:
				count.Added++
			case commonv1.Action_ACTION_CHANGED:
				count.Changed++
			case commonv1.Action_ACTION_REMOVED:
				count.Removed++
			case commonv1.Action_ACTION_UNSPECIFIED:
				count.Unchanged++
				continue
			}
			if len(report.GetChanges()) < maxChangesInReport {
				change := &commonv1.RecordChange{Field: e.field, Record: kind.path(e.key), Action: e.action}
				if e.action == commonv1.Action_ACTION_CHANGED {
					change.Fields = kind.differences(e.old, e.new)
				}
				report.Changes = append(report.Changes, change)
			}
		}
	}
	return report
}
