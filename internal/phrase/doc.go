// Package phrase holds the product's wording for people, in every language that it has.
//
// A language is a folder of locales, named by its tag; no Go code lists them. Its messages/*.yaml
// files are a catalogue in the format of go-i18n: an id, and a text or one for each plural form.
// Code names a message by its id:
//
//	phrase.New("step.ceiling")
//	phrase.Format("ledger.needs_resolution", phrase.Args{"Component": name})
//
// Both return a Text, which holds the message in all languages: a service stores and sends it before
// anyone knows who will read it. Code that writes for one reader calls Language.Say or
// Language.Format. In the catalogue an argument is {{.Component}}, and the one named Count also
// chooses the plural form.
//
// Compose takes other phrases as arguments too. A message can have an argument written in its language's
// way: {{quote .Name}}, {{date .From}}, {{number .Amount}}, {{word .Kind}}, {{record .Path}} (functions.go).
//
// An error for a person is made with NewError, FormatError, Wrap or Text.Err, and Of gives any error's
// words in every language (errors.go). An error that only a programmer can act on stays in English.
//
// Write the id and the Args as literals in the call. The tests read the calls, and fail on a message
// that is missing or unused, and on arguments that do not match. Only Language.Lookup takes a computed
// id, for families such as "word." whose members are named by data.
//
// A package-level table holds phrase.ID("column.amount") and not a Text, because making a Text there would
// load every catalogue before any command starts.
//
// Start reading at catalogue.go, then text.go. docs/languages.md says how to add a language.
package phrase
