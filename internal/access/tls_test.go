package access_test

import (
	"log/slog"
	"os"
	"path/filepath"
	"slices"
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

func withTLS(files access.TLS) grpc.DialOption {
	return grpc.WithTransportCredentials(must(files.Credentials(slog.New(slog.DiscardHandler))))
}

func TestServicesApartOverMutualTLS(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	authority := accesstest.NewAuthority(t)
	dir := t.TempDir()
	file := filepath.Join(dir, "access.yaml")
	tokenFile := filepath.Join(dir, "token")
	token := must(access.CreateKey(file, "editor", "", []access.Grant{"editor@motor"}))
	check(t, os.WriteFile(tokenFile, []byte(token+"\n"), 0o600))

	peers := map[service.Name]string{}
	flags := []string{"--tls-ca", authority.File, "--token-file", tokenFile}
	for _, name := range service.Names() {
		config := configFor(t, file)
		config.Services = []service.Name{name}
		config.Peers = peers
		config.TLS = authority.Issue(string(name) + ".tantieme")
		peers[name] = start(t, config).Address
		flags = append(flags, "--peer", string(name)+"="+peers[name])
	}
	if status, output := run(t, append([]string{"import", sample}, flags...)...); status != 0 {
		t.Fatal(output)
	}
	// The amount is in the sample's expected.csv.
	statement := []string{"statement", "--company", "motor", "--period", "2023"}
	_, output := run(t, slices.Concat(statement, []string{"--format", "csv"}, flags)...)
	if !strings.Contains(output, "540855.00") {
		t.Errorf("the statement:\n%s", output)
	}

	read := func(options ...grpc.DialOption) error {
		kpi := dial(t, peers[service.KPI], options...).KPI
		return errorOf(kpi.GetFinancials(ctx, &kpiv1.GetFinancialsRequest{Company: "motor", Year: 2023}))
	}
	payout := authority.Issue(access.PayoutName)
	forged := accesstest.NewAuthority(t).Issue(access.PayoutName)
	forged.CA = authority.File
	expect(t, "payout's certificate", codes.OK, read(withTLS(payout)))
	expect(t, "no certificate", codes.Unauthenticated, read(withTLS(access.TLS{CA: authority.File})))
	expect(t, "another service's", codes.Unauthenticated, read(withTLS(authority.Issue("marketdata.tantieme"))))
	expect(t, "a wildcard", codes.Unauthenticated, read(withTLS(authority.Issue("*.tantieme"))))
	expect(t, "plain text", codes.Unavailable, read(rpc.Bearer(token)))
	if read(withTLS(forged)) == nil {
		t.Error("another authority's certificate was let in")
	}

	asPayout := func(name service.Name) user { return dial(t, peers[name], withTLS(payout)) }
	publish := &kpiv1.PublishFinancialsRequest{Company: "motor", Year: 2023}
	_, err := asPayout(service.KPI).KPI.PublishFinancials(ctx, publish)
	expect(t, "payout writing facts", codes.PermissionDenied, err)
	latest := &payoutv1.GetStatementRequest{Company: "motor", Period: "2023"}
	_, err = asPayout(service.Payout).Payout.GetStatement(ctx, latest)
	expect(t, "payout's certificate reading pay", codes.PermissionDenied, err)

	for flag, want := range map[string]string{"--tls=false": "add --tls", "--tls": "unknown authority"} {
		_, output := run(t, append(statement, "--server", peers[service.Payout], "--wait", "1s", flag)...)
		if !strings.Contains(output, want) {
			t.Errorf("%s: got %q, want %q", flag, output, want)
		}
	}
}

func TestARenewedCertificateNeedsNoRestart(t *testing.T) {
	t.Parallel()
	old := accesstest.NewAuthority(t)
	renewed := accesstest.NewAuthority(t)
	config := configFor(t, "")
	config.TLS = old.Issue("all.tantieme")
	address := start(t, config).Address
	call := func(a *accesstest.Authority) error {
		client := dial(t, address, withTLS(access.TLS{CA: a.File}))
		return errorOf(client.Payout.Settle(t.Context(), &payoutv1.SettleRequest{}))
	}
	next := renewed.Issue("all.tantieme")
	check(t, os.Rename(next.Cert, config.TLS.Cert))
	expect(t, "halfway", codes.OK, call(old))
	check(t, os.Rename(next.Key, config.TLS.Key))
	expect(t, "the new authority", codes.OK, call(renewed))
	expect(t, "the old one", codes.Unavailable, call(old))
}
