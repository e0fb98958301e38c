// Package dossier reads a company's records from the files that people keep, loads them into the
// services, and writes them back.
//
// Start at schema.go, which lists the tables and their columns. A dossier then goes through these steps:
//
//  1. Open (dossier.go, classify.go) finds which sheet holds which table.
//  2. Load (load.go) has a reader for each sheet. The reader finds the header (layout.go, header.go), makes
//     a record of each row (read.go), and a value of each cell (value.go, amount.go). Figures, attendance
//     grids and vendors' prices have layouts of their own (figures.go, grid.go, vendor.go).
//  3. The records go to the services in batches (batch.go, send.go), first to be validated and then to be
//     stored. A fault that a service finds is traced back to its file, row and column (reply.go).
//
// A fault does not stop the reading. All of them are collected (findings.go) and reported together.
//
// Export (export.go) and Blank (blank.go) go the other way, and return tables for package save to write.
//
// The packages below this one know nothing of the services: sheet yields rows of cells, notation reads
// numbers and dates, vocabulary and wordlist know each language's words, and feed reads vendors' prices.
package dossier
