package cli

import "google.golang.org/protobuf/proto"

// pagedResponse is the response of a List call.
type pagedResponse interface {
	GetNextPageToken() string
}

// allPages fetches every page of a List call, and returns the items of them all.
func allPages[Page pagedResponse, Item proto.Message](
	fetch func(pageToken string) (Page, error),
	itemsOf func(Page) []Item,
) ([]Item, error) {
	var items []Item
	token := ""
	for {
		page, err := fetch(token)
		if err != nil {
			return nil, err
		}
		items = append(items, itemsOf(page)...)

		token = page.GetNextPageToken()
		if token == "" {
			return items, nil
		}
	}
}
