// Command pipeline is the last step of a year-end close: it publishes a company's financials, waits
// on NATS for the statement that follows from them, and prints its total.
//
//	go run ./examples/pipeline -company motor -year 2023 net_profit=500000000
//
// It uses only Tantieme's public packages, and is meant to be copied.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"

	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

var (
	server  = flag.String("server", "127.0.0.1:7400", "address of tantieme serve")
	natsURL = flag.String("nats", nats.DefaultURL, "URL of its NATS")
	company = flag.String("company", "", "id of the company")
	year    = flag.Int("year", 0, "the year to publish")
	period  = flag.String("period", "", "period of the statement to wait for; the year when empty")
	timeout = flag.Duration("timeout", time.Minute, "how long the whole run may take")
)

func main() {
	flag.Parse()
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "pipeline:", err)
		os.Exit(1)
	}
}

func run() error {
	request, err := publication(flag.Args())
	if err != nil {
		return err
	}
	if *period == "" {
		*period = strconv.Itoa(*year)
	}
	ctx, cancel := context.WithTimeout(context.Background(), *timeout)
	defer cancel()
	ctx = metadata.AppendToOutgoingContext(ctx, "tantieme-actor", "year-end-pipeline")

	conn, err := grpc.NewClient(*server, grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	bus, err := nats.Connect(*natsURL)
	if err != nil {
		return err
	}
	defer bus.Close()

	// Subscribe before publishing, or the event may come and go unseen.
	w, err := watch(ctx, bus, payoutv1.NewPayoutServiceClient(conn), *company, *period)
	if err != nil {
		return err
	}
	financials, err := kpiv1.NewKpiServiceClient(conn).PublishFinancials(ctx, request)
	if err != nil {
		return err
	}
	fmt.Printf("published: %s %d, revision %d\n", *company, *year, financials.GetRevision())
	statement, err := w.await(ctx, financials)
	if err != nil {
		return err
	}
	return show(statement)
}

// publication reads METRIC=ACTUAL or METRIC=ACTUAL/PLAN. Each replaces that figure's draft whole.
func publication(args []string) (*kpiv1.PublishFinancialsRequest, error) {
	if *company == "" || *year < 1 || *year > 9999 {
		return nil, errors.New("usage: pipeline -company ID -year YEAR [METRIC=ACTUAL[/PLAN] ...]")
	}
	request := &kpiv1.PublishFinancialsRequest{Company: *company, Year: int32(*year)}
	for _, arg := range args {
		metric, values, ok := strings.Cut(arg, "=")
		if !ok {
			return nil, fmt.Errorf("%q is not METRIC=ACTUAL[/PLAN]", arg)
		}
		actual, plan, _ := strings.Cut(values, "/")
		request.Figures = append(request.Figures, &kpiv1.Figure{
			Metric: metric,
			Period: strconv.Itoa(*year),
			Actual: actual,
			Plan:   plan,
		})
	}
	return request, nil
}

func show(statement *payoutv1.Statement) error {
	if statement.GetFailure() != "" {
		return errors.New(statement.GetFailure())
	}
	if statement.GetState() == payoutv1.StatementState_STATEMENT_STATE_PENDING {
		for _, fact := range statement.GetMissing() {
			fmt.Println("missing:", fact.GetDescription().GetEn())
		}
		return errors.New("some amounts are pending")
	}
	fmt.Printf("statement: %s %s, revision %d, total %s\n",
		statement.GetCompany(), statement.GetPeriod(), statement.GetRevision(), totals(statement))
	return nil
}

// totals writes a statement's total in each currency or unit. They must not be added to one another.
func totals(statement *payoutv1.Statement) string {
	if len(statement.GetTotals()) == 0 {
		return statement.GetTotal() + " " + statement.GetCurrency()
	}
	var each []string
	for _, total := range statement.GetTotals() {
		each = append(each, total.GetAmount()+" "+cmp.Or(total.GetCurrency(), total.GetUnit()))
	}
	return strings.Join(each, " and ")
}
