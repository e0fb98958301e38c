// Package sheet reads CSV files, XLSX workbooks and the Moscow Exchange's JSON as rows of cells. It knows
// file formats, and nothing of a dossier's tables.
//
// Start at Open, which lists the sheets at a path, and at the Sheet interface. Its three implementations
// are textFile, worksheet and jsonFile. Values reads a sheet's cells as numbers and dates.
package sheet
