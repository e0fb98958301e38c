// Package doubles tests that awards which storage format 1 could hold twice are found and put right.
//
// testdata/format1.zip is a data folder that testdata/write made with the release of that format. Its
// companies and people are made up.
package doubles
