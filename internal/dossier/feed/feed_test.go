package feed_test

import (
	"iter"
	"strings"
	"testing"

	"github.com/tantieme/tantieme/internal/dossier/feed"
	"github.com/tantieme/tantieme/internal/dossier/sheet"
	"github.com/tantieme/tantieme/pkg/exact"
)

// lines is a sheet with a semicolon between cells.
type lines string

func (lines) Title() string    { return "a" }
func (lines) File() string     { return "a.csv" }
func (lines) Form() sheet.Form { return sheet.Form{Separator: ';'} }

func (l lines) Rows() iter.Seq2[sheet.Row, error] {
	return func(yield func(sheet.Row, error) bool) {
		for i, line := range strings.Split(string(l), "\n") {
			row := sheet.Row{Number: i + 1}
			for text := range strings.SplitSeq(line, ";") {
				row.Cells = append(row.Cells, sheet.Cell{Text: text})
			}
			if line != "" && !yield(row, nil) {
				return
			}
		}
	}
}

// Every bar has a day, a venue and plain numbers, and a share's has a volume.
func FuzzExport(f *testing.F) {
	f.Add("history\nBOARDID;SECID;TRADEDATE;CLOSE;VOLUME;VALUE\nTQBR;A;2023-03-01;1,5;5;7\nhistory.cursor\nINDEX;TOTAL\n0;9")
	f.Add("<TICKER>;<PER>;<DATE>;<CLOSE>;<VOL>\nA;D;151201;1;4\nA;D;151202;1;4")
	f.Add("Date;Close;Adj Close;Volume\n2023-03-01;1;1;5\n2023-03-02;null;null;null")
	f.Add("Дата;Цена;Объём;Изм. %\n04.03.2023;1.074,10;15,27M;1%")
	f.Add("Price;Adj Close;Close;Volume\nTicker;A;A;A\nDate;;;\n2023-03-01;1;1;5")
	f.Add("Date;Close/Last;Volume\n03/01/2023;$1.50;N/A\n03/02/2023;$1.50;7")
	f.Fuzz(func(t *testing.T, text string) {
		top, _, _ := sheet.Top(lines(text))
		export := feed.Detect(lines(text), top, feed.Options{Ticker: "A", Venue: "v"})
		if export == nil {
			return
		}
		for bar := range export.Bars(func(feed.Note) {}) {
			if bar.Date == 0 || bar.Venue == "" || !export.Index && bar.Volume == "" {
				t.Errorf("got %+v", bar)
			}
			for _, number := range []string{bar.Close, bar.VWAP, bar.Volume, bar.Turnover} {
				if _, err := exact.ParseFraction(number); number != "" && err != nil {
					t.Errorf("got %+v", bar)
				}
			}
		}
	})
}
