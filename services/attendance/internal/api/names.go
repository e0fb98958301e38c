package api

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/records"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/store"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	"github.com/tantieme/tantieme/services/attendance/internal/review"
	"github.com/tantieme/tantieme/services/attendance/internal/tables"
)

type batchRequestKey struct{}

// withRequest lets the checks of a batch see on whose behalf it is written.
func withRequest(ctx context.Context, r *attendancev1.BatchWriteRequest) context.Context {
	return context.WithValue(ctx, batchRequestKey{}, r)
}

// checkPeople keeps people who they are. It runs before the batch is stored.
func checkPeople(ctx context.Context, q store.Querier, batch *records.Batch) error {
	request, _ := ctx.Value(batchRequestKey{}).(*attendancev1.BatchWriteRequest)
	for _, edit := range tables.People.Edits(batch) {
		var err error
		switch {
		case edit.Removed:
			err = checkRemoval(ctx, q, batch, edit)
		case edit.Old == nil:
			err = warnOfNamesake(ctx, q, batch, edit)
		case roster.NameKey(edit.Old.GetName()) != roster.NameKey(edit.Record.GetName()) && !slices.Contains(request.GetRenamed(), edit.Record.GetId()):
			err = checkNewName(ctx, q, batch, edit, request.GetOnBehalfOf())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type personEdit = records.Edit[*attendancev1.Person]

func checkRemoval(ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit) error {
	id := edit.Record.GetId()
	paying, err := tables.CompaniesPaying(ctx, q, id)
	if len(paying) > 0 {
		batch.Faults.Add(edit.Field, "%q cannot be removed: the ledger or the claims of %s name them; "+
			"to change the id, or to join two records, use 'tantieme person merge' (MergePeople)", id, strings.Join(paying, ", "))
	}
	return err
}

func warnOfNamesake(ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit) error {
	found, err := store.Column[string](ctx, q, `SELECT "id" FROM people WHERE "name" = ? LIMIT 1`, edit.Record.GetName())
	if err != nil || len(found) == 0 || tables.People.Edit(batch, found[0]).Removed {
		return err
	}
	naming, err := tables.CompaniesNaming(ctx, q, found[0])
	if err == nil && sees(caller.Of(ctx), naming) {
		warning := review.Namesake(edit.Record, found[0])
		warning.Field = edit.Field + ".name"
		batch.Warnings = append(batch.Warnings, warning)
	}
	return err
}

// checkNewName refuses a batch for some companies that renames a person of another. One for no company
// is an edit of the person, and only warns.
func checkNewName(ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit, onBehalfOf []string) error {
	id, was, is := edit.Record.GetId(), edit.Old.GetName(), edit.Record.GetName()
	naming, err := tables.CompaniesNaming(ctx, q, id)
	if err != nil {
		return err
	}
	writing := companiesOf(batch, onBehalfOf)
	others := slices.DeleteFunc(slices.Clone(naming), func(company string) bool { return slices.Contains(writing, company) })
	toPart := "give them another id, or import with --own-people"
	if i := slices.IndexFunc(naming, func(company string) bool { return slices.Contains(writing, company) }); i >= 0 {
		toPart = fmt.Sprintf("part the two first: tantieme person merge %q %q --company %q --name %q", id, naming[i]+":"+id, naming[i], is)
	}
	switch {
	case len(others) == 0:
	case len(writing) == 0:
		text := phrase.Format("attendance.renamed_elsewhere", phrase.Args{
			"OldName":   was,
			"NewName":   is,
			"Companies": strings.Join(others, ", "),
		})
		batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: edit.Field + ".name", Message: text.Proto()})
	default:
		batch.Faults.Add(edit.Field+".name", "%s calls %q %s, but in %s that is %s. If this is another person, %s; "+
			"if it is the same person, renamed, import with --renamed %[2]q", strings.Join(writing, ", "), id, is, strings.Join(others, ", "), was, toPart)
	}
	return nil
}

// companiesOf lists the companies that a batch is written for.
func companiesOf(batch *records.Batch, onBehalfOf []string) []string {
	companies := map[string]bool{}
	for _, company := range onBehalfOf {
		companies[company] = true
	}
	noteOwners(companies, tables.Bodies.Edits(batch))
	noteOwners(companies, tables.Terms.Edits(batch))
	noteOwners(companies, tables.Statuses.Edits(batch))
	noteOwners(companies, tables.Meetings.Edits(batch))
	noteOwners(companies, tables.Attendance.Edits(batch))
	return slices.Sorted(maps.Keys(companies))
}

func noteOwners[M interface {
	records.Record
	GetCompany() string
}](companies map[string]bool, edits []records.Edit[M]) {
	for _, edit := range edits {
		companies[edit.Record.GetCompany()] = true
	}
}
