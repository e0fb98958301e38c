// Package doubles tests that double awards are found and corrected. The release that wrote storage format 1
// could award the same pay twice, for example after a component was renamed.
//
// testdata/format1.zip is a data folder that testdata/write made with the release of that format. Its
// companies and people are made up.
package doubles
