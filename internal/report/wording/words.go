package wording

import (
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// words are those that the product itself puts into facts and details.
var words = map[string]phrase.Text{
	"true": {En: "yes", Ru: "да"}, "false": {En: "no", Ru: "нет"}, "none": {Ru: "нет"},

	"in_person": {Ru: "очно"}, "absentee": {Ru: "заочно"}, "remote": {Ru: "дистанционно"},
	"written_opinion": {Ru: "письменное мнение"}, "ballot": {Ru: "бюллетень"}, "absent": {Ru: "отсутствие"},
	"presided": {Ru: "председательство"},

	"board": {Ru: "совет директоров"}, "committee": {Ru: "комитет"}, "audit_commission": {Ru: "ревизионная комиссия"},
	"member": {Ru: "член"}, "chair": {Ru: "председатель"}, "deputy_chair": {Ru: "заместитель председателя"},

	"civil_servant":       {Ru: "государственный служащий"},
	"ceo":                 {En: "chief executive", Ru: "единоличный исполнительный орган"},
	"executive":           {Ru: "член исполнительного органа"},
	"parent_ceo":          {En: "chief executive of the parent", Ru: "руководитель головной организации"},
	"convicted":           {Ru: "вина установлена судом"},
	"sued":                {Ru: "предъявлен иск"},
	"skipped_inspections": {Ru: "неучастие в проверках"},
	"non_resident":        {En: "non-resident", Ru: "нерезидент"},
	"deceased":            {Ru: "смерть"},

	"approve": {En: "approved", Ru: "утверждено"}, "refuse": {En: "refused", Ru: "отклонено"},

	"meeting": {Ru: "заседание"}, "trip": {Ru: "командировка"},
	"air": {Ru: "авиаперелёт"}, "rail": {Ru: "поезд"}, "water": {Ru: "водный транспорт"}, "bus": {Ru: "автобус"},
	"taxi": {Ru: "такси"}, "car_rental": {Ru: "аренда автомобиля"}, "lodging": {Ru: "проживание"}, "meals": {Ru: "питание"},
	"per_diem": {En: "daily allowance", Ru: "суточные"}, "other": {Ru: "прочее"},

	"plan": {Ru: "план"}, "actual": {Ru: "факт"}, "weight": {Ru: "вес"}, "unrounded": {Ru: "до округления"},
	"price": {Ru: "цена"}, "shares": {Ru: "акций"}, "days": {Ru: "дней"},
}

// Word translates one of the product's own words. Any other comes back as it is.
func (l Locale) Word(word string) string {
	switch known, ok := words[word]; {
	case !ok:
		return word
	case !l.Russian() && known.En == "":
		return strings.ReplaceAll(word, "_", " ")
	default:
		return known.In(phrase.Language(l))
	}
}

// NoticeKind names a sort of notice.
func (l Locale) NoticeKind(kind payoutv1.NoticeKind) string {
	switch kind {
	case payoutv1.NoticeKind_NOTICE_KIND_WARNING:
		return l.Say("warning", "внимание")
	case payoutv1.NoticeKind_NOTICE_KIND_READING:
		return l.Say("reading", "толкование")
	case payoutv1.NoticeKind_NOTICE_KIND_SOURCE:
		return l.Say("source", "источник")
	default:
		return l.Say("note", "примечание")
	}
}

// StepKind names a sort of step.
func (l Locale) StepKind(kind payoutv1.StepKind) string {
	return map[payoutv1.StepKind]phrase.Text{
		payoutv1.StepKind_STEP_KIND_FACT:       {En: "fact", Ru: "факт"},
		payoutv1.StepKind_STEP_KIND_PARAMETER:  {En: "parameter", Ru: "параметр"},
		payoutv1.StepKind_STEP_KIND_RULE:       {En: "rule", Ru: "правило"},
		payoutv1.StepKind_STEP_KIND_CONDITION:  {En: "condition", Ru: "условие"},
		payoutv1.StepKind_STEP_KIND_INDICATOR:  {En: "indicator", Ru: "показатель"},
		payoutv1.StepKind_STEP_KIND_SCORECARD:  {En: "scorecard", Ru: "карта КПЭ"},
		payoutv1.StepKind_STEP_KIND_CEILING:    {En: "ceiling", Ru: "предел"},
		payoutv1.StepKind_STEP_KIND_ALLOCATION: {En: "allocation", Ru: "распределение"},
		payoutv1.StepKind_STEP_KIND_LINE:       {En: "amount", Ru: "начисление"},
		payoutv1.StepKind_STEP_KIND_TOTAL:      {En: "total", Ru: "итог"},
	}[kind].In(phrase.Language(l))
}

// Sentence starts words with a capital.
func Sentence(words string) string {
	for _, first := range words {
		return strings.ToUpper(string(first)) + strings.TrimPrefix(words, string(first))
	}
	return words
}
