package cli

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tantieme/tantieme/internal/phrase"
)

// reword gives an error of cobra or pflag its words in every language. Any other error stays as it is.
func reword(command *cobra.Command, err error) error {
	if worded := rewordFlagError(err); worded != nil {
		return worded
	}
	for _, known := range cobraErrors {
		if groups := regexp.MustCompile(known.pattern).FindStringSubmatch(err.Error()); groups != nil {
			return translated(err, known.words(command, groups[1:]))
		}
	}
	return err
}

// translated keeps cobra's own English, which scripts may match.
func translated(err error, words phrase.Text) error {
	words.En = err.Error()
	return words.Err()
}

// rewordFlagError returns nil for an error that is not pflag's.
func rewordFlagError(err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		name := unknown.GetSpecifiedName()
		if letters := unknown.GetSpecifiedShortnames(); letters != "" {
			first := string([]rune(letters)[0]) // pflag's name is only the first byte
			return phrase.FormatError("usage.unknown_shorthand", phrase.Args{"Letter": first, "Letters": letters})
		}
		return phrase.FormatError("usage.unknown_flag", phrase.Args{"Flag": name})
	}
	if missing, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		return phrase.FormatError("usage.value_missing", phrase.Args{"Flag": missing.GetFlag().Name})
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		flag := invalid.GetFlag()
		cause := whyInvalid(flag, invalid.Unwrap())
		return phrase.Wrap(cause, "usage.invalid_value", phrase.Args{"Flag": flag.Name, "Value": invalid.GetValue()})
	}
	if syntax, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return phrase.FormatError("usage.flag_syntax", phrase.Args{"Text": syntax.GetSpecifiedFlag()})
	}
	return nil
}

// whyInvalid replaces the errors of Go's own parsers, which are written for programmers.
func whyInvalid(flag *pflag.Flag, err error) error {
	if errors.Is(err, strconv.ErrRange) {
		return phrase.NewError("usage.too_large")
	}
	if flag.Name == "log-level" {
		return notOneOf([]string{"debug", "info", "warn", "error"})
	}
	switch flag.Value.Type() {
	case "int", "int32", "int64":
		return phrase.NewError("usage.not_whole")
	case "bool":
		return phrase.NewError("usage.not_boolean")
	case "duration":
		return phrase.NewError("usage.not_duration")
	default:
		return err
	}
}

// cobraErrors recognises cobra's errors by their English, since they have no types. The script usage_russian has
// those that a command can give, and so fails if a new cobra words one differently.
var cobraErrors = []struct {
	pattern string
	words   func(command *cobra.Command, groups []string) phrase.Text
}{
	{`^unknown command (".*") for `, unknownCommand},
	{`^invalid argument (".*") for `, func(command *cobra.Command, groups []string) phrase.Text {
		return phrase.Format("usage.invalid_argument", phrase.Args{
			"Name":    unquote(groups[0]),
			"Command": command.CommandPath(),
			"Allowed": strings.Join(command.ValidArgs, ", "),
		})
	}},
	{`^accepts (\d+) arg.* (\d+)$`, func(_ *cobra.Command, counts []string) phrase.Text {
		return phrase.Format("usage.exact_arguments", phrase.Args{"Count": counts[0], "Given": counts[1]})
	}},
	{`^requires at least (\d+) arg.* (\d+)$`, func(_ *cobra.Command, counts []string) phrase.Text {
		return phrase.Format("usage.too_few_arguments", phrase.Args{"Count": counts[0], "Given": counts[1]})
	}},
	{`^accepts at most (\d+) arg.* (\d+)$`, func(_ *cobra.Command, counts []string) phrase.Text {
		return phrase.Format("usage.too_many_arguments", phrase.Args{"Count": counts[0], "Given": counts[1]})
	}},
	{`^required flag\(s\) (.*) not set$`, func(_ *cobra.Command, names []string) phrase.Text {
		return phrase.Format("usage.required_flags", phrase.Args{"Flags": asFlags(names[0])})
	}},
	{`none of the others can be; \[(.*)\] were all set$`, func(_ *cobra.Command, names []string) phrase.Text {
		return phrase.Format("usage.exclusive_flags", phrase.Args{"Flags": asFlags(names[0])})
	}},
	{`^if any flags in the group \[(.*?)\] are set they must all`, func(_ *cobra.Command, names []string) phrase.Text {
		return phrase.Format("usage.flags_together", phrase.Args{"Flags": asFlags(names[0])})
	}},
	{`^at least one of the flags in the group \[(.*)\]`, func(_ *cobra.Command, names []string) phrase.Text {
		return phrase.Format("usage.one_of_flags", phrase.Args{"Flags": asFlags(names[0])})
	}},
}

func unknownCommand(parent *cobra.Command, groups []string) phrase.Text {
	name := unquote(groups[0])
	text := phrase.Format("usage.unknown_command", phrase.Args{"Name": name, "Parent": parent.CommandPath()})
	if similar := parent.SuggestionsFor(name); len(similar) > 0 {
		list := phrase.Verbatim(strings.Join(similar, "\n\t") + "\n")
		return text.Plus("\n\n", phrase.New("usage.did_you_mean")).Plus("\n\t", list)
	}
	return text
}

func unquote(quoted string) string {
	text, _ := strconv.Unquote(quoted) // cobra quoted it
	return text
}

// asFlags rewrites cobra's list of flags' names as "--company, --period".
func asFlags(list string) string {
	return "--" + strings.Join(wordPattern.FindAllString(list, -1), ", --")
}
