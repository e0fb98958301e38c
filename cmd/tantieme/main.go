// Command tantieme works out what a company owes its directors under its own regulation.
package main

import (
	"os"

	"github.com/tantieme/tantieme/internal/cli"
)

func main() { os.Exit(cli.Main()) }
