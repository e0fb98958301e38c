package attendance_test

import (
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	"github.com/tantieme/tantieme/internal/roster"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
)

func TestOneBatchTurnsAnyRosterIntoAnyOther(t *testing.T) {
	edited := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(board) }
	states := map[string]string{
		"as it was":          board,
		"empty":              "",
		"starts corrected":   edited(firstDay, "2022-12-01", "2023-07-01", "2023-08-01"),
		"body re-keyed":      edited(`"board"`, `"council"`),
		"meetings re-keyed":  edited(`"m1"`, `"m2"`, `"m2"`, `"m3"`, `"m3"`, `"1/23"`),
		"people re-keyed":    edited(`"a"`, `"b"`, `"b"`, `"c"`, `"c"`, `"e"`),
		"attendance moved":   edited(`meeting:"m3" person:"b"`, `meeting:"m2" person:"a"`),
		"another board":      edited("BODY_KIND_BOARD", "BODY_KIND_COMMITTEE") + body("council", "BOARD"),
		"the year corrected": edited("2023-", "2022-"),
	}
	c, _ := start(t, "")
	for toName, to := range states {
		fresh, _ := start(t, to)
		want := rt.Call(t, fresh.GetRoster, acme)
		for fromName, from := range states {
			rt.Call(t, c.BatchWrite, put(from))
			before := rt.Call(t, c.GetRoster, acme)

			rt.Call(t, c.BatchWrite, remove(from)+put(to)+"validate_only:true")
			if got := rt.Call(t, c.GetRoster, acme); !proto.Equal(got, before) {
				t.Errorf("from %s to %s: validating stored %v", fromName, toName, got)
			}
			rt.Call(t, c.BatchWrite, remove(from)+put(to))
			if got := rt.Call(t, c.GetRoster, acme); !proto.Equal(got, want) {
				t.Errorf("from %s to %s: got %v, want %v", fromName, toName, got, want)
			}
			rt.Call(t, c.BatchWrite, remove(to))
		}
	}
}

func TestARefusedRemovalSaysWhatNeedsTheRecord(t *testing.T) {
	c, _ := start(t, board)
	for _, w := range []struct{ records, english, russian string }{
		{
			term("c", "member", firstDay, ""),
			`without this term, c takes part in meeting "m2" on 2023-06-30`,
			"лицо «c» участвует в заседании «m2» от 30.06.2023, но в этот день не имеет полномочий",
		},
		{
			meeting("m3", "", ""),
			`meeting "m3" is still named in the attendance of acme`,
			"на заседание «m3» ссылаются отметки об участии",
		},
		{
			body("board", "BOARD"),
			`body "board" is still named in the terms of acme`,
			"на орган «board» ссылаются записи общества acme (полномочия)",
		},
	} {
		ctx := phrase.WithLanguage(t.Context(), phrase.Russian)
		_, err := c.BatchWrite(ctx, rt.Parse[*attendancev1.BatchWriteRequest](t, remove(w.records)))
		got := fault.Message(err)
		if !strings.Contains(got.En, w.english) || !strings.Contains(got.Ru, w.russian) {
			t.Errorf("got %+v, want %q and %q", got, w.english, w.russian)
		}
	}
}

func TestAFormerIDPassesToAnotherOnlyThroughAnInterimOne(t *testing.T) {
	c, _ := start(t, board)
	interim := roster.InterimID("c", 1)
	merge := func(from, into string) error { return rt.Try(t, c.MergePeople, `from:"`+from+`" into:"`+into+`"`) }
	for _, step := range []struct {
		from, into string
		refused    bool
	}{
		{"c", "e", false},
		{"d", "c", true},
		{"d", interim, false},
		{interim, "c", false},
		{"c", interim, true},
	} {
		if err := merge(step.from, step.into); (err != nil) != step.refused {
			t.Fatalf("%s into %s: %v", step.from, step.into, err)
		}
	}
	if got := rt.Call(t, c.GetPerson, `id:"c"`).GetName(); got != "Person d" {
		t.Errorf("c is %s", got)
	}
}
