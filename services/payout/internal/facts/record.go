package facts

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/engine"
	"github.com/tantieme/tantieme/internal/wire"
)

// A question is known by its type and its bytes.
type question struct{ kind, body string }

func questionOf(m proto.Message) (question, error) {
	body, err := proto.MarshalOptions{Deterministic: true}.Marshal(m)
	return question{string(proto.MessageName(m)), string(body)}, err
}

// Recorder is a source that remembers what it was asked. A repeated question gets its first answer,
// so one calculation never sees a fact both ways. It serves one goroutine.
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

// Ask answers from the source.
func (r *Recorder) Ask(ctx context.Context, asked, answer proto.Message) error {
	key, err := questionOf(asked)
	if err != nil {
		return err
	}
	if body, ok := r.answers[key]; ok {
		return proto.Unmarshal(body, answer)
	}
	err = r.source.Ask(ctx, asked, answer)
	for _, topic := range topicsOf(asked, answer) {
		r.topics[topic] = true
	}
	if err != nil {
		return err
	}
	body, err := proto.Marshal(answer)
	r.answers[key] = body
	r.encoded = protowire.AppendString(r.encoded, key.kind)
	r.encoded = protowire.AppendString(r.encoded, key.body)
	r.encoded = protowire.AppendBytes(r.encoded, body)
	return err
}

// Topics lists what the questions were about, those that failed too.
func (r *Recorder) Topics() []wire.Topic { return slices.Sorted(maps.Keys(r.topics)) }

// Encoded returns the record as it is stored: for each question its type's name, its message and
// its answer's, each after its length.
func (r *Recorder) Encoded() []byte { return r.encoded }

// Replay is a source that knows only what a Recorder heard.
type Replay map[question][]byte

// ErrNotRecorded is wrapped by a Replay's error for a question that was never asked.
var ErrNotRecorded = errors.New("the recorded facts have no answer")

// Decode reads what Recorder.Encoded returned.
func Decode(encoded []byte) (Replay, error) {
	replay := Replay{}
	for len(encoded) > 0 {
		var parts [3][]byte
		for i := range parts {
			part, n := protowire.ConsumeBytes(encoded)
			if n < 0 {
				return nil, fmt.Errorf("reading recorded facts: %w", protowire.ParseError(n))
			}
			parts[i], encoded = part, encoded[n:]
		}
		replay[question{string(parts[0]), string(parts[1])}] = parts[2]
	}
	return replay, nil
}

// Ask answers from the record.
func (r Replay) Ask(_ context.Context, asked, answer proto.Message) error {
	key, err := questionOf(asked)
	if err != nil {
		return err
	}
	body, ok := r[key]
	if !ok {
		return fmt.Errorf("%w to %s{%v}", ErrNotRecorded, proto.MessageName(asked).Name(), asked)
	}
	return proto.Unmarshal(body, answer)
}
