package formula

import (
	"maps"
	"slices"
	"strings"
)

// builtinFunc computes a built-in function. Its arguments have the types that its Symbol declares.
type builtinFunc func(run *Run, args []Value) (Value, error)

// listFunc computes a value from one list.
type listFunc func(run *Run, items List) (Value, error)

// builtins has the built-in functions by name. A name has several if it takes different types.
var builtins = func() map[string][]*Symbol {
	byName := map[string][]*Symbol{}
	for _, s := range slices.Concat(numberFunctions(), listFunctions(), calendarFunctions()) {
		byName[s.Name] = append(byName[s.Name], s)
	}
	return byName
}()

// Builtins lists the names of the functions and loops that every formula has.
func Builtins() []string {
	names := slices.Collect(maps.Keys(builtins))
	names = slices.AppendSeq(names, maps.Keys(forms))
	names = slices.AppendSeq(names, maps.Keys(loops))
	slices.Sort(names)
	return slices.Compact(names)
}

// reservedNames are the two names that every formula has, and CEL's keywords.
var reservedNames = strings.Fields(`period forever
	true false null in as break const continue else for function if
	import let loop package namespace return var void while`)

// Reserved reports whether a name cannot be given to a value.
func Reserved(name string) bool { return slices.Contains(reservedNames, name) }

// onList makes a built-in function whose one argument is a list. It charges a step for each item.
func onList(f listFunc) builtinFunc {
	return func(run *Run, args []Value) (Value, error) {
		items := As[List](args[0])
		if err := run.Spend(len(items)); err != nil {
			return nil, err
		}
		return f(run, items)
	}
}

// onArgs makes a built-in function that takes its arguments as one list.
func onArgs(f listFunc) builtinFunc {
	return func(run *Run, args []Value) (Value, error) { return f(run, args) }
}
