package formula

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"cel.dev/cel-go/common"
	"cel.dev/cel-go/common/ast"
	"cel.dev/cel-go/parser"

	"github.com/tantieme/tantieme/internal/phrase"
)

var celParser = sync.OnceValues(func() (*parser.Parser, error) {
	return parser.NewParser(
		parser.EnablePrattParser(true),
		parser.MaxRecursionDepth(MaxNesting),
		parser.EnableIdentEscapeSyntax(false),
	)
})

// parseSource returns the syntax tree, and the numbers and dates in it by their offsets.
func parseSource(source string) (*ast.AST, map[int]literal, Faults) {
	if strings.TrimSpace(source) == "" {
		return nil, nil, Faults{{0, phrase.New("formula.empty")}}
	}
	if utf8.RuneCountInString(source) > MaxLength {
		message := phrase.Format("formula.too_long", phrase.Args{"Most": strconv.Itoa(MaxLength)})
		return nil, nil, Faults{{0, message}}
	}

	masked, literals, faults := maskLiterals(source)
	p, err := celParser()
	if err != nil {
		faults = append(faults, Fault{0, phrase.Of(err)})
	}
	if len(faults) > 0 {
		return nil, nil, faults
	}

	text := common.NewTextSource(masked)
	tree, errs := p.Parse(text)
	if found := errs.GetErrors(); len(found) > 0 {
		offset, _ := text.LocationOffset(found[0].Location)
		fault := syntaxFault([]rune(source), max(int(offset), 0), found[0].Message)
		return nil, nil, Faults{fault}
	}
	return tree, literals, nil
}
