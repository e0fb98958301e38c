package phrase

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// call is a place in the product's source that asks for a message.
type call struct {
	place string
	id    ID
	// args are the names of the arguments, sorted.
	args []string
	// family says that id is only the start of an id, whose rest is computed.
	family bool
}

// callsIn reads the calls in a tree's Go files and HTML templates, but for its tests and this package.
func callsIn(tree fs.FS) ([]call, error) {
	var calls []call
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
		if entry.IsDir() && (hidden || name == "internal/phrase" || entry.Name() == "testdata") {
			return fs.SkipDir
		}
		read := map[string]func(string, []byte) ([]call, error){".go": callsInGo, ".html": callsInTemplate}[path.Ext(name)]
		if read == nil || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(tree, name)
		if err != nil {
			return err
		}
		found, err := read(name, source)
		calls = append(calls, found...)
		return err
	})
	return calls, err
}

// ownCalls are this package's, which callsIn passes over.
func ownCalls() []call {
	calls := []call{{id: "format.typed", args: []string{"Text"}}, {id: "parse.suggestion", args: []string{"Name"}}}
	for _, id := range []ID{"format.thousands_separator", "format.decimal_mark"} {
		calls = append(calls, call{id: id})
	}
	for _, known := range systemErrors {
		calls = append(calls, call{id: known.id})
	}
	return calls
}

func productSource() fs.FS { return os.DirFS("../..") }

func callsInGo(name string, source []byte) ([]call, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	var calls []call
	for node := range ast.Preorder(file) {
		if expr, ok := node.(*ast.CallExpr); ok {
			if c, ok := messageCall(expr); ok {
				c.place = positions.Position(expr.Pos()).String()
				calls = append(calls, c)
			}
		}
	}
	return calls, nil
}

// messageCall recognises the functions that take an id, and ID("family." + key).
func messageCall(expr *ast.CallExpr) (call, bool) {
	function, ok := expr.Fun.(*ast.SelectorExpr)
	if !ok || len(expr.Args) == 0 {
		return call{}, false
	}
	receiver, _ := function.X.(*ast.Ident)
	ofPhrase := receiver != nil && receiver.Name == "phrase"
	id, isLiteral := literal(expr.Args[0])
	switch name := function.Sel.Name; {
	case ofPhrase && name == "ID" && !isLiteral:
		return familyCall(expr.Args[0])
	case ofPhrase && (name == "New" || name == "NewError" || name == "ID"), name == "Say":
		return call{id: ID(id)}, isLiteral
	case (name == "Format" || name == "FormatError") && len(expr.Args) == 2:
		return call{id: ID(id), args: argNames(expr.Args[1])}, isLiteral
	case ofPhrase && name == "Compose":
		return call{id: ID(id), args: sorted(argNames(expr.Args[1]), argNames(expr.Args[2]))}, isLiteral
	case ofPhrase && name == "Wrap":
		id, isLiteral = literal(expr.Args[1])
		return call{id: ID(id), args: sorted(argNames(expr.Args[2]), []string{causeArg})}, isLiteral
	default:
		return call{}, false
	}
}

func familyCall(id ast.Expr) (call, bool) {
	if sum, ok := id.(*ast.BinaryExpr); ok {
		return familyCall(sum.X)
	}
	start, isLiteral := literal(id)
	return call{id: ID(start), family: true}, isLiteral
}

func sorted(a, b []string) []string { return slices.Sorted(slices.Values(slices.Concat(a, b))) }

func argNames(args ast.Expr) []string {
	if name, ok := args.(*ast.Ident); ok && name.Name == "nil" {
		return nil
	}
	list, ok := args.(*ast.CompositeLit)
	if !ok {
		return []string{"(not a literal)"}
	}
	var names []string
	for _, element := range list.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			name, _ := literal(pair.Key)
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func literal(expr ast.Expr) (string, bool) {
	basic, ok := expr.(*ast.BasicLit)
	if !ok {
		return "", false
	}
	text, err := strconv.Unquote(basic.Value)
	return text, err == nil
}

var (
	// {{say "id"}}, or {{format "id" "Name" value "Name" value}}.
	templateCall = regexp.MustCompile(`\b(?:say|format) "([^"]+)"([^}]*)`)
	templateArg  = regexp.MustCompile(`"([A-Z]\w*)"`)
)

func callsInTemplate(name string, source []byte) ([]call, error) {
	var calls []call
	for i, line := range strings.Split(string(source), "\n") {
		for _, found := range templateCall.FindAllStringSubmatch(line, -1) {
			c := call{place: fmt.Sprintf("%s:%d", name, i+1), id: ID(found[1])}
			for _, arg := range templateArg.FindAllStringSubmatch(found[2], -1) {
				c.args = append(c.args, arg[1])
			}
			slices.Sort(c.args)
			calls = append(calls, c)
		}
	}
	return calls, nil
}
