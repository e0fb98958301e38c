package dossier_test

import (
	"errors"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier"
)

// Whatever a table holds, the dossier is either sound or has faults that say where they are.
func FuzzTable(f *testing.F) {
	names := []string{"attendance.csv", "figures.csv", "parameters.csv", "people.csv", "companies.csv", "quotes.csv"}
	f.Add(uint8(0), ",Совет директоров\nФИО,14.02.2023,m2\nАнтонова А. П.,+,ВКС\nИтого,1,1")
	f.Add(uint8(1), "в тыс. руб.\nПоказатель;Код;За 2023 г.;План 2023\nВыручка;2110;(1 200);5,5")
	f.Add(uint8(2), "name,value\nchair_premium,5%")
	f.Add(uint8(3), "ФИО,attr.x\nАнна,1")
	f.Add(uint8(5), "ticker,venue,date,close,volume\nA,micex,3/14/23,\"1,234\",5")
	clients := services(f)
	load(f, clients, small.write(f))
	f.Fuzz(func(t *testing.T, table uint8, text string) {
		path := files{names[int(table)%len(names)]: text}.write(t)
		_, err := try(t, clients, path, dossier.Reading{}, dossier.Options{DryRun: true})
		if _, ok := errors.AsType[dossier.Faults](err); err != nil && !ok {
			t.Error(err)
		}
	})
}
