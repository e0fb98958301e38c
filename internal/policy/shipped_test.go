package policy_test

import (
	"testing"

	"github.com/tantieme/tantieme/internal/policy"
	"github.com/tantieme/tantieme/policies"
)

func TestShippedPoliciesLoadUnderTheirFileNames(t *testing.T) {
	if len(policy.ShippedIDs()) == 0 {
		t.Fatal("no policy is shipped")
	}
	for _, id := range policy.ShippedIDs() {
		source, err := policies.Files.ReadFile(id + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		if p, err := policy.Parse(id+".yaml", source); err != nil {
			t.Error(err)
		} else if p.ID != id {
			t.Errorf("%s.yaml has the id %s", id, p.ID)
		}
	}
}
