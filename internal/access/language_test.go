package access_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestRefusalsComeInTheCallersLanguageToo(t *testing.T) {
	s := newSite(t, "")
	ctx := phrase.WithLanguage(t.Context(), phrase.Russian)
	editor := s.key("ann", "editor@motor")
	company := &payoutv1.GetCompanyRequest{Id: "head"}
	average := &marketdatav1.PublishAverageRequest{
		Ticker: "AVIA",
		Method: marketdatav1.AverageMethod_AVERAGE_METHOD_CHRONOLOGICAL,
		From:   "2023-01-01",
		To:     "2023-03-31",
		Source: "a broker",
	}
	for _, c := range []struct {
		err              error
		english, russian string
	}{
		{
			errorOf(s.bearer("tantieme_revoked").Payout.GetCompany(ctx, company)),
			"the key is unknown or revoked",
			"ключ неизвестен или отозван",
		},
		{
			errorOf(editor.Payout.GetCompany(ctx, company)),
			`id: key:ann needs the role viewer in "head"`,
			"id: key:ann: нужна роль viewer в обществе «head»",
		},
		{
			errorOf(editor.KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{Company: "motor", Year: 2023})),
			"motor has no figures of 2023 to publish",
			"у общества motor нет показателей за 2023 год, публиковать нечего",
		},
		{
			errorOf(s.root.MarketData.PublishAverage(ctx, average)),
			"value: is required with a source; leave both out to compute the average from the quotes",
			"value: нужно заполнить, если указан источник; чтобы рассчитать среднюю по котировкам, не указывайте ни того, ни другого",
		},
	} {
		if got := fault.Status(c.err).Message(); got != c.english {
			t.Errorf("got %q, want %q", got, c.english)
		}
		if got := fault.Message(c.err).Ru; got != c.russian {
			t.Errorf("got %q, want %q", got, c.russian)
		}
	}
}

func TestAFaultOfTheAccessFileIsWordedInRussian(t *testing.T) {
	path := t.TempDir() + "/access.yaml"
	_, err := access.CreateKey(path, "ann", "31.12.2027", []access.Grant{"editor@motor"})
	want := path + ": keys.ann: expires: «31.12.2027» не дата; запишите её как 2023-12-31"
	if got := phrase.Of(err).Ru; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
