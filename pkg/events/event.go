package events

import (
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	// Decode finds a payload's type among those linked in.
	_ "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	_ "github.com/tantieme/tantieme/pkg/api/kpi/v1"
	_ "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
	_ "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// ErrUnknownType means that an event is well formed, but of a type newer than this package.
var ErrUnknownType = errors.New("unknown event type")

// Event is one entry of a service's change log, as subscribers see it.
type Event struct {
	// ID is the same on every delivery of this event, and on no other event.
	ID string
	// Service emitted it: "attendance", "kpi", "marketdata" or "payout".
	Service string
	// Sequence is its place in that service's change log.
	Sequence int64
	// Subject is the id of the company, ticker, venue or rate that it is about.
	Subject string
	// Time is when the change was made.
	Time time.Time
	// TraceParent is the W3C trace context of the change, if it had one.
	TraceParent string
	// Payload is a message of the API, such as *payoutv1.StatementCalculated.
	Payload proto.Message
}

const (
	specVersion  = "1.0"
	contentType  = "application/protobuf"
	sourcePrefix = "/tantieme/"
)

// Encode returns the event as a NATS message, with the message id by which JetStream drops repeats.
func Encode(event Event) (*nats.Msg, error) {
	if event.ID == "" || event.Service == "" || event.Payload == nil {
		return nil, errors.New("an event needs an id, a service and a payload")
	}
	data, err := proto.Marshal(event.Payload)
	if err != nil {
		return nil, err
	}
	message := nats.NewMsg(Subject(event.Service, event.Payload, event.Subject))
	message.Data = data
	set := func(attribute, value string) {
		if value != "" {
			message.Header.Set("ce-"+attribute, escape(value, allowedInHeader))
		}
	}
	set("specversion", specVersion)
	set("id", event.ID)
	set("source", sourcePrefix+event.Service)
	set("type", string(proto.MessageName(event.Payload)))
	set("subject", event.Subject)
	set("time", event.Time.UTC().Format(time.RFC3339Nano))
	set("datacontenttype", contentType)
	set("sequence", fmt.Sprintf("%020d", event.Sequence)) // CloudEvents orders sequences as text
	set("traceparent", event.TraceParent)
	message.Header.Set(nats.MsgIdHdr, message.Header.Get("ce-id"))
	return message, nil
}

// allowedInHeader reports whether a byte may stand in a CloudEvents header without percent-encoding.
func allowedInHeader(b byte) bool {
	printable := '!' <= b && b <= '~'
	return printable && b != '"' && b != '%'
}

// Decode reads an event from a NATS message's header and body. With [ErrUnknownType] it still
// returns everything but the payload.
func Decode(header nats.Header, data []byte) (Event, error) {
	event, typeName, err := decodeHeader(header)
	if err != nil {
		return Event{}, err
	}
	payloadType, err := protoregistry.GlobalTypes.FindMessageByName(typeName)
	if err != nil {
		return event, fmt.Errorf("%w: %s", ErrUnknownType, typeName)
	}
	event.Payload = payloadType.New().Interface()
	if err := proto.Unmarshal(data, event.Payload); err != nil {
		return Event{}, fmt.Errorf("payload of %s: %w", typeName, err)
	}
	return event, nil
}

// decodeHeader returns an event without its payload, and the name of the payload's type.
func decodeHeader(header nats.Header) (Event, protoreflect.FullName, error) {
	var faults []error
	report := func(attribute string, err error) {
		if err != nil {
			faults = append(faults, fmt.Errorf("ce-%s: %w", attribute, err))
		}
	}
	get := func(attribute string) string {
		value, err := url.PathUnescape(header.Get("ce-" + attribute))
		report(attribute, err)
		return value
	}

	service, ours := strings.CutPrefix(get("source"), sourcePrefix)
	event := Event{ID: get("id"), Service: service, Subject: get("subject"), TraceParent: get("traceparent")}
	typeName := protoreflect.FullName(get("type"))
	identified := ours && event.ID != "" && typeName != ""
	if !identified || get("specversion") != specVersion || get("datacontenttype") != contentType {
		return Event{}, "", errors.New("not a Tantieme event: " +
			"ce-specversion, ce-id, ce-source, ce-type or ce-datacontenttype is missing or foreign")
	}

	var err error
	event.Sequence, err = strconv.ParseInt(get("sequence"), 10, 64)
	report("sequence", err)
	event.Time, err = time.Parse(time.RFC3339Nano, get("time"))
	report("time", err)
	return event, typeName, errors.Join(faults...)
}
