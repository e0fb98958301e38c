package compat

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/tantieme/tantieme/internal/rig"
)

// answer is one call as a fixture keeps it.
type answer struct {
	Method            string
	Request, Response json.RawMessage
}

// recorder is a connection that keeps the calls that succeed.
type recorder struct {
	grpc.ClientConnInterface
	answers []answer
}

func (r *recorder) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	err := r.ClientConnInterface.Invoke(ctx, method, request, response, options...)
	if err == nil {
		r.answers = append(r.answers, answer{method, rig.Must(protojson.Marshal(request.(proto.Message))), rig.Must(protojson.Marshal(response.(proto.Message)))})
	}
	return err
}

// replay makes the call again, and returns how today's answer falls short of the recorded one.
func (a answer) replay(ctx context.Context, conn grpc.ClientConnInterface) error {
	found, err := protoregistry.GlobalFiles.FindDescriptorByName(protoreflect.FullName(strings.ReplaceAll(a.Method[1:], "/", ".")))
	if err != nil {
		return err
	}
	method := found.(protoreflect.MethodDescriptor)
	request, then, now := dynamicpb.NewMessage(method.Input()), dynamicpb.NewMessage(method.Output()), dynamicpb.NewMessage(method.Output())
	if err := protojson.Unmarshal(a.Request, request); err != nil {
		return err
	}
	if err := protojson.Unmarshal(a.Response, then); err != nil {
		return err
	}
	if err := conn.Invoke(ctx, a.Method, request, now); err != nil {
		return err
	}
	return covers(now, then)
}

// covers allows a later version to add fields, and to go on with logs and lists of revisions.
func covers(now, then protoreflect.Message) (err error) {
	then.Range(func(field protoreflect.FieldDescriptor, was protoreflect.Value) bool {
		switch is := now.Get(field); {
		case field.Name() == "last_sequence" && is.Int() >= was.Int():
		case field.IsList() && field.Message() != nil:
			if is.List().Len() < was.List().Len() {
				err = fmt.Errorf("%d of %d are left", is.List().Len(), was.List().Len())
			}
			for i := 0; err == nil && i < was.List().Len(); i++ {
				err = covers(is.List().Get(i).Message(), was.List().Get(i).Message())
			}
		case field.Message() != nil && field.Message().FullName() == "google.protobuf.Any":
			err = covers(unpack(is.Message()), unpack(was.Message()))
		case field.Message() != nil && !field.IsMap():
			err = covers(is.Message(), was.Message())
		case !is.Equal(was):
			err = fmt.Errorf("is %v, and was %v", is, was)
		}
		if err != nil {
			err = fmt.Errorf("%s: %w", field.Name(), err)
		}
		return err == nil
	})
	return err
}

func unpack(packed protoreflect.Message) protoreflect.Message {
	fields := packed.Descriptor().Fields()
	m := rig.Must(protoregistry.GlobalTypes.FindMessageByURL(packed.Get(fields.ByName("type_url")).String())).New()
	if err := proto.Unmarshal(packed.Get(fields.ByName("value")).Bytes(), m.Interface()); err != nil {
		panic(err)
	}
	return m
}
