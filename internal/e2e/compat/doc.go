// Package compat tests that this version can open, without loss, everything that earlier versions stored.
//
// Each folder of testdata has one version's API, and an archive for each database: its data, and the
// answers that the version gave from them. The companies and people in them are made up.
//
// Start with open_test.go, which opens each fixture and compares the answers. write_test.go writes a new
// fixture, with the data of history_test.go.
package compat
