package phrase

import (
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protopath"
	"google.golang.org/protobuf/reflect/protorange"
	"google.golang.org/protobuf/reflect/protoreflect"

	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// EqualIgnoringTranslations is proto.Equal that looks only at the English and Russian of each Text.
// With it a message that was stored before a language was added still equals the same one made today.
func EqualIgnoringTranslations(a, b proto.Message) bool {
	return proto.Equal(a, b) || proto.Equal(withoutTranslations(a), withoutTranslations(b))
}

func withoutTranslations(message proto.Message) proto.Message {
	clone := proto.Clone(message)
	// Range fails only if the function does.
	_ = protorange.Range(clone.ProtoReflect(), func(path protopath.Values) error {
		if nested, ok := path.Index(-1).Value.Interface().(protoreflect.Message); ok {
			if text, ok := nested.Interface().(*commonv1.Text); ok && text != nil {
				text.Translations = nil
			}
		}
		return nil
	})
	return clone
}
