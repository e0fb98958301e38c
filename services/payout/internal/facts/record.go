package facts

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/wire"
)

// questionKey identifies a question by the name of its message type and its encoded bytes.
type questionKey struct{ kind, body string }

func keyOf(question proto.Message) (questionKey, error) {
	body, err := proto.MarshalOptions{Deterministic: true}.Marshal(question)
	return questionKey{kind: string(proto.MessageName(question)), body: string(body)}, err
}

// Recorder is a source that remembers what it was asked. A repeated question gets its first answer,
// so one calculation never sees two values of a fact. It is not safe for concurrent use.
type Recorder struct {
	source  engine.Source
	answers Replay
	encoded []byte
	topics  map[wire.Topic]bool
}

// Record wraps a source.
func Record(source engine.Source) *Recorder {
	return &Recorder{source: source, answers: Replay{}, topics: map[wire.Topic]bool{}}
}

// Ask answers from the record if the question has been answered before, and otherwise from the source.
func (r *Recorder) Ask(ctx context.Context, question, answer proto.Message) error {
	key, err := keyOf(question)
	if err != nil {
		return err
	}
	if body, ok := r.answers[key]; ok {
		return proto.Unmarshal(body, answer)
	}
	err = r.source.Ask(ctx, question, answer)
	topics := topicsOf(question, answer)
	for _, topic := range topics {
		r.topics[topic] = true
	}
	if err != nil {
		return err
	}
	if len(topics) == 0 {
		// Otherwise a change of this fact would never recalculate the statement, and nobody would notice.
		return fmt.Errorf("%s has no topic; add one to topicsOf", key.kind)
	}
	body, err := proto.Marshal(answer)
	r.answers[key] = body
	r.encoded = protowire.AppendString(r.encoded, key.kind)
	r.encoded = protowire.AppendString(r.encoded, key.body)
	r.encoded = protowire.AppendBytes(r.encoded, body)
	return err
}

// Topics lists the topics of all the questions, including those that failed.
func (r *Recorder) Topics() []wire.Topic { return slices.Sorted(maps.Keys(r.topics)) }

// Encoded returns the record as it is stored: for each question, the name of its type, the encoded
// question and the encoded answer, each preceded by its length.
func (r *Recorder) Encoded() []byte { return r.encoded }
