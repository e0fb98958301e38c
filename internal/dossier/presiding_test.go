package dossier_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
)

func TestAYearInWhichNobodyPresided(t *testing.T) {
	unpresided := small.with(files{
		"meetings.csv": "id,body,date,form,chair\n" +
			"m0,board,2022-09-01,in_person,ann\nm1,board,2023-02-14,in_person,\nm2,board,2023-04-03,absentee,\n",
		"attendance.csv": "meeting,person,mode\nm1,ann,in_person\nm2,ann,ballot\n",
	})
	for name, c := range map[string]struct {
		files files
		want  []string
	}{
		"under a policy that pays for it": {unpresided, []string{
			"meetings.csv, row 3: Совет директоров has a chair, but nobody presided at any of its meetings " +
				`from 2023-01-01 to 2023-12-31, so nothing is paid for presiding; name who presided in the meetings' column "chair"`,
		}},
		"under one that does not": {unpresided.with(files{"companies.csv": "id,name,policy\nacme,Acme,aeroflot-2019\n"}), nil},
		"with no chair":           {unpresided.with(files{"terms.csv": "person,body,role,from\nann,board,member,2022-06-30\n"}), nil},
		"with only plans":         {unpresided.without("attendance.csv"), nil},
	} {
		t.Run(name, func(t *testing.T) {
			warnings := load(t, services(t), c.files.write(t)).Warnings
			isAboutQuorum := func(w dossier.Fault) bool { return strings.Contains(w.Cause.En, "quorum") }
			expect(t, slices.DeleteFunc(warnings, isAboutQuorum), c.want...)
		})
	}
}
