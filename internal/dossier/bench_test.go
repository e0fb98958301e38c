package dossier_test

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/tantieme/tantieme/internal/node"
	"github.com/tantieme/tantieme/internal/rpc"
	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/pkg/civil"
)

// writeQuotes writes ten years of weekdays for as many shares as it takes.
func writeQuotes(b testing.TB, rows int) string {
	path := filepath.Join(b.TempDir(), "quotes.csv")
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	w := bufio.NewWriter(file)
	var day civil.Date
	fmt.Fprintln(w, "ticker,venue,date,close,vwap,volume,turnover")
	for i := range rows {
		day++
		if i%2500 == 0 {
			day = civil.On(2014, 1, 6)
		} else if day.Weekday() == time.Saturday {
			day += 2
		}
		fmt.Fprintf(w, "S%04d,micex,%s,%d.%03d,%[3]d.%02[5]d,%d,%d.5\n",
			i/2500, day, 10+i%90, i%997, i%89, 1000+i%7919, 100_000+i)
	}
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		b.Fatal(err)
	}
	return path
}

// BenchmarkImportQuotes checks and stores a file in a server on SQLite, over loopback. Client and
// server share the process, so the peak is that of both.
func BenchmarkImportQuotes(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(strconv.Itoa(rows), func(b *testing.B) {
			path := writeQuotes(b, rows)
			for b.Loop() {
				n, err := node.Start(b.Context(), node.Config{
					Store:      store.Options{Location: store.Location{Dir: b.TempDir()}},
					Listen:     "127.0.0.1:0",
					NATSListen: "127.0.0.1:0",
				})
				if err != nil {
					b.Fatal(err)
				}
				conn, err := rpc.Dial(n.Address)
				if err != nil {
					b.Fatal(err)
				}
				if added := load(b, rpc.NewClients(conn), path).Tables[0].GetAdded(); int(added) != rows {
					b.Fatalf("added %d", added)
				}
				if err := errors.Join(conn.Close(), n.Close()); err != nil {
					b.Fatal(err)
				}
			}
			reportUsage(b)
		})
	}
}
