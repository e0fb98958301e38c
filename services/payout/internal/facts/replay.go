package facts

import (
	"context"
	"errors"
	"fmt"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
)

// Replay is a source that has only the answers that a [Recorder] recorded.
type Replay map[questionKey][]byte

// ErrNotRecorded is wrapped by a Replay's error for a question that was never asked.
var ErrNotRecorded = errors.New("the recorded facts have no answer")

// Decode reads what Recorder.Encoded returned.
func Decode(encoded []byte) (Replay, error) {
	replay := Replay{}
	for len(encoded) > 0 {
		var parts [3][]byte // the type, the question and the answer
		for i := range parts {
			part, n := protowire.ConsumeBytes(encoded)
			if n < 0 {
				return nil, fmt.Errorf("reading recorded facts: %w", protowire.ParseError(n))
			}
			parts[i] = part
			encoded = encoded[n:]
		}
		key := questionKey{kind: string(parts[0]), body: string(parts[1])}
		replay[key] = parts[2]
	}
	return replay, nil
}

// IsRecording tells the engine that the statement has been calculated before.
func (Replay) IsRecording() {}

// Ask answers from the record.
func (r Replay) Ask(_ context.Context, question, answer proto.Message) error {
	key, err := keyOf(question)
	if err != nil {
		return err
	}
	body, ok := r[key]
	if !ok {
		return fmt.Errorf("%w to %s{%v}", ErrNotRecorded, proto.MessageName(question).Name(), question)
	}
	return proto.Unmarshal(body, answer)
}
