package access_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/tantieme/tantieme/internal/access"
	"github.com/tantieme/tantieme/internal/access/accesstest"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/service"
	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

func over(files access.TLS) grpc.DialOption {
	return grpc.WithTransportCredentials(must(files.Credentials(slog.New(slog.DiscardHandler))))
}

func TestServicesApartOverMutualTLS(t *testing.T) {
	t.Parallel()
	ctx, authority, dir := t.Context(), accesstest.NewAuthority(t), t.TempDir()
	file, tokenFile := filepath.Join(dir, "access.yaml"), filepath.Join(dir, "token")
	token := must(access.CreateKey(file, "editor", "", []access.Grant{"editor@motor"}))
	check(t, os.WriteFile(tokenFile, []byte(token+"\n"), 0o600))
	peers, flags := map[service.Name]string{}, []string{"--tls-ca", authority.File, "--token-file", tokenFile}
	for _, name := range service.Names() {
		config := configFor(t, file)
		config.Services, config.Peers, config.TLS = []service.Name{name}, peers, authority.Issue(string(name)+".tantieme")
		peers[name] = start(t, config).Address
		flags = append(flags, "--peer", string(name)+"="+peers[name])
	}
	if status, output := run(t, append([]string{"import", sample}, flags...)...); status != 0 {
		t.Fatal(output)
	}
	// The amount is in the sample's expected.csv.
	if _, output := run(t, append([]string{"statement", "--company", "motor", "--period", "2023", "--format", "csv"}, flags...)...); !strings.Contains(output, "540855.00") {
		t.Errorf("the statement:\n%s", output)
	}

	read := func(options ...grpc.DialOption) error {
		return outcome(dial(t, peers[service.KPI], options...).KPI.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: "motor", Year: 2023}))
	}
	payout, forged := authority.Issue(access.PayoutName), accesstest.NewAuthority(t).Issue(access.PayoutName)
	forged.CA = authority.File
	expect(t, "payout's certificate", codes.OK, read(over(payout)))
	expect(t, "no certificate", codes.Unauthenticated, read(over(access.TLS{CA: authority.File})))
	expect(t, "another service's", codes.Unauthenticated, read(over(authority.Issue("marketdata.tantieme"))))
	expect(t, "a wildcard", codes.Unauthenticated, read(over(authority.Issue("*.tantieme"))))
	expect(t, "plain text", codes.Unavailable, read(rpc.Bearer(token)))
	if read(over(forged)) == nil {
		t.Error("another authority's certificate was let in")
	}
	expect(t, "payout writing facts", codes.PermissionDenied,
		outcome(dial(t, peers[service.KPI], over(payout)).KPI.PublishFinancials(ctx, &kpiv1.PublishFinancialsRequest{Company: "motor", Year: 2023})))
	expect(t, "payout's certificate reading pay", codes.PermissionDenied,
		outcome(dial(t, peers[service.Payout], over(payout)).Payout.GetStatement(ctx, &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"})))

	for flag, want := range map[string]string{"--tls=false": "add --tls", "--tls": "unknown authority"} {
		_, output := run(t, "statement", "--company", "motor", "--period", "2023", "--server", peers[service.Payout], "--wait", "1s", flag)
		if !strings.Contains(output, want) {
			t.Errorf("%s: got %q, want %q", flag, output, want)
		}
	}
}

func TestARenewedCertificateNeedsNoRestart(t *testing.T) {
	t.Parallel()
	old, renewed, config := accesstest.NewAuthority(t), accesstest.NewAuthority(t), configFor(t, "")
	config.TLS = old.Issue("all.tantieme")
	address := start(t, config).Address
	call := func(a *accesstest.Authority) error {
		return outcome(dial(t, address, over(access.TLS{CA: a.File})).Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	}
	next := renewed.Issue("all.tantieme")
	check(t, os.Rename(next.Cert, config.TLS.Cert))
	expect(t, "halfway", codes.OK, call(old))
	check(t, os.Rename(next.Key, config.TLS.Key))
	expect(t, "the new authority", codes.OK, call(renewed))
	expect(t, "the old one", codes.Unavailable, call(old))
}
