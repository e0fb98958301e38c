// Package language tests that files alone add a language: it builds the product with one more folder of locales.
//
// testdata/locale is that folder. Its words are made up, and so are the company and the people of testdata/dossier,
// which is written in them. Start reading at language_test.go.
package language
