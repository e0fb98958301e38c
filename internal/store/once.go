package store

import (
	"bytes"
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/caller"
	"github.com/tantieme/tantieme/internal/check"
	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/phrase"
)

// Request is a write that may be retried.
type Request interface {
	proto.Message
	GetRequestId() string
}

// Once is Write for a request that may be retried. If the request's id has been seen, it returns the first
// response and writes nothing; the same id with other content is refused. A request without an id is
// always carried out. Once takes a digest of the request, so do not change the request before calling it.
func Once[R proto.Message](ctx context.Context, db *DB, request Request, write func(*Tx) (R, error)) (R, error) {
	var response R
	id := request.GetRequestId()
	var fields check.Fields
	fields.OptionalID("request_id", id)
	if err := fields.Err(); err != nil {
		return response, err
	}

	err := db.Write(ctx, func(tx *Tx) (err error) {
		if id == "" {
			response, err = write(tx)
			return err
		}
		digest, err := digestOf(request)
		if err != nil {
			return err
		}
		var seen bool
		response, seen, err = findResponse[R](ctx, tx.Querier, id, digest)
		if seen || err != nil {
			return err
		}
		response, err = write(tx)
		if err != nil {
			return err
		}
		return saveResponse(ctx, tx, id, digest, response)
	})
	return response, err
}

// findResponse returns the response that is stored under a request id, if there is one.
func findResponse[R proto.Message](
	ctx context.Context, q Querier, id string, digest []byte,
) (response R, seen bool, err error) {
	var storedDigest, body []byte
	row := q.Row(ctx, `SELECT digest, response FROM requests WHERE id = ?`, caller.RequestKey(ctx, id))
	err = row.Scan(&storedDigest, &body)
	switch {
	case errors.Is(err, sql.ErrNoRows):
		return response, false, nil
	case err != nil:
		return response, false, err
	case !bytes.Equal(storedDigest, digest):
		return response, true, reusedIDError(id)
	}
	response = newMessage[R]()
	return response, true, proto.Unmarshal(body, response)
}

func saveResponse(ctx context.Context, tx *Tx, id string, digest []byte, response proto.Message) error {
	body, err := proto.Marshal(response)
	if err != nil {
		return err
	}
	if body == nil {
		body = []byte{} // nil would be stored as NULL
	}
	return tx.Exec(ctx, `INSERT INTO requests VALUES (?, ?, ?)`, caller.RequestKey(ctx, id), digest, body)
}

func reusedIDError(id string) error {
	problem := phrase.New("store.id_reused")
	message := phrase.Format("store.request_id_reused", phrase.Args{"ID": id})
	refusal := fault.New(codes.InvalidArgument, fault.RequestIDReused, message)
	refusal.Violations = fault.List{{Field: "request_id", Description: problem}}
	return refusal
}

// digestOf hashes a request's type and content.
func digestOf(request proto.Message) ([]byte, error) {
	typeName := []byte(proto.MessageName(request))
	content, err := proto.MarshalOptions{Deterministic: true}.MarshalAppend(typeName, request)
	sum := sha256.Sum256(content)
	return sum[:], err
}
