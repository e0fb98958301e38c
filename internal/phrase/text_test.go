package phrase

import (
	"encoding/json"
	"testing"

	"google.golang.org/protobuf/proto"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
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

func TestOnlyTranslationsAreIgnoredInAComparison(t *testing.T) {
	statement := func(amount string, reason Text) *payoutv1.Statement {
		return &payoutv1.Statement{Lines: []*payoutv1.Line{{Amount: amount, Reason: reason.Proto()}}}
	}
	translated := statement("1.00", total)
	if !EqualIgnoringTranslations(translated, statement("1.00", Text{En: total.En, Ru: total.Ru})) {
		t.Error("a translation made a difference")
	}
	if EqualIgnoringTranslations(translated, statement("2.00", total)) {
		t.Error("an amount made no difference")
	}
	if EqualIgnoringTranslations(translated, statement("1.00", Text{En: "Sum", Ru: total.Ru})) {
		t.Error("the English made no difference")
	}
	if !proto.Equal(translated, statement("1.00", total)) {
		t.Error("comparing changed a message")
	}
}
