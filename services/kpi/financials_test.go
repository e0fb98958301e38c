package kpi_test

import (
	"fmt"
	"slices"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/fault/faulttest"
	rt "github.com/tantieme/tantieme/internal/records/recordstest"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

const (
	year      = `company:"acme" year:2023 `
	published = "FinancialsPublished financials/acme/2023"
)

func profit(amount string) string {
	return `figures {company:"acme" metric:"net_profit" period:"2023" actual:"` + amount + `"} `
}

// unsigned drops the time and the author of a publication, which differ from run to run.
func unsigned(f *kpiv1.Financials) *kpiv1.Financials {
	f.PublishTime = nil
	f.PublishedBy = ""
	return f
}

func TestDraftsStayApartUntilPublished(t *testing.T) {
	const month = `figures {company:"acme" metric:"headcount" period:"2023-12" actual:"5"} `
	const nextYear = `figures {company:"acme" metric:"net_profit" period:"2024" plan:"1"}`
	c, log := start(t, `put {`+profit("100")+month+nextYear+`}`)
	rt.Equal(t, rt.Call(t, c.GetFinancials, year), year)
	rt.Equal(t, rt.Call(t, c.GetFinancials, year+"draft:true"), year+month+profit("100"))

	first := year + "revision:1 " + month + profit("100")
	for range 2 {
		rt.Equal(t, unsigned(rt.Call(t, c.PublishFinancials, year)), first)
	}
	var event kpiv1.FinancialsPublished
	if err := log.Expect(t, published)[0].GetEvent().UnmarshalTo(&event); err != nil {
		t.Fatal(err)
	}
	rt.Equal(t, &event, year+"revision:1")

	rt.Call(t, c.BatchWrite, `delete {`+month+`} put {`+profit("90")+`}`)
	log.Expect(t, "RecordsChanged")
	rt.Equal(t, unsigned(rt.Call(t, c.GetFinancials, year)), first)

	rt.Call(t, c.PublishFinancials, year)
	log.Expect(t, published)
	rt.Equal(t, unsigned(rt.Call(t, c.GetFinancials, year)), year+"revision:2 "+profit("90"))
	rt.Equal(t, unsigned(rt.Call(t, c.GetFinancials, year+"revision:1")), first)
	faulttest.Refused(t, rt.Try(t, c.GetFinancials, year+"revision:3"), codes.NotFound, fault.RecordNotFound)
}

func TestPublicationWritesItsFigures(t *testing.T) {
	c, log := start(t, "")
	first := year + `request_id:"r1" figures {metric:"net_profit" period:"2023" actual:"0.1" unit:UNIT_THOUSAND}`
	rt.Call(t, c.PublishFinancials, first)
	rt.Call(t, c.PublishFinancials, year+profit("90"))
	rt.Equal(t, unsigned(rt.Call(t, c.PublishFinancials, first)), year+"revision:1 "+profit("100"))
	rt.Equal(t, rt.Call(t, c.GetFinancials, year+"draft:true"), year+profit("90"))
	log.Expect(t, "RecordsChanged", published, "RecordsChanged", published)
}

func TestPublicationIsSigned(t *testing.T) {
	c, _ := start(t, `put {`+profit("1")+`}`)
	ctx := metadata.AppendToOutgoingContext(t.Context(), caller.Header, "accounts")
	if _, err := c.PublishFinancials(ctx, rt.Parse[*kpiv1.PublishFinancialsRequest](t, year)); err != nil {
		t.Fatal(err)
	}
	if got := rt.Call(t, c.GetFinancials, year); got.GetPublishedBy() != "accounts" || got.GetPublishTime() == nil {
		t.Errorf("got %v", got)
	}
}

func TestRevisionsArePaged(t *testing.T) {
	c, _ := start(t, "")
	rt.Call(t, c.PublishFinancials, `company:"acme" year:2024 figures {metric:"ask" period:"2024" plan:"1"}`)
	rt.Call(t, c.PublishFinancials, year+profit("1"))
	rt.Call(t, c.PublishFinancials, year+profit("2"))
	for filter, want := range map[string][]string{
		`company:"acme"`:  {"2023/1", "2023/2", "2024/1"},
		year:              {"2023/1", "2023/2"},
		`company:"other"`: nil,
	} {
		var got []string
		token := ""
		for {
			page := rt.Call(t, c.ListFinancials, fmt.Sprintf("%s page_size:1 page_token:%q", filter, token))
			for _, f := range page.GetFinancials() {
				got = append(got, fmt.Sprint(f.GetYear(), "/", f.GetRevision()))
			}
			token = page.GetNextPageToken()
			if token == "" {
				break
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v; want %v", filter, got, want)
		}
	}
}

func TestBadPublications(t *testing.T) {
	c, log := start(t, "")
	faulttest.Invalid(t, rt.Try(t, c.PublishFinancials, ""), "company", "year")
	faulttest.Refused(t, rt.Try(t, c.PublishFinancials, year), codes.FailedPrecondition, fault.MissingFacts)
	const wrong = `figures {company:"other" metric:"ask" period:"2022-12" actual:"x"}`
	faulttest.Invalid(t, rt.Try(t, c.PublishFinancials, year+profit("1")+wrong),
		"figures[1].company", "figures[1].period", "figures[1].actual")
	faulttest.Invalid(t, rt.Try(t, c.GetFinancials, year+"revision:1 draft:true"), "revision")
	faulttest.Invalid(t, rt.Try(t, c.ListFinancials, `year:23 page_token:"x"`), "company", "year", "page_token")
	rt.Equal(t, rt.Call(t, c.GetFinancials, year+"draft:true"), year)
	log.Expect(t)
}
