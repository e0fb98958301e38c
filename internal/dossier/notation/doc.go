// Package notation reads numbers, dates, periods and units as people write them. Where a value can be
// read in two ways, such as 1,234 or 03/04/2023, it looks at the other values in the file, then at the
// user's flags, and otherwise refuses the value. It never guesses.
//
// Start at Style, whose methods Number, Date and Period read one file's values. text.go has the rules by
// which names are compared. The words for months and units come from each language's word list (see
// package wordlist); datewords.go and unitwords.go merge them.
package notation
