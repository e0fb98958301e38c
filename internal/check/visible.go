package check

// PageRequest asks for a page.
type PageRequest interface {
	GetPageSize() int32
	GetPageToken() string
}

// VisiblePage answers a request from a list of which the caller may see only some rows. Fetch returns the
// visible rows of one large page, and that page's token. The token that the caller gets is made from a visible
// row, because anyone can decode a token and read the key in it.
func VisiblePage[T any](
	request PageRequest, key func(T) []string, fetch func(size int32, token string) ([]T, string, error),
) (page []T, token string, err error) {
	var fields Fields
	size := fields.PageSize(request.GetPageSize())
	if err := fields.Err(); err != nil {
		return nil, "", err
	}

	var visible []T
	next := request.GetPageToken()
	for len(visible) <= size {
		var rows []T
		rows, next, err = fetch(MaxPageSize, next)
		if err != nil {
			return nil, "", err
		}
		visible = append(visible, rows...)
		if next == "" {
			break
		}
	}
	page, token = Page(visible, size, key)
	return page, token, nil
}
