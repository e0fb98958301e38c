// Package report writes what the commands print: text for people, and CSV and JSON for programs.
//
// Start with Table, in statement.go, which writes a statement. Tree, in tree.go, writes its
// explanation. The register, the ledger and the other lists are each a Listing (listing.go).
//
// The document for the board is in the packages below this one: justification arranges it, and page
// and workbook write it. Package wording writes numbers, dates and steps for all of them.
package report
