// Package sheet reads CSV files, XLSX workbooks, and the JSON and XML of the Moscow Exchange and the Bank of
// Russia, as rows of cells. It knows file formats, and nothing of a dossier's tables.
//
// Start at Open, which lists the sheets at a path, and at the Sheet interface. Its implementations are
// textFile, worksheet, jsonFile and xmlFile. Values reads a sheet's cells as numbers and dates. What is struck
// through or hidden is only marked, in Cell, Row and Look: the caller decides what that means.
package sheet
