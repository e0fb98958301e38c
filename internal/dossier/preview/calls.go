package preview

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
)

// callsAtOnce hides the network's delay when there is a call to make for each of many companies.
const callsAtOnce = 16

// listAll returns the items on every page of a list. It relies on every List request having the same names for
// its fields.
func listAll[Request proto.Message, Page interface{ GetNextPageToken() string }, Item any](
	ctx context.Context,
	list func(context.Context, Request, ...grpc.CallOption) (Page, error),
	request Request,
	items func(Page) []Item,
) ([]Item, error) {
	message := request.ProtoReflect()
	fields := message.Descriptor().Fields()
	message.Set(fields.ByName("page_size"), protoreflect.ValueOfInt32(check.MaxPageSize))
	var all []Item
	for {
		page, err := list(ctx, request)
		if hasCode(err, codes.Unimplemented) { // an older server keeps no such records
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		all = append(all, items(page)...)
		if page.GetNextPageToken() == "" {
			return all, nil
		}
		message.Set(fields.ByName("page_token"), protoreflect.ValueOfString(page.GetNextPageToken()))
	}
}

// mapAtOnce calls ask for several items at a time, and returns the answers in the order of the items.
func mapAtOnce[Item, Answer any](items []Item, ask func(Item) (Answer, error)) ([]Answer, error) {
	answers := make([]Answer, len(items))
	var group errgroup.Group
	group.SetLimit(callsAtOnce)
	for i, item := range items {
		group.Go(func() (err error) {
			answers[i], err = ask(item)
			return err
		})
	}
	return answers, group.Wait()
}

// memo keeps the answer for each key, so that many goroutines share one piece of work. Its zero value is ready.
type memo[Key comparable, Answer any] struct{ answers sync.Map }

func (m *memo[Key, Answer]) get(key Key, work func() (Answer, error)) (Answer, error) {
	once, _ := m.answers.LoadOrStore(key, sync.OnceValues(work))
	return once.(func() (Answer, error))()
}

func hasCode(err error, code codes.Code) bool { return err != nil && fault.Status(err).Code() == code }

// isOutage tells an error that says nothing about the records from a refusal.
func isOutage(err error) bool {
	return hasCode(err, codes.Unavailable) || hasCode(err, codes.Unauthenticated) ||
		hasCode(err, codes.DeadlineExceeded) || hasCode(err, codes.Canceled)
}
