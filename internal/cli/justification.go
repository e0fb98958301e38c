package cli

import (
	"context"
	"io"

	"google.golang.org/protobuf/proto"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/report/docx"
	"github.com/tantieme/tantieme/internal/report/justification"
	"github.com/tantieme/tantieme/internal/report/page"
	"github.com/tantieme/tantieme/internal/report/workbook"
	payoutv1 "github.com/tantieme/tantieme/pkg/api/payout/v1"
)

// explainFunc returns a statement's explanation. It is called only for the formats that show one.
type explainFunc func(context.Context, *payoutv1.Statement) (*payoutv1.Explanation, error)

// explainedBy returns an explainFunc that asks the payout service. It names the statement's revision,
// because a newer one may have been stored since the statement was read.
func explainedBy(payout payoutv1.PayoutServiceClient) explainFunc {
	return func(ctx context.Context, statement *payoutv1.Statement) (*payoutv1.Explanation, error) {
		return payout.ExplainStatement(ctx, &payoutv1.ExplainStatementRequest{
			Company:  statement.GetCompany(),
			Period:   statement.GetPeriod(),
			Revision: statement.GetRevision(),
		})
	}
}

// writeJustification writes statements with their explanations, as a web page, a Word document or a workbook.
func (p *statementPrinter) writeJustification(
	ctx context.Context, w io.Writer, explain explainFunc, statements []*payoutv1.Statement,
) error {
	language := phrase.LanguageOf(ctx)
	documents := make([]*justification.Document, len(statements))
	for i, statement := range statements {
		explanation, err := explain(ctx, statement)
		if err != nil {
			return err
		}
		if !p.stored { // a document must not cite a revision that nobody can look up
			statement = proto.CloneOf(statement)
			statement.Revision = 0
		}
		document, err := justification.New(statement, explanation, language)
		if err != nil {
			return err
		}
		document.Assumptions = p.whatIf.assumptions(language)
		documents[i] = document
	}

	switch p.format {
	case formatDOCX:
		return docx.Write(w, documents)
	case formatXLSX:
		return workbook.Write(w, documents)
	default:
		return page.Write(w, documents)
	}
}
