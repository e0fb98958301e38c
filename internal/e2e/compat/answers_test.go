package compat

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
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
	if err != nil {
		return err
	}
	r.answers = append(r.answers, answer{
		Method:   method,
		Request:  rig.Must(protojson.Marshal(request.(proto.Message))),
		Response: rig.Must(protojson.Marshal(response.(proto.Message))),
	})
	return nil
}

// replay makes the call again. It returns an error if the answer lacks something that the recorded one had.
func (a answer) replay(ctx context.Context, conn grpc.ClientConnInterface) error {
	name := protoreflect.FullName(strings.ReplaceAll(a.Method[1:], "/", "."))
	found, err := protoregistry.GlobalFiles.FindDescriptorByName(name)
	if err != nil {
		return err
	}
	method := found.(protoreflect.MethodDescriptor)
	request := dynamicpb.NewMessage(method.Input())
	recorded := dynamicpb.NewMessage(method.Output())
	current := dynamicpb.NewMessage(method.Output())
	if err := protojson.Unmarshal(a.Request, request); err != nil {
		return err
	}
	if err := protojson.Unmarshal(a.Response, recorded); err != nil {
		return err
	}
	if err := conn.Invoke(ctx, a.Method, request, current); err != nil {
		return err
	}
	return includes(current, recorded)
}

// includes returns an error unless every field that is set in recorded is the same in current.
// A later version may add fields, and may add to the end of a log or a list of revisions.
func includes(current, recorded protoreflect.Message) error {
	for field, was := range recorded.Range {
		if err := fieldIncludes(field, current.Get(field), was); err != nil {
			return fmt.Errorf("%s: %w", field.Name(), err)
		}
	}
	return nil
}

func fieldIncludes(field protoreflect.FieldDescriptor, is, was protoreflect.Value) error {
	switch {
	case field.Name() == "last_sequence" && is.Int() >= was.Int():
		return nil
	case field.Name() == "notices" && field.Parent().Name() == "GetBalancesResponse":
		return listIncludes(gist(is.List()), gist(was.List()))
	case field.IsList() && field.Message() != nil:
		return listIncludes(is.List(), was.List())
	case field.Message() != nil && field.Message().FullName() == "google.protobuf.Any":
		return includes(unpack(is.Message()), unpack(was.Message()))
	case field.Message() != nil && !field.IsMap():
		return includes(is.Message(), was.Message())
	case !is.Equal(was):
		return fmt.Errorf("is %v, and was %v", is, was)
	default:
		return nil
	}
}

var revisionNumber = regexp.MustCompile(`revision \d+`)

// gist keeps the English of notices that are worded at each call, since a translation may be improved. It takes out the
// number of the latest revision: a release with a new version of a policy makes another when it opens the data.
func gist(notices protoreflect.List) protoreflect.List {
	for i := range notices.Len() {
		notice := notices.Get(i).Message()
		text := notice.Mutable(notice.Descriptor().Fields().ByName("text")).Message()
		fields := text.Descriptor().Fields()
		english := revisionNumber.ReplaceAllString(text.Get(fields.ByName("en")).String(), "revision N")
		text.Set(fields.ByName("en"), protoreflect.ValueOfString(english))
		text.Clear(fields.ByName("ru"))
	}
	return notices
}

func listIncludes(is, was protoreflect.List) error {
	if is.Len() < was.Len() {
		return fmt.Errorf("%d of %d are left", is.Len(), was.Len())
	}
	for i := range was.Len() {
		if err := includes(is.Get(i).Message(), was.Get(i).Message()); err != nil {
			return err
		}
	}
	return nil
}

// unpack returns the message inside a google.protobuf.Any.
func unpack(packed protoreflect.Message) protoreflect.Message {
	fields := packed.Descriptor().Fields()
	typeURL := packed.Get(fields.ByName("type_url")).String()
	m := rig.Must(protoregistry.GlobalTypes.FindMessageByURL(typeURL)).New()
	if err := proto.Unmarshal(packed.Get(fields.ByName("value")).Bytes(), m.Interface()); err != nil {
		panic(err)
	}
	return m
}
