package api

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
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

// withRequest passes a batch's request on to checkPeople, which reads its on_behalf_of and renamed.
func withRequest(ctx context.Context, r *attendancev1.BatchWriteRequest) context.Context {
	return context.WithValue(ctx, batchRequestKey{}, r)
}

// checkPeople guards against a batch that removes a payee, adds a second record of one person, or puts another
// person under an existing id. It runs before the batch is stored.
func checkPeople(ctx context.Context, q store.Querier, batch *records.Batch) error {
	request, _ := ctx.Value(batchRequestKey{}).(*attendancev1.BatchWriteRequest)
	for _, edit := range tables.People.Edits(batch) {
		var err error
		switch {
		case edit.Removed:
			err = checkRemoval(ctx, q, batch, edit)
		case edit.Old == nil:
			err = warnOfNamesake(ctx, q, batch, edit, request.GetOnBehalfOf())
		case changesName(edit) && !slices.Contains(request.GetRenamed(), edit.Record.GetId()):
			err = checkNewName(ctx, q, batch, edit, request.GetOnBehalfOf())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// personEdit is what a batch does to one person.
type personEdit = records.Edit[*attendancev1.Person]

// changesName reports whether an edit gives a stored person another name, and not just another spelling.
func changesName(edit personEdit) bool {
	return roster.NameKey(edit.Old.GetName()) != roster.NameKey(edit.Record.GetName())
}

// checkRemoval refuses to remove a person whom payout's ledger or claims name.
func checkRemoval(ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit) error {
	id := edit.Record.GetId()
	paying, err := tables.CompaniesPaying(ctx, q, id)
	if len(paying) > 0 {
		batch.Faults.Add(edit.Field, phrase.Format("person.is_payee", phrase.Args{
			"ID":        id,
			"Companies": strings.Join(paying, ", "),
		}))
	}
	return err
}

// warnOfNamesake warns that a new person has the name of a stored one, if the caller may see that one.
func warnOfNamesake(
	ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit, onBehalfOf []string,
) error {
	const query = `SELECT "id" FROM people WHERE "name" = ? LIMIT 1`
	found, err := store.Column[string](ctx, q, query, edit.Record.GetName())
	if err != nil || len(found) == 0 {
		return err
	}
	namesake := found[0]
	if tables.People.Edit(batch, namesake).Removed {
		return nil
	}
	naming, err := tables.CompaniesNaming(ctx, q, namesake)
	if err != nil {
		return err
	}
	// The writer's next batch may replace its own namesake, and the review of its roster warns if it does not.
	isOther := func(company string) bool { return !slices.Contains(onBehalfOf, company) }
	if len(naming) > 0 && !slices.ContainsFunc(naming, isOther) {
		return nil
	}
	if canView(caller.Of(ctx), naming) {
		warning := review.Namesake(edit.Record, namesake)
		warning.Field = edit.Field + ".name"
		batch.Warnings = append(batch.Warnings, warning)
	}
	return nil
}

// checkNewName looks at the renaming of a person whom companies outside the batch name. If the batch is written
// for some companies, they may have given the same id to someone else, so it is refused. If it is written for
// none, it is a deliberate edit of the person, and only gets a warning.
func checkNewName(
	ctx context.Context, q store.Querier, batch *records.Batch, edit personEdit, onBehalfOf []string,
) error {
	id := edit.Record.GetId()
	oldName, newName := edit.Old.GetName(), edit.Record.GetName()
	naming, err := tables.CompaniesNaming(ctx, q, id)
	if err != nil {
		return err
	}
	writers := companiesOf(batch, onBehalfOf)
	isWriter := func(company string) bool { return slices.Contains(writers, company) }
	others := slices.DeleteFunc(slices.Clone(naming), isWriter)
	if len(others) == 0 {
		return nil
	}

	field := edit.Field + ".name"
	if len(writers) == 0 {
		text := phrase.Format("attendance.renamed_elsewhere", phrase.Args{
			"OldName":   oldName,
			"NewName":   newName,
			"Companies": strings.Join(others, ", "),
		})
		batch.Warnings = append(batch.Warnings, &commonv1.Warning{Field: field, Message: text.Proto()})
		return nil
	}

	clash := phrase.Format("person.name_clash", phrase.Args{
		"Writers": strings.Join(writers, ", "),
		"ID":      id,
		"NewName": newName,
		"Others":  strings.Join(others, ", "),
		"OldName": oldName,
	})
	advice := phrase.Format("person.give_own_id", phrase.Args{"ID": strconv.Quote(id)})
	if i := slices.IndexFunc(naming, isWriter); i >= 0 {
		company := naming[i] // it already has records under the shared id
		command := fmt.Sprintf("tantieme person merge %q %q --company %q --name %q", id, company+":"+id, company, newName)
		advice = phrase.Format("person.part_first", phrase.Args{"ID": strconv.Quote(id), "Command": command})
	}
	batch.Faults.Add(field, clash.Plus(" ", advice))
	return nil
}

// companiesOf lists the companies that a batch is written for.
func companiesOf(batch *records.Batch, onBehalfOf []string) []string {
	companies := map[string]bool{}
	for _, company := range onBehalfOf {
		companies[company] = true
	}
	addCompanies(companies, tables.Bodies.Edits(batch))
	addCompanies(companies, tables.Terms.Edits(batch))
	addCompanies(companies, tables.Statuses.Edits(batch))
	addCompanies(companies, tables.Meetings.Edits(batch))
	addCompanies(companies, tables.Attendance.Edits(batch))
	return slices.Sorted(maps.Keys(companies))
}

// companyRecord is a record that belongs to a company.
type companyRecord interface {
	records.Record
	GetCompany() string
}

func addCompanies[M companyRecord](companies map[string]bool, edits []records.Edit[M]) {
	for _, edit := range edits {
		companies[edit.Record.GetCompany()] = true
	}
}
