package compat

import (
	"path/filepath"
	"testing"

	"github.com/tantieme/tantieme/internal/rig"
	"github.com/tantieme/tantieme/internal/rpc"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// In every fixture, ApproveStatement recorded motor's three resolutions of 2023, and WaivePay its one waiver.
func TestWhatTheLedgerRecordedIsKnownInEveryFixture(t *testing.T) {
	for _, folder := range rig.Must(filepath.Glob("testdata/*")) {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			at, _ := restore(t, folder)
			payout := rpc.NewClients(rig.Dial(t, serve(t, at).Address)).Payout

			resolutions := rig.Must(payout.ListResolutions(t.Context(),
				&payoutv1.ListResolutionsRequest{Company: "motor", Period: "2023", RecordedByLedger: true}))
			if len(resolutions.GetResolutions()) != 3 {
				t.Errorf("got the resolutions %v, want three", resolutions)
			}
			waivers := rig.Must(payout.ListWaivers(t.Context(),
				&payoutv1.ListWaiversRequest{Company: "motor", Period: "2023", RecordedByLedger: true}))
			if len(waivers.GetWaivers()) != 1 {
				t.Errorf("got the waivers %v, want one", waivers)
			}
		})
	}
}
