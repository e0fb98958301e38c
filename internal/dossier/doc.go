// Package dossier reads a company's records from the files that people keep, loads them into the
// services, and writes them back.
//
// Start at schema.go, which lists the tables and their columns. A dossier then goes through these steps:
//
//  1. Open (dossier.go, classify.go) finds which sheet holds which table.
//  2. Load (load.go) has a reader for each sheet. The reader finds the header (layout.go, titles.go), makes
//     a record of each row (read.go), and a value of each cell (value.go, amount.go). Figures, attendance
//     grids and vendors' prices have layouts of their own (figures.go, grid.go, vendor.go). Names become ids
//     in index.go, person.go and meeting.go, and meetings that share a number get theirs in numbering.go.
//  3. compare.go reads what the server has. It fills in the columns that the dossier lacks (lacking.go), and finds
//     the stored rows that it no longer has. A sync removes those, and a plain load names them (leftovers.go).
//  4. The records go to the services in batches (batch.go, send.go), first to be validated and then to be
//     stored. A fault that a service finds is traced back to its file, row and column (reply.go). The
//     storing is one load on the server (oneload.go), so that nothing is posted from a part of it.
//  5. A sync gives people the ids that the dossier has for them, and their ledgers follow (movedids.go).
//
// A fault does not stop the reading. All of them are collected (findings.go) and reported together, in the
// dossier's own words (language.go).
//
// Export (export.go) and Blank (blank.go) go the other way, and return tables for package save to write.
//
// The packages below this one know nothing of the services: sheet yields rows of cells, notation reads
// numbers and dates, vocabulary and wordlist know each language's words, and feed reads vendors' prices.
//
// # Adding a table
//
//  1. Describe it in schema.go, and add it to tables there.
//  2. Add its List call to listers in stored.go.
//  3. In readBy in needs.go, name the functions that read it, unless every policy needs it.
//  4. In each folder of internal/phrase/locales, add its name and columns to dossier.yaml, and its hints to
//     messages/workbook_hints.yaml. Where they are missing, a blank workbook shows the bare keys.
package dossier
