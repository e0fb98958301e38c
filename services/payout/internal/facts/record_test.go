package facts

import (
	"context"
	"strings"
	"testing"

	"google.golang.org/protobuf/proto"

	kpiv1 "github.com/tantieme/tantieme/pkg/api/kpi/v1"
)

// emptyAnswers is a source that gives every question an empty answer.
type emptyAnswers struct{}

func (emptyAnswers) Ask(context.Context, proto.Message, proto.Message) error { return nil }

func TestAQuestionWithNoTopicIsRefused(t *testing.T) {
	recorder := Record(emptyAnswers{})
	err := recorder.Ask(t.Context(), &kpiv1.GetFinancialsRequest{Company: "acme", Year: 2023}, &kpiv1.Financials{})
	if err != nil {
		t.Errorf("a question with a topic: %v", err)
	}
	err = recorder.Ask(t.Context(), &kpiv1.ListFiguresRequest{Company: "acme"}, &kpiv1.ListFiguresResponse{})
	if err == nil || !strings.Contains(err.Error(), "ListFiguresRequest has no topic") {
		t.Errorf("a question with no topic: got %v", err)
	}
}
