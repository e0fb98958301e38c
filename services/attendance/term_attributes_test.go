package attendance_test

import (
	"testing"

	rt "github.com/tantieme/tantieme/internal/records/recordstest"
)

func TestATermWrittenWithNoAttributesKeepsThem(t *testing.T) {
	c, _ := start(t, board)
	const key = acme + `body:"board" person:"d" role:"member" from:"2023-07-01" `
	for _, step := range []struct{ name, fields, want string }{
		{"set", `attributes {key:"fee" value:"5"}`, "5"},
		{"from an older client", `to:"2024-06-30"`, "5"},
		{"removed", `attributes {key:"fee" value:""}`, ""},
		{"still removed", ``, ""},
	} {
		rt.Call(t, c.PutTerm, "term {"+key+step.fields+"}")
		stored := rt.Call(t, c.GetTerm, key).GetAttributes()
		fee, has := stored["fee"]
		if fee != step.want || has != (step.want != "") {
			t.Errorf("%s: the attributes are %v, want a fee of %q", step.name, stored, step.want)
		}
	}
}
