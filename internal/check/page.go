package check

import (
	"encoding/base64"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	defaultPageSize = 100
	// MaxPageSize keeps a page of records below gRPC's default message limit.
	MaxPageSize = 5000

	foreignToken = "is not a token that this call returned"
)

// PageSize applies the default and the limit to the field "page_size".
func (f *Fields) PageSize(size int32) int {
	if size < 0 {
		f.Fail("page_size", "must not be negative")
	}
	if size <= 0 {
		return defaultPageSize
	}
	return min(int(size), MaxPageSize)
}

// PageToken parses the field "page_token" into the key after which the page starts: as many empty
// strings as the key has parts for the first page.
func (f *Fields) PageToken(token string, parts int) []string {
	if token != "" {
		text, err := base64.RawURLEncoding.DecodeString(token)
		if key := strings.Split(string(text), "\x00"); err == nil && utf8.Valid(text) && len(key) == parts+1 && key[0] == "after" {
			return key[1:]
		}
		f.Fail("page_token", foreignToken)
	}
	return make([]string, parts)
}

// PageNumbers is PageToken for a key of whole numbers: zeros for the first page.
func (f *Fields) PageNumbers(token string, parts int) []int32 {
	numbers := make([]int32, parts)
	for i, part := range f.PageToken(token, parts) {
		n, err := strconv.ParseInt(part, 10, 32)
		if part != "" && err != nil {
			f.Fail("page_token", foreignToken)
			break
		}
		numbers[i] = int32(n)
	}
	return numbers
}

// Page cuts rows, of which one more than size were asked for, and returns the next page's token.
func Page[T any](rows []T, size int, key func(T) []string) (page []T, token string) {
	if len(rows) <= size {
		return rows, ""
	}
	return rows[:size], base64.RawURLEncoding.EncodeToString([]byte("after\x00" + strings.Join(key(rows[size-1]), "\x00")))
}
