package facts

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/fault"
	"github.com/tantieme/tantieme/internal/formula"
	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/roster"
	"github.com/tantieme/tantieme/internal/trace"
	"github.com/tantieme/tantieme/internal/wire"
	attendancev1 "github.com/tantieme/tantieme/pkg/api/attendance/v1"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
	"github.com/tantieme/tantieme/pkg/civil"
)

// Source answers a calculation's questions. A question is one of the services' own requests, and
// its answer that request's response; so a calculation can be recorded, replayed or tried on other
// facts by wrapping its Source. Two questions are the payout service's own:
//
//   - payoutv1.GetCompanyRequest gets payoutv1.Records with the company, its parameters,
//     resolutions and expenses.
//   - payoutv1.GetStatementRequest gets a parent's Statement, empty if there can be none.
type Source interface {
	Ask(ctx context.Context, question, answer proto.Message) error
}

// What reading costs of a run's budget.
const (
	questionCost = 5000
	factCost     = 100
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
	roster     *roster.Roster
	rosterSeen *attendancev1.Roster
	answers    map[string]proto.Message
	steps      map[factKey]*trace.Step
}

// NewReader reads a company's own records and its roster, which every statement needs.
func NewReader(ctx context.Context, source Source, company string, v *Vocabulary, run *formula.Run, t *trace.Trace) (*Reader, error) {
	r := &Reader{
		ctx: ctx, source: source, vocabulary: v, run: run, trace: t, Records: &payoutv1.Records{}, rosterSeen: &attendancev1.Roster{},
		answers: map[string]proto.Message{}, steps: map[factKey]*trace.Step{},
	}
	if err := source.Ask(ctx, &payoutv1.GetCompanyRequest{Id: company}, r.Records); err != nil {
		return nil, err
	}
	if len(r.Records.GetCompanies()) == 0 {
		return nil, fault.NotFound("there is no company %q", company)
	}
	r.Company = r.Records.GetCompanies()[0]
	err := source.Ask(ctx, &attendancev1.GetRosterRequest{Company: company}, r.rosterSeen)
	if err == nil {
		r.roster, err = roster.New(r.rosterSeen.GetRecords())
	}
	return r, err
}

// Call evaluates a function for a period.
func (r *Reader) Call(f *Function, period civil.Window, args []formula.Value) (formula.Value, error) {
	v, err := f.read(call{r, period, args})
	if list, ok := v.(formula.List); ok && err == nil {
		err = r.run.Spend(len(list))
	}
	return v, err
}

// Warnings returns what is unlikely in the roster during a window.
func (r *Reader) Warnings(w civil.Window) []trace.Notice {
	var notices []trace.Notice
	for _, warning := range r.rosterSeen.GetWarnings() {
		// One about people that has no date is for whoever pays, and no part of any period's statement.
		days, undated := civil.ParseWindow(warning.GetDate(), cmp.Or(warning.GetLastDate(), warning.GetDate()))
		if undated != nil && len(warning.GetPeople()) == 0 || undated == nil && w.Overlaps(days) {
			notices = append(notices, warn(phrase.FromProto(warning.GetMessage())))
		}
	}
	for _, p := range r.roster.People {
		notices = append(notices, unknownWords(p, p.Statuses, r.vocabulary.Status, w)...)
	}
	for _, b := range r.roster.Bodies {
		for _, office := range b.Offices {
			notices = append(notices, unknownWords(office.Person, office.Rows, r.vocabulary.Role, w)...)
		}
	}
	return notices
}

func unknownWords(p *roster.Person, spells []roster.Spell, t *formula.Type, w civil.Window) (notices []trace.Notice) {
	for _, s := range spells {
		if s.Overlaps(w) && !slices.Contains(t.Words, s.Name) {
			notices = append(notices, warn(phrase.Format("fact.unknown_word", phrase.Args{
				"Person":     p.Name,
				"Kind":       t.Name,
				"Word":       s.Name,
				"Suggestion": phrase.Suggest(s.Name, t.Words),
			})))
		}
	}
	return notices
}

func warn(text phrase.Text) trace.Notice {
	return trace.Notice{Kind: payoutv1.NoticeKind_NOTICE_KIND_WARNING, Text: text}
}

func ask[A proto.Message](r *Reader, question proto.Message) (answer A, err error) {
	key, err := proto.MarshalOptions{Deterministic: true}.MarshalAppend([]byte(proto.MessageName(question)), question)
	if err != nil {
		return answer, formula.Fail("%v", err)
	}
	if known, ok := r.answers[string(key)].(A); ok {
		return known, nil
	}
	if err := r.run.Spend(questionCost); err != nil {
		return answer, err
	}
	answer, _ = answer.ProtoReflect().New().Interface().(A)
	if err := r.source.Ask(r.ctx, question, answer); err != nil {
		// The formula made the question up, so one that a service cannot take is the formula's fault.
		if s := fault.Status(err); s.Code() == codes.InvalidArgument {
			return answer, formula.Fail("%s", s.Message())
		}
		return answer, err
	}
	r.answers[string(key)] = answer
	return answer, r.run.Spend(proto.Size(answer))
}

// factKey names a fact. Joined with slashes it is the fact's stable key.
type factKey struct {
	path   [5]string
	window civil.Window
}

func key(path ...string) (k factKey) {
	copy(k.path[:], path)
	return k
}

func (k factKey) over(w civil.Window) factKey {
	k.window = w
	return k
}

func (k factKey) String() string {
	parts := k.path[:]
	if k.window != (civil.Window{}) {
		parts = append(parts, k.window.String())
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "/")
}

// fact makes a fact an input of the current step. The first time, fill gives it a title and a value.
func (r *Reader) fact(k factKey, fill func(*trace.Step) (formula.Value, error)) (formula.Value, error) {
	s := r.steps[k]
	if s == nil {
		s = &trace.Step{Kind: payoutv1.StepKind_STEP_KIND_FACT, Name: k.String()}
		r.steps[k] = s
		r.trace.Within(s, func() { s.Value, s.Err = fill(s) })
		if err := r.run.Spend(factCost); err != nil {
			return nil, err
		}
	}
	return r.trace.Use(s)
}

// lacks is the outcome of a fact that nobody has recorded.
func lacks(s *trace.Step) (formula.Value, error) {
	what := s.Title
	if s.Subject != "" {
		what = what.Plus(" ", phrase.Verbatim("("+s.Subject+")"))
	}
	return nil, formula.Lacks(s.Name, what)
}

// waitsFor is the outcome of a fact whose service has said what is missing.
func waitsFor(s *trace.Step, facts []*commonv1.MissingFact) (formula.Value, error) {
	if len(facts) == 0 {
		return lacks(s)
	}
	missing := make(formula.Missing, len(facts))
	for i, f := range facts {
		missing[i] = formula.Fact{Key: f.GetKey(), Description: phrase.FromProto(f.GetDescription())}
	}
	return nil, missing
}

func fraction(s *trace.Step, f *commonv1.Fraction, missing []*commonv1.MissingFact) (formula.Value, error) {
	if f == nil {
		return waitsFor(s, missing)
	}
	return wire.Number(f)
}

func about(subjects ...string) string { return strings.Join(subjects, ", ") }

func listOf[T formula.Value, S comparable](items []S, value func(S) T) formula.List {
	list := make(formula.List, len(items))
	for i, item := range items {
		list[i] = value(item)
	}
	return list
}
