package phrase

import (
	"encoding/json"
	"testing"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

var total = FromProto(&commonv1.Text{En: "Total", Ru: "Итого", Translations: []*commonv1.Translation{
	{Language: "de", Text: "Summe"},
	{Language: "fr", Text: "Somme"},
}})

func TestALanguageThatATextLacksIsFilledIn(t *testing.T) {
	for _, test := range []struct {
		text     Text
		language Language
		want     string
	}{
		{total, English, "Total"},
		{total, Russian, "Итого"},
		{total, "fr", "Somme"},
		{total, "it", "Total"},
		{Text{En: "Total"}, Russian, "Total"},
		{Text{Ru: "Итого"}, "de", "Итого"},
		{Text{Others: total.Others}, English, "Summe"},
	} {
		if got := test.text.In(test.language); got != test.want {
			t.Errorf("%q in %s: got %q, want %q", test.text, test.language, got, test.want)
		}
	}
}

func TestATextIsSentAndStoredWhole(t *testing.T) {
	if got := FromProto(total.Proto()); got != total {
		t.Errorf("through the API: got %q", got)
	}
	for stored, text := range map[string]Text{
		`{"en":"Total","ru":"Итого"}`:                                            {En: "Total", Ru: "Итого"},
		`{"en":"Total","ru":"Итого","translations":{"de":"Summe","fr":"Somme"}}`: total,
	} {
		if written, err := json.Marshal(text); err != nil || string(written) != stored {
			t.Errorf("wrote %s, %v; want %s", written, err, stored)
		}
		var read Text
		if err := json.Unmarshal([]byte(stored), &read); err != nil || read != text {
			t.Errorf("read %q, %v from %s", read, err, stored)
		}
	}
}
