package queue

import (
	"context"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// maxCauses bounds Statement.causes.
const maxCauses = 20

// LastCauses returns the causes of a topic's latest change.
func LastCauses(ctx context.Context, q store.Querier, topic wire.Topic) ([]*payoutv1.Cause, error) {
	found, err := store.Column[[]byte](ctx, q, `SELECT causes FROM topics WHERE topic = ?`, string(topic))
	if len(found) == 0 {
		return nil, err
	}
	return decodeCauses(found[0])
}

// IsEdit reports whether a cause is a plain write of records, as opposed to a publication or the like.
func IsEdit(cause *payoutv1.Cause) bool {
	return cause.GetType() == string(proto.MessageName(&commonv1.RecordsChanged{}))
}

// paceOf works out the pace of a stored change, of which only the causes are kept.
func paceOf(causes []*payoutv1.Cause) Pace {
	for _, cause := range causes {
		if !IsEdit(cause) {
			return AtOnce
		}
	}
	return Debounced
}

// appendCauses appends the causes that are not listed yet, until there are maxCauses.
func appendCauses(causes, more []*payoutv1.Cause) []*payoutv1.Cause {
	for _, cause := range more {
		if len(causes) >= maxCauses {
			break
		}
		listed := slices.ContainsFunc(causes, func(c *payoutv1.Cause) bool { return proto.Equal(c, cause) })
		if !listed {
			causes = append(causes, cause)
		}
	}
	return causes
}

// encodeCauses returns the stored form of causes: a Statement with only that field. It is never nil,
// because the columns are NOT NULL.
func encodeCauses(causes []*payoutv1.Cause) ([]byte, error) {
	return proto.MarshalOptions{}.MarshalAppend([]byte{}, &payoutv1.Statement{Causes: causes})
}

func decodeCauses(encoded []byte) ([]*payoutv1.Cause, error) {
	var holder payoutv1.Statement
	err := proto.Unmarshal(encoded, &holder)
	return holder.GetCauses(), err
}
