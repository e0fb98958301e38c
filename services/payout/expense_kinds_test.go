package payout_test

import (
	"testing"

	"google.golang.org/grpc/codes"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestAClaimMayHaveOneOfThePolicysOwnKinds(t *testing.T) {
	env := newEnv(t)
	env.addSmallBoard("a")
	env.uploadPolicy(customPolicy+"expense_kinds: {training: }\n", "")
	env.putCompany("a", "own")
	claim := func(kind string) string {
		return `expense {company:"a" id:"e1" person:"solo" date:"2023-03-01" submitted:"2023-03-01" amount:"5"
			purpose:EXPENSE_PURPOSE_TRIP ` + kind + `}`
	}

	for _, step := range []struct{ name, kind, want string }{
		{"set", `own_kind:"training"`, "EXPENSE_KIND_OTHER training"},
		{"from an older client", `kind:EXPENSE_KIND_OTHER`, "EXPENSE_KIND_OTHER training"},
		{"removed", `kind:EXPENSE_KIND_OTHER own_kind:""`, "EXPENSE_KIND_OTHER "},
		{"set again", `kind:EXPENSE_KIND_OTHER own_kind:"training"`, "EXPENSE_KIND_OTHER training"},
		{"made standard", `kind:EXPENSE_KIND_AIR`, "EXPENSE_KIND_AIR "},
	} {
		stored := rt.Call(t, env.Payout.PutExpense, claim(step.kind))
		equal(t, step.name, stored.GetKind().String()+" "+stored.GetOwnKind(), step.want)
	}

	for kind, want := range map[string]string{
		`own_kind:"trainig"`:                        `did you mean "training"`,
		`own_kind:"air"`:                            "a kind that the policy declares",
		`kind:EXPENSE_KIND_AIR own_kind:"training"`: "goes only with",
	} {
		wantError(t, rt.Try(t, env.Payout.PutExpense, claim(kind)), codes.InvalidArgument, want)
	}
}
