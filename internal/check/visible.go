package check

// PageRequest asks for a page.
type PageRequest interface {
	GetPageSize() int32
	GetPageToken() string
}

// VisiblePage answers a request from a list of which the caller may see only some rows. Fetch returns
// those of one large page, and that page's token. The token given out comes from a visible row,
// because a token spells out its key.
func VisiblePage[T any](request PageRequest, key func(T) []string, fetch func(size int32, token string) ([]T, string, error)) (page []T, token string, err error) {
	var fields Fields
	size := fields.PageSize(request.GetPageSize())
	if err := fields.Err(); err != nil {
		return nil, "", err
	}
	for token = request.GetPageToken(); len(page) <= size; {
		var rows []T
		if rows, token, err = fetch(MaxPageSize, token); err != nil {
			return nil, "", err
		}
		if page = append(page, rows...); token == "" {
			break
		}
	}
	page, token = Page(page, size, key)
	return page, token, nil
}
