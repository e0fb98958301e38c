package kpi_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	"github.com/tantieme/tantieme/services/kpi"
)

func start(t testing.TB, batch string) (kpiv1.KpiServiceClient, *rt.Log) {
	t.Helper()
	c := kpiv1.NewKpiServiceClient(rt.Serve(t, kpi.Open))
	rt.Call(t, c.BatchWrite, batch)
	log := &rt.Log{List: c.ListChanges}
	log.Next(t)
	return c, log
}

func TestLifecycles(t *testing.T) {
	c, log := start(t, "")
	rt.Lifecycle(t, log, c.GetFigure, c.ListFigures, c.PutFigure, c.DeleteFigure, rt.Sample{
		Key:       `company:"acme" metric:"revenue" period:"2023"`,
		NextKey:   `company:"acme" metric:"revenue" period:"2023-04"`,
		Fields:    `plan:"10"`,
		Corrected: `actual:"-0.5" plan:"10"`,
		Filter:    `company:"acme" metric:"revenue"`,
	})
	rt.Lifecycle(t, log, c.GetPerimeterEntry, c.ListPerimeterEntries, c.PutPerimeterEntry, c.DeletePerimeterEntry, rt.Sample{
		Key:       `company:"head" managed:"a" from:"2023-01-01"`,
		NextKey:   `company:"head" managed:"b" from:"2022-01-01"`,
		Corrected: `to:"2023-06-30"`,
		Filter:    `company:"head"`,
		Topic:     "perimeter/head",
	})
	faulttest.Invalid(t, rt.Try(t, c.ListFigures, ""), "company")
}

func TestUnitsAreMultipliedOut(t *testing.T) {
	c, log := start(t, "")
	const key = `company:"acme" metric:"revenue" period:"2023" `
	stored := rt.Call(t, c.PutFigure, `figure {`+key+`actual:"1.2345678" plan:"-2" unit:UNIT_MILLION}`)
	rt.Equal(t, stored, key+`actual:"1234567.8" plan:"-2000000" etag:"1"`)
	rt.Call(t, c.PutFigure, `figure {`+key+`actual:"1234.5678" plan:"-2000.0" unit:UNIT_THOUSAND}`)
	log.Expect(t, "RecordsChanged")
}

func TestBadRecords(t *testing.T) {
	c, log := start(t, `put {perimeter {company:"head" managed:"a" from:"2020-01-01" to:"2021-12-31"}}`)
	err := rt.Try(t, c.BatchWrite, `put {
		figures {company:"acme" metric:"Net profit" period:"2023-13" actual:"1 000"}
		figures {company:"acme" metric:"revenue" period:"2023"}
		figures {company:"acme" metric:"ask" period:"2023" plan:"1" unit:9}
		figures {company:"acme" metric:"huge" period:"2023" plan:"1000000000000000000000000000000000000" unit:UNIT_BILLION}
		perimeter {company:"head" managed:"head" from:"2023-01-01"}
		perimeter {company:"head" managed:"a" from:"2021-12-30"}
	}`)
	faulttest.Invalid(t, err,
		"put.figures[0].metric", "put.figures[0].period", "put.figures[0].actual",
		"put.figures[1].actual", "put.figures[2].unit", "put.figures[3].plan",
		"put.perimeter[0].managed", "put.perimeter[1].from")
	log.Expect(t)
}
