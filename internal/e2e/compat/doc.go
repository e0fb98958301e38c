// Package compat holds what earlier versions stored, which every later one must open whole.
//
// Each folder of testdata has one version's API, and an archive for each database: its data, and the
// answers that the version gave from them. The companies and people in them are made up.
package compat
