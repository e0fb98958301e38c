package check

import (
	"encoding/base64"
	"strings"
)

const (
	defaultPageSize = 100
	// MaxPageSize keeps a page of records below gRPC's default message limit.
	MaxPageSize = 5000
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
		if key := strings.Split(string(text), "\x00"); err == nil && len(key) == parts+1 && key[0] == "after" {
			return key[1:]
		}
		f.Fail("page_token", "is not a token that this call returned")
	}
	return make([]string, parts)
}

// Page cuts rows, of which one more than size were asked for, and returns the next page's token.
func Page[T any](rows []T, size int, key func(T) []string) (page []T, token string) {
	if len(rows) <= size {
		return rows, ""
	}
	return rows[:size], base64.RawURLEncoding.EncodeToString([]byte("after\x00" + strings.Join(key(rows[size-1]), "\x00")))
}
