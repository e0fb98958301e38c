package facts

import (
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Source answers a calculation's questions. A question is one of the services' own requests, and its
// answer is that request's response. So a calculation can be recorded, replayed or tried on other facts
// by wrapping its Source. Two questions are the payout service's own:
//
//   - payoutv1.GetCompanyRequest gets payoutv1.Records with the company and those of its
//     records that statements read.
//   - payoutv1.GetStatementRequest gets a parent's Statement, empty if there can be none.
type Source interface {
	Ask(ctx context.Context, question, answer proto.Message) error
}

// Recording is a Source that has the answers from which a stored revision was calculated.
type Recording interface {
	Source
	// IsRecording only marks the type.
	IsRecording()
}

// What reading takes of a run's budget.
const (
	// questionCost is for each question put to the Source.
	questionCost = 5000
	// factCost is for each fact that becomes a step.
	factCost = 100
	// citedMeetingCost is for each meeting that such a step lists.
	citedMeetingCost = 10
)

// Reader reads the facts of one calculation. It asks each question once.
type Reader struct {
	// Company is the company's record, and Records all that the payout service keeps of it.
	Company *payoutv1.Company
	Records *payoutv1.Records

	ctx        context.Context
	source     Source
	vocabulary *Vocabulary
	run        *formula.Run
	trace      *trace.Trace

	roster *roster.Roster
	// rosterAnswer is the message that roster was made from. It also has the service's warnings.
	rosterAnswer *attendancev1.Roster
	// presidingRead has the bodies of which a formula has asked who presided.
	presidingRead []*roster.Body

	// choices remembers the result of Choices.
	choices []Choice
	// answers remembers the Source's answers, by the question's name and bytes.
	answers map[string]proto.Message
	// steps remembers the step of each fact that has been read.
	steps map[factKey]*trace.Step
}

// NewReader reads a company's own records and its roster, which every statement needs.
func NewReader(
	ctx context.Context, source Source, company string, v *Vocabulary, run *formula.Run, t *trace.Trace,
) (*Reader, error) {
	records := &payoutv1.Records{}
	if err := source.Ask(ctx, &payoutv1.GetCompanyRequest{Id: company}, records); err != nil {
		return nil, err
	}
	if len(records.GetCompanies()) == 0 {
		return nil, fault.NotFound(phrase.Format("rule.no_company", phrase.Args{"Company": company}))
	}

	rosterAnswer := &attendancev1.Roster{}
	if err := source.Ask(ctx, &attendancev1.GetRosterRequest{Company: company}, rosterAnswer); err != nil {
		return nil, err
	}
	indexed, err := roster.New(rosterAnswer.GetRecords())
	if err != nil {
		return nil, err
	}

	return &Reader{
		Company:      records.GetCompanies()[0],
		Records:      records,
		ctx:          ctx,
		source:       source,
		vocabulary:   v,
		run:          run,
		trace:        t,
		roster:       indexed,
		rosterAnswer: rosterAnswer,
		answers:      map[string]proto.Message{},
		steps:        map[factKey]*trace.Step{},
	}, nil
}

// IsReplay reports whether the facts are those of a stored revision.
func (r *Reader) IsReplay() bool {
	_, ok := r.source.(Recording)
	return ok
}

// Call evaluates a function for a period.
func (r *Reader) Call(f *Function, period civil.Window, args []formula.Value) (formula.Value, error) {
	v, err := f.read(call{Reader: r, period: period, args: args})
	if list, ok := v.(formula.List); ok && err == nil {
		err = r.run.Spend(len(list))
	}
	return v, err
}

// ask puts a question to the Source, or returns the answer that it gave before. A is the answer's type.
func ask[A proto.Message](r *Reader, question proto.Message) (answer A, err error) {
	name := []byte(proto.MessageName(question))
	key, err := proto.MarshalOptions{Deterministic: true}.MarshalAppend(name, question)
	if err != nil {
		return answer, formula.Fail(phrase.Of(err))
	}
	if known, ok := r.answers[string(key)].(A); ok {
		return known, nil
	}
	if err := r.run.Spend(questionCost); err != nil {
		return answer, err
	}

	answer, _ = answer.ProtoReflect().New().Interface().(A) // an empty message in place of the nil pointer
	if err := r.source.Ask(r.ctx, question, answer); err != nil {
		// The question's arguments came from a formula, so if they are invalid, that formula has failed.
		if fault.Status(err).Code() == codes.InvalidArgument {
			return answer, formula.Fail(fault.Message(err))
		}
		return answer, err
	}
	r.answers[string(key)] = answer
	return answer, r.run.Spend(proto.Size(answer))
}
