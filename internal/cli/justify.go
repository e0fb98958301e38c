package cli

import (
	"context"
	"io"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/page"
	"github.com/tantieme/tantieme/internal/report/workbook"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// explanations finds a statement's explanation. Only the formats that need one ask.
type explanations func(context.Context, *payoutv1.Statement) (*payoutv1.Explanation, error)

// explainedBy asks the service that holds the statements, for the very revision in hand.
func explainedBy(payout payoutv1.PayoutServiceClient) explanations {
	return func(ctx context.Context, s *payoutv1.Statement) (*payoutv1.Explanation, error) {
		return payout.ExplainStatement(ctx, &payoutv1.ExplainStatementRequest{Company: s.GetCompany(), Period: s.GetPeriod(), Revision: s.GetRevision()})
	}
}

func (o *output) justify(ctx context.Context, w io.Writer, explain explanations, statements []*payoutv1.Statement) error {
	documents := make([]*justification.Document, len(statements))
	for i, statement := range statements {
		explanation, err := explain(ctx, statement)
		if err != nil {
			return err
		}
		if !o.stored { // a page must not cite a revision that nobody can look up
			statement = proto.CloneOf(statement)
			statement.Revision = 0
		}
		if documents[i], err = justification.New(statement, explanation, o.language); err != nil {
			return err
		}
		if documents[i].Trial = slices.Clone(o.assumed); o.forecast {
			documents[i].Trial = append(documents[i].Trial, phrase.New("whatif.forecast_basis").In(o.language))
		}
	}
	if o.format == formatXLSX {
		return workbook.Write(w, documents)
	}
	return page.Write(w, documents)
}
