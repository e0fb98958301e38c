package dossier

import (
	"context"

	"github.com/tantieme/tantieme/internal/phrase"
)

// Move is a person whom a sync gives another id, so that their ledger goes with them.
type Move struct {
	// Company is the one whose records move.
	Company          string
	From, To         string
	OldName, NewName string
	// Guessed says that only the terms of office show the two to be one person. Somebody should confirm it.
	Guessed bool
}

// Text says what moves, and why.
func (m Move) Text() phrase.Text {
	if m.Guessed {
		return phrase.Format("identity.move_guessed", phrase.Args{
			"Company": m.Company,
			"From":    m.From,
			"To":      m.To,
			"OldName": m.OldName,
			"NewName": m.NewName,
		})
	}
	return phrase.Format("identity.move", phrase.Args{"Company": m.Company, "From": m.From, "To": m.To, "Name": m.NewName})
}

// moves is the people whom the dossier has under other ids than the server.
type moves struct {
	list []Move
}

// findMovedIDs runs once the tables are read, before anything is checked or stored.
func (l *loader) findMovedIDs(context.Context) error { return nil }

// moveIDs runs once the dossier has been checked, just before it is stored.
func (l *loader) moveIDs(context.Context) error { return nil }
