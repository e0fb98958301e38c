// Package acceptance tests the justification as its readers get it: each test runs the command line,
// and parses the page or the workbook. Start with samples_test.go; helpers_test.go has the parsing.
package acceptance
