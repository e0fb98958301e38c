package kpi_test

import (
	"fmt"
	"testing"

	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

// holding manages a and b at the end of 2023. Its contract with a is renewed on that very day.
const holding = `put {
	perimeter {company:"head" managed:"a" from:"2020-01-01" to:"2023-12-31"}
	perimeter {company:"head" managed:"a" from:"2023-12-31"}
	perimeter {company:"head" managed:"b" from:"2023-06-01" to:"2023-12-31"}
	perimeter {company:"head" managed:"sold" from:"2020-01-01" to:"2023-12-30"}
	figures {company:"head" metric:"revenue" period:"2023" actual:"9000" plan:"100"}
	figures {company:"sold" metric:"revenue" period:"2023" actual:"500"}
	figures {company:"a" metric:"revenue" period:"2023" actual:"100"}
	figures {company:"b" metric:"revenue" period:"2023" actual:"-20"}
	figures {company:"a" metric:"headcount" period:"2023-01" actual:"10"}
	figures {company:"a" metric:"headcount" period:"2023-02" actual:"11"}
	figures {company:"a" metric:"headcount" period:"2023-03" plan:"50"}
	figures {company:"a" metric:"headcount" period:"2024-01" actual:"50"}
	figures {company:"b" metric:"headcount" period:"2023-12" actual:"4"}
}`

func fraction(field, n string) string { return field + ` {decimal:"` + n + `" exact:"` + n + `"} ` }

func part(company, n string) string {
	return `contributions {company:"` + company + `" ` + fraction("actual", n) + `} `
}

// meanPart is part for a monthly mean that lacks the months of 2023 from first to last.
func meanPart(company, n string, first, last int) string {
	text := `contributions {company:"` + company + `" ` + fraction("actual", n)
	for month := first; month <= last; month++ {
		text += fmt.Sprintf(`missing_months:"2023-%02d" `, month)
	}
	return text + `} `
}

func TestConsolidation(t *testing.T) {
	c, _ := start(t, holding)
	expect := func(request, want string) {
		t.Helper()
		rt.Equal(t, rt.Call(t, c.ConsolidateFigure, `company:"head" year:2023 `+request), want)
	}
	expect(``, `contributions {company:"a"} contributions {company:"b"}`)
	expect(`metric:"revenue" draft:true`, fraction("total", "80")+part("a", "100")+part("b", "-20"))

	rt.Call(t, c.PublishFinancials, `company:"a" year:2023`)
	expect(`metric:"revenue"`, part("a", "100")+`contributions {company:"b"}`)

	rt.Call(t, c.PublishFinancials, `company:"b" year:2023`)
	rt.Call(t, c.PublishFinancials, `company:"a" year:2023 figures {metric:"revenue" period:"2023" actual:"120"}`)
	expect(`metric:"revenue"`, fraction("total", "100")+part("a", "120")+part("b", "-20"))
	expect(`metric:"headcount" monthly:true`, fraction("total", "14.5")+meanPart("a", "10.5", 3, 12)+meanPart("b", "4", 1, 11))

	rt.Equal(t, rt.Call(t, c.ConsolidateFigure, `company:"a" year:2023 metric:"revenue"`), fraction("total", "0"))
	faulttest.Invalid(t, rt.Try(t, c.ConsolidateFigure, `metric:"Revenue"`), "company", "year", "metric")
}
