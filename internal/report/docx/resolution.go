package docx

import "github.com/tantieme/tantieme/internal/report/justification"

func (w *writer) resolution() {
	resolution := w.d.Resolution
	w.text(sectionStyle, w.Say("resolution.title"))
	basis := w.Say("resolution.basis") + ": " + w.Text(w.d.Statement.GetPolicyTitle())
	w.add(para(resolutionStyle, styled(quiet, basis)))
	w.text(resolutionStyle, resolution.Preamble)
	for _, motion := range resolution.Motions {
		w.item(paragraph{style: motionStyle, list: motionList(w.number)}, motion)
	}

	if len(resolution.ForInformation) > 0 {
		w.text(subsectionStyle, w.Say("resolution.for_information"))
	}
	for _, item := range resolution.ForInformation {
		w.item(para(informationStyle), item)
	}
}

// item puts an item's text in the opening paragraph, and adds its payees and notes.
func (w *writer) item(opening paragraph, item justification.Item) {
	opening.runs = []element{run(item.Text)}
	opening.keepNext = len(item.Payees) > 0
	w.add(opening)
	for _, payee := range item.Payees {
		p := para(payeeStyle, run(payee.Name), tab(), run(payee.Amount))
		p.keepNext = len(payee.Terms) > 0
		w.add(p)
		for _, terms := range payee.Terms {
			w.text(payeeTermsStyle, terms)
		}
	}
	for _, note := range item.Notes {
		w.text(resolutionNoteStyle, note)
	}
}
