// Package events is the contract between Tantieme and those who subscribe to it on NATS.
//
// Every event is a CloudEvent in binary mode: its attributes are ce-* headers, and its body is one
// protobuf message of the API. Delivery is at least once, and [Event.ID] identifies a repeat.
//
// To subscribe, make a consumer of [Stream] that filters on [Subject] or [TypeSubjects], and pass each message
// to [Decode]. The repository's examples/pipeline does so.
package events

import (
	"fmt"
	"strings"
	"unicode"

	"google.golang.org/protobuf/proto"
)

const (
	// Stream is the JetStream stream that holds every event.
	Stream = "TANTIEME"
	// AllSubjects matches every event.
	AllSubjects = "tantieme.>"
)

// Subject returns "tantieme.<service>.v1.<event>.<id>" for events of the payload's type about one
// company, ticker, venue or rate. The payload's content does not matter, and may be a nil pointer.
func Subject(service string, payload proto.Message, id string) string {
	return typePrefix(service, payload) + EncodeID(id)
}

// TypeSubjects matches a service's events of the payload's type, whatever they are about.
func TypeSubjects(service string, payload proto.Message) string {
	return typePrefix(service, payload) + "*"
}

// ServiceSubjects matches all of a service's events.
func ServiceSubjects(service string) string { return servicePrefix(service) + ">" }

// EncodeID makes an id one token of a subject. Latin letters, digits, "-" and "_" stay, and every
// other byte becomes %XX. A subject has no empty token, so the empty id is a lone "%".
func EncodeID(id string) string {
	if id == "" {
		return "%"
	}
	return escape(id, func(b byte) bool {
		return b == '-' || b == '_' || '0' <= b && b <= '9' || 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z'
	})
}

func servicePrefix(service string) string { return "tantieme." + service + ".v1." }

// typePrefix returns a subject up to its id. The type's name is in snake case: statement_calculated.
func typePrefix(service string, payload proto.Message) string {
	var name strings.Builder
	for i, letter := range proto.MessageName(payload).Name() {
		if i > 0 && unicode.IsUpper(letter) {
			name.WriteByte('_')
		}
		name.WriteRune(unicode.ToLower(letter))
	}
	return servicePrefix(service) + name.String() + "."
}

// escape writes each byte that keep refuses as %XX.
func escape(text string, keep func(byte) bool) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		if keep(b) {
			out.WriteByte(b)
		} else {
			fmt.Fprintf(&out, "%%%02X", b)
		}
	}
	return out.String()
}
