package check

import (
	"encoding/base64"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tantieme/tantieme/internal/phrase"
)

const (
	defaultPageSize = 100
	// MaxPageSize keeps a page of records below gRPC's default message limit.
	MaxPageSize = 5000

	// A page token is the prefix and the parts of the last row's key, with separators between, in base 64.
	tokenPrefix    = "after"
	tokenSeparator = "\x00"
)

// PageSize applies the default and the limit to the field "page_size".
func (f *Fields) PageSize(size int32) int {
	if size < 0 {
		f.Fail("page_size", phrase.New("field.negative"))
	}
	if size <= 0 {
		return defaultPageSize
	}
	return min(int(size), MaxPageSize)
}

// PageToken parses the field "page_token" into the key after which the page starts. The key has the given
// number of parts, which are all empty for the first page.
func (f *Fields) PageToken(token string, parts int) []string {
	if token == "" {
		return make([]string, parts)
	}
	text, err := base64.RawURLEncoding.DecodeString(token)
	words := strings.Split(string(text), tokenSeparator)
	if err != nil || !utf8.Valid(text) || len(words) != parts+1 || words[0] != tokenPrefix {
		f.Fail("page_token", phrase.New("field.foreign_token"))
		return make([]string, parts)
	}
	return words[1:]
}

// PageNumbers is PageToken for a key of whole numbers: zeros for the first page.
func (f *Fields) PageNumbers(token string, parts int) []int32 {
	numbers := make([]int32, parts)
	for i, part := range f.PageToken(token, parts) {
		n, err := strconv.ParseInt(part, 10, 32)
		if part != "" && err != nil {
			f.Fail("page_token", phrase.New("field.foreign_token"))
			break
		}
		numbers[i] = int32(n)
	}
	return numbers
}

// Page returns the first size rows, and the next page's token if there are more. So that it can tell, the
// query should ask for size+1.
func Page[T any](rows []T, size int, key func(T) []string) (page []T, token string) {
	if len(rows) <= size {
		return rows, ""
	}
	page = rows[:size]
	text := tokenPrefix + tokenSeparator + strings.Join(key(page[size-1]), tokenSeparator)
	return page, base64.RawURLEncoding.EncodeToString([]byte(text))
}
