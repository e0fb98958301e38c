package cli

import (
	"cmp"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tantieme/tantieme/internal/phrase"
)

// languageFlagName is the flag that every command has.
const languageFlagName = "lang"

// languageOf returns the language of the person who runs a command.
func languageOf(command *cobra.Command) phrase.Language {
	return phrase.LanguageOf(command.Context())
}

// languageFor returns the language to write a format in. What programs read must not depend on who runs the
// command, so there only the flag itself counts.
func languageFor(command *cobra.Command, f format) phrase.Language {
	forPrograms := f == formatCSV || f == formatJSON
	if forPrograms && !command.Flags().Changed(languageFlagName) {
		return phrase.English
	}
	return languageOf(command)
}

// addLanguageFlag adds --lang to every command. It only checks the value, which chooseLanguage has read by then.
func addLanguageFlag(root *cobra.Command) {
	value := choiceValue[phrase.Language]{new(phrase.Language), phrase.Languages()}
	root.PersistentFlags().Var(value, languageFlagName, help.Say("flag.lang"))
	must(root.RegisterFlagCompletionFunc(languageFlagName, value.completions()))
}

// chooseLanguage reads --lang, TANTIEME_LANG and the locale, in that order. It does not wait for cobra to parse the
// flags, because a mistake in those has to be reported in the language too.
func chooseLanguage(args []string) (phrase.Language, error) {
	if flagged := languageIn(args); flagged != "" {
		return flagged, nil
	}

	variable := variableName(languageFlagName)
	name := os.Getenv(variable)
	if name == "" {
		return localeLanguage(), nil
	}
	if language, ok := languageOfLocale(name); ok {
		return language, nil
	}
	return localeLanguage(), about(variable, notOneOf(phrase.Languages()))
}

// languageIn returns the last language that a command line asks for, or "".
func languageIn(args []string) phrase.Language {
	const flag = "--" + languageFlagName
	var last phrase.Language
	for i, arg := range args {
		if arg == "--" {
			break
		}
		if arg == flag && i+1 < len(args) {
			arg += "=" + args[i+1]
		}
		value, isFlag := strings.CutPrefix(arg, flag+"=")
		if isFlag && slices.Contains(phrase.Languages(), phrase.Language(value)) {
			last = phrase.Language(value)
		}
	}
	return last
}

// localeLanguage returns the first of the user's locales that the product has a language for, or else English.
func localeLanguage() phrase.Language {
	for _, name := range userLocales() {
		if language, ok := languageOfLocale(name); ok {
			return language
		}
	}
	return phrase.English
}

// userLocales reads the variables as gettext does: LANGUAGE is a list that comes before the locale, unless that is
// C or is not set.
func userLocales() []string {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	list := os.Getenv("LANGUAGE")
	switch {
	case locale == "":
		return systemLocales()
	case list == "" || isCLocale(locale):
		return []string{locale}
	default:
		return strings.Split(list, ":")
	}
}

// languageOfLocale finds the language for a name such as ru, ru-RU or ru_RU.UTF-8.
func languageOfLocale(name string) (phrase.Language, bool) {
	if isCLocale(name) {
		return phrase.English, true
	}
	tag := localeTag(name)
	base, _, _ := strings.Cut(tag, "-")
	for _, wanted := range []string{tag, base} {
		for _, language := range phrase.Languages() {
			if strings.EqualFold(string(language), wanted) {
				return language, true
			}
		}
	}
	return "", false
}

func isCLocale(name string) bool {
	tag := localeTag(name)
	return tag == "C" || tag == "POSIX"
}

// localeTag turns ru_RU.UTF-8@modifier into ru-RU.
func localeTag(name string) string {
	name, _, _ = strings.Cut(name, "@")
	name, _, _ = strings.Cut(name, ".")
	return strings.ReplaceAll(name, "_", "-")
}
