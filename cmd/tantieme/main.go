// Command tantieme works out what a company owes its directors under its own regulation.
//
// The commands are in internal/cli. They call four gRPC services, which are in the folder services:
// attendance, kpi and marketdata keep the facts, and payout calculates the pay and keeps the ledger.
// To learn how the product works, start with the comment of package payout.
package main

import (
	"os"

	"github.com/tantieme/tantieme/internal/cli"
)

func main() { os.Exit(cli.Main()) }
