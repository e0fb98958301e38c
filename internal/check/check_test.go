package check_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/measure"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	"github.com/tantieme/tantieme/pkg/exact"
)

func TestFaults(t *testing.T) {
	type fields = *check.Fields
	for _, c := range []struct {
		run  func(fields)
		want string
	}{
		{func(f fields) { f.ID("x", "Иванов И.И.") }, ""},
		{func(f fields) { f.ID("x", strings.Repeat("я", 128)) }, ""},
		{func(f fields) { f.ID("x", strings.Repeat("я", 129)) }, "x: is longer than 128"},
		{func(f fields) { f.ID("x", "") }, "x: is required"},
		{func(f fields) { f.ID("x", "p1 ") }, "a space at its edge"},
		{func(f fields) { f.ID("x", "p\x001") }, "a control character"},
		{func(f fields) { f.Text("x", "a\nb") }, "a line break"},
		{func(f fields) { f.Text("x", strings.Repeat("a", 1001)) }, "is longer than 1000"},
		{func(f fields) { f.Name("x", "net_profit2") }, ""},
		{func(f fields) { f.Name("x", "Net profit") }, "is not a name"},
		{func(f fields) { f.Date("x", "2023-02-29") }, "is not a date"},
		{func(f fields) { f.Span("2023-01-01", "") }, ""},
		{func(f fields) { f.Span("2023-01-01", "2023-01-01") }, ""},
		{func(f fields) { f.Span("2023-01-02", "2023-01-01") }, "to: 2023-01-01 is before the start"},
		{func(f fields) { f.Span("2023-01-02", "soon") }, `to: "soon" is not a date`},
		{func(f fields) { f.Window("2023-01-01", "") }, "to: is required"},
		{func(f fields) { f.Year("x", 23) }, "must be a year"},
		{func(f fields) { f.Number("x", new("1e3"), check.Signed) }, "is not a number"},
		{func(f fields) { f.Number("x", new("0"), check.NotNegative) }, ""},
		{func(f fields) { f.Number("x", new("-0.1"), check.NotNegative) }, "must not be negative"},
		{func(f fields) { f.Number("x", new("0"), check.Positive) }, "must be above zero"},
		{func(f fields) { f.Money("x", new("1.500")) }, ""},
		{func(f fields) { f.Money("x", new("1.000000005")) }, "more than 8 decimals"},
		{func(f fields) { f.Enum("x", attendancev1.MeetingForm(9)) }, "must be one of in_person, absentee"},
		{func(f fields) { f.Attributes(map[string]string{"Tax id": "1"}) }, "attributes.Tax id"},
		{func(f fields) { f.PageToken("YWJj", 1) }, "page_token: is not a token"},
	} {
		var f check.Fields
		c.run(&f)
		ok := f.Err() == nil
		if c.want != "" {
			ok = len(f.Faults) == 1 && strings.Contains(f.Faults[0].String(), c.want)
		}
		if !ok {
			t.Errorf("got %q; want %q", f.Faults, c.want)
		}
	}
}

func TestStoredForms(t *testing.T) {
	var f check.Fields
	for text, want := range map[string]string{
		"1.50": "1.5", "007": "7", "-0.0": "0", "100": "100", "-01.5": "-1.5", "10.0": "10",
	} {
		f.Number("x", &text, check.Signed)
		if text != want {
			t.Errorf("got %q; want %q", text, want)
		}
	}
	attributes := map[string]string{"kept": "1", "blank": ""}
	f.Attributes(attributes)
	if !maps.Equal(attributes, map[string]string{"kept": "1"}) {
		t.Errorf("got %v; want no empty attribute", attributes)
	}
}

func TestPaging(t *testing.T) {
	var f check.Fields
	for asked, want := range map[int32]int{0: 100, 7: 7, 9000: 5000} {
		if got := f.PageSize(asked); got != want {
			t.Errorf("page size %d became %d; want %d", asked, got, want)
		}
	}
	key := func(row string) []string { return []string{"2023", row} }
	page, token := check.Page([]string{"1", "2", "3"}, 2, key)
	if after := f.PageNumbers(token, 2); len(page) != 2 || !slices.Equal(after, []int32{2023, 2}) || f.Err() != nil {
		t.Errorf("got %v, then after %v (%v)", page, after, f.Err())
	}
	if _, last := check.Page([]string{"1", "2"}, 2, key); last != "" {
		t.Errorf("a full last page has the token %q", last)
	}
	f.PageToken(token, 3)
	if f.Err() == nil {
		t.Error("a token with another key was accepted")
	}
}

func TestAnAmountMayHaveTheDecimalsOfItsUnit(t *testing.T) {
	for _, c := range []struct {
		amount string
		unit   measure.Unit
		want   string
	}{
		{"1.05", "RUB", "<nil>"},
		{"1.005", "RUB", "1.005 has more than two decimals"},
		{"1.005", "KWD", "<nil>"},
		{"100.55", "JPY", "100.55 is finer than 1 JPY, the smallest amount that can be paid"},
		{"0.12345", "share", "<nil>"},
	} {
		if got := fmt.Sprint(check.Decimals(exact.MustParse(c.amount), c.unit)); got != c.want {
			t.Errorf("%s %s: got %s, want %s", c.amount, c.unit, got, c.want)
		}
	}
}
