package dossier

import "context"

// moves is the people whom the dossier has under other ids than the server.
type moves struct{}

// findMovedIDs runs once the tables are read, before anything is checked or stored.
func (l *loader) findMovedIDs(context.Context) error { return nil }

// moveIDs runs once the dossier has been checked, just before it is stored.
func (l *loader) moveIDs(context.Context) error { return nil }
