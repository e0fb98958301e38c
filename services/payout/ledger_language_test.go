package payout_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/metadata"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func TestTheLedgerRefusesInRussian(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	ctx := metadata.AppendToOutgoingContext(env.ctx, "accept-language", "ru")

	payment := &payoutv1.RecordPaymentRequest{Company: "a", Person: "solo", Period: "2023", Date: "2024-07-01", Amount: "1500"}
	_, err := env.Ledger.RecordPayment(ctx, payment)
	equal(t, "in English", fault.Status(err).Message(),
		"1500.00 is more than the 1000.00 that can be paid to solo for 2023 on 2024-07-01: no more is approved and unpaid by that day")
	contains(t, "in Russian", fault.Message(err).In(phrase.Russian),
		"на 01.07.2024 лицу solo (за 2023) можно выплатить 1000,00, а указано 1500,00: других")

	_, err = env.Ledger.CorrectDate(ctx, &payoutv1.CorrectDateRequest{Company: "a", Entry: 2, Date: "2024-06-01"})
	contains(t, "a kind of entry", fault.Message(err).In(phrase.Russian), "дата записи 2 (начисление) определяется")
}

func TestVerifyGivesItsFindingsInRussianToo(t *testing.T) {
	env := newSyncEnv(t, approved("fee", "2024-06-20"))
	env.tamper(`UPDATE entries SET body = replace(body, '"amount":"1000.00"', '"amount":"900.00"') WHERE sequence = 2`)

	var findings []string
	for _, d := range must(env.Ledger.Verify(env.ctx, &payoutv1.VerifyRequest{Company: "a"})).GetDiscrepancies() {
		equal(t, "the English", d.GetSubjectText().GetEn()+d.GetDescriptionText().GetEn(), d.GetSubject()+d.GetDescription())
		findings = append(findings, d.GetSubjectText().GetRu()+": "+d.GetDescriptionText().GetRu())
	}
	equal(t, "the findings", strings.Join(findings, "\n"), `запись 2: хеш не соответствует её содержанию и предыдущей записи
запись 2: в ней остаток лица solo равен 1000,00, а по записям выходит 900,00
запись 2: доводит строку fee/solo до 900,00, а в редакции 1 за 2023 — 1000,00`)
}
