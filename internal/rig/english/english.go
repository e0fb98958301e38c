// Package english makes the program speak English in a test, whatever the machine's locale. A test that runs a
// command, in its own process or in another, imports it for that effect:
//
//	import _ "github.com/tantieme/tantieme/internal/rig/english"
//
// It leaves only LANG set, which every other way to choose a language overrides.
package english

import (
	"errors"
	"os"
)

func init() {
	err := os.Setenv("LANG", "C.UTF-8")
	for _, name := range []string{"TANTIEME_LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"} {
		err = errors.Join(err, os.Unsetenv(name))
	}
	if err != nil {
		panic(err)
	}
}
