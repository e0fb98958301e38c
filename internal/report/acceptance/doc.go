// Package acceptance tests the justification as its readers get it: from the command line, and parsed.
package acceptance
