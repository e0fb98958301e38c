package dossier

import "context"

// touched is what a load's batches write to.
type touched struct{}

func (t *touched) add(*batch) {}

// asOneLoad stores a dossier that has been checked.
func (l *loader) asOneLoad(_ context.Context, store func() error) error { return store() }
