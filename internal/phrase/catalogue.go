package phrase

import (
	"fmt"
	"io/fs"
	"maps"

	"github.com/nicksnyder/go-i18n/v2/i18n"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/language"
)

// ID names a message of the catalogue.
type ID string

// Args are a message's arguments by name. They are text, so that no amount passes through a float.
type Args map[string]string

// Parts are arguments that are phrases themselves.
type Parts map[string]Text

const (
	// countArg is the argument that chooses a plural form. It is a number with no grouping.
	countArg = "Count"
	// causeArg is the argument in which Wrap puts the wrapped error.
	causeArg = "Cause"
)

// New returns a message that has no arguments, in every language.
func New(id ID) Text {
	return Collect(func(l Language) string { return l.Say(id) })
}

// Format returns a message with its arguments filled in, in every language.
func Format(id ID, args Args) Text {
	return Collect(func(l Language) string { return l.Format(id, args) })
}

// Compose is Format for a message that has other phrases in it.
func Compose(id ID, args Args, parts Parts) Text {
	return Collect(func(l Language) string { return l.compose(id, args, parts) })
}

func (l Language) compose(id ID, args Args, parts Parts) string {
	all := Args{}
	maps.Copy(all, args)
	for name, part := range parts {
		all[name] = part.In(l)
	}
	return l.Format(id, all)
}

// Say returns a message that has no arguments.
func (l Language) Say(id ID) string {
	return l.Format(id, nil)
}

// Format returns a message with its arguments filled in. If no catalogue has the message it returns
// the id, since a fault in the wording must not stop a calculation.
func (l Language) Format(id ID, args Args) string {
	if text, ok := l.Lookup(id, args); ok {
		return text
	}
	return string(id)
}

// Lookup is Format for a message that need not exist. English stands in if the language lacks it.
func (l Language) Lookup(id ID, args Args) (text string, ok bool) {
	for _, candidate := range []Language{l, English} {
		if c := catalogueWith(candidate, id); c != nil {
			text, _ = c.render(id, args) // the tests render every message
			return text, true
		}
	}
	return "", false
}

// catalogue is messages of one language.
type catalogue struct {
	messages  map[ID]*i18n.Message
	localizer *i18n.Localizer
	parser    *messageParser
}

func loadFiles(l Language, folder fs.FS, files ...string) (*catalogue, error) {
	tag, err := language.Parse(string(l))
	if err != nil {
		return nil, fmt.Errorf("locales/%s: %w", l, err)
	}
	bundle := i18n.NewBundle(tag)
	c := &catalogue{messages: map[ID]*i18n.Message{}, localizer: i18n.NewLocalizer(bundle), parser: newParser(l)}
	for _, file := range files {
		if err := c.addFile(bundle, tag, folder, file); err != nil {
			return nil, fmt.Errorf("locales/%s/%s: %w", l, file, err)
		}
	}
	return c, nil
}

func (c *catalogue) addFile(bundle *i18n.Bundle, tag language.Tag, folder fs.FS, file string) error {
	source, err := fs.ReadFile(folder, file)
	if err != nil {
		return err
	}
	messages, err := bundle.ParseMessageBytes(tag, source, yaml.Unmarshal)
	if err != nil {
		return err
	}
	for _, message := range messages {
		if c.messages[ID(message.ID)] != nil {
			return fmt.Errorf("another file has %s too", message.ID)
		}
		c.messages[ID(message.ID)] = message
	}
	return nil
}

func (c *catalogue) render(id ID, args Args) (string, error) {
	message := c.messages[id]
	// Every step of a calculation has a title, and most titles need no template.
	if len(args) == 0 {
		return message.Other, nil
	}
	request := &i18n.LocalizeConfig{MessageID: string(id), TemplateData: args, TemplateParser: c.parser}
	if hasPluralForms(message) {
		request.PluralCount = args[countArg]
	}
	return c.localizer.Localize(request)
}

func hasPluralForms(m *i18n.Message) bool {
	return m.Zero != "" || m.One != "" || m.Two != "" || m.Few != "" || m.Many != ""
}
