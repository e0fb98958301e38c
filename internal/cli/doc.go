// Package cli is the command line. It parses flags, calls the services over gRPC, and hands their
// answers to package report. It calculates nothing itself.
//
// Start at newRoot in cli.go, which lists the commands. Each command, or group of commands, is in the
// file of its name. calc.go shows a command that works from a dossier, statement.go one that reads
// from a server, and approve.go one that writes to it.
//
// The commands share these parts:
//
//   - in_memory.go loads a dossier into services that run in memory, and connection.go dials a server.
//     Both yield the same rpc.Clients, so the rest of a command does not care which it has.
//   - output.go prints statements, and listing.go prints rows. output_name.go and output_guard.go decide
//     whether a file may be written.
//   - language.go chooses the reader's language, and messages.go prints in it. No wording is in Go: help.go
//     says how a command names its help, and parse_errors.go words the errors of cobra and pflag.
//   - settings.go lets environment variables set flags.
//   - exit.go turns an error into a message and an exit status.
//
// Most tests are scripts in testdata, which run the program as a user would.
package cli
