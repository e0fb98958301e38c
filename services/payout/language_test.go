package payout_test

import (
	"testing"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/service"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// localised returns the localised messages of a status and of its violations, each after its locale.
func localised(err error) (message string, violations []string) {
	for _, detail := range status.Convert(err).Details() {
		switch d := detail.(type) {
		case *errdetails.LocalizedMessage:
			message = d.GetLocale() + " " + d.GetMessage()
		case *errdetails.BadRequest:
			for _, v := range d.GetFieldViolations() {
				if own := v.GetLocalizedMessage(); own != nil {
					violations = append(violations, own.GetLocale()+" "+own.GetMessage())
				}
			}
		}
	}
	return message, violations
}

func TestARefusalHasRussianOnlyForACallerWhoAsks(t *testing.T) {
	env := newEnv(t)
	request := &payoutv1.CalculateStatementRequest{Company: "nobody", Period: "2023"}
	const english = `company: there is no company "nobody"`

	_, err := env.Payout.CalculateStatement(metadata.AppendToOutgoingContext(env.ctx, "accept-language", "ru"), request)
	equal(t, "the message", status.Convert(err).Message(), english)
	equal(t, "the reason", fault.ReasonOf(err), fault.InvalidField)
	message, violations := localised(err)
	equal(t, "the localised message", message, "ru company: общества «nobody» нет")
	equal(t, "the localised violation", violations[0], "ru общества «nobody» нет")

	_, err = env.Payout.CalculateStatement(env.ctx, request)
	equal(t, "unasked, the message", status.Convert(err).Message(), english)
	message, violations = localised(err)
	equal(t, "unasked, the localised message", message, "")
	equal(t, "unasked, localised violations", len(violations), 0)
}

func TestAStoredFailureAndACauseAreInEveryLanguage(t *testing.T) {
	env := newEnv(t)
	env.addSmallCompany("a", "")
	env.publishProfit("a", "10000000")
	cause := env.settledStatement("a", "2023").GetCauses()[0]
	equal(t, "the cause", cause.GetDescriptionText().GetRu(), "опубликованы показатели общества a за 2023 год, редакция 1")

	must(env.Payout.DeleteCompany(env.ctx, &payoutv1.DeleteCompanyRequest{Id: "a"}))
	env.settle()
	env.start(service.Payout, env.location)
	s := env.statement("a", "2023")
	equal(t, "in English", s.GetFailure(), `company: there is no company "a"`)
	equal(t, "in Russian", s.GetFailureText().GetRu(), "company: общества «a» нет")

	env.tamper(`UPDATE statements SET failure_text = ''`)
	equal(t, "as format 1 stored it", env.statement("a", "2023").GetFailureText().GetRu(), s.GetFailure())
}
