package dossier

import "github.com/tantieme/tantieme/internal/dossier/sheet"

// markup decides what it means that parts of a sheet are struck through or hidden.
type markup struct{}

func (r *reader) newMarkup() *markup { return &markup{} }

// leavesOut reports whether a row is struck out.
func (m *markup) leavesOut(sheet.Row) bool { return false }

// check looks at a row of records.
func (m *markup) check(sheet.Row) {}

// report gives the warnings that are about many rows.
func (m *markup) report() {}

// isStruckOut reports whether all that a row has in the header's columns is struck through.
func (h *header) isStruckOut(sheet.Row) bool { return false }
