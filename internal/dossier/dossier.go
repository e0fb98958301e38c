// Package dossier reads a company's records from a folder of tables and loads them into the services.
package dossier

import (
	"context"
	"errors"

	"github.com/tantieme/tantieme/internal/rpc"
	commonv1 "github.com/tantieme/tantieme/pkg/api/common/v1"
)

// Dossier is a set of tables. It holds no open files.
type Dossier struct{ companies []string }

// Options says how to load a dossier.
type Options struct {
	// Company owns the rows that name no company, when the dossier does not settle it.
	Company string
	// Policy, if set, replaces the policy of Company, or of every company when Company is empty.
	Policy string
	// Fresh says that the services are empty and will be thrown away, so that a wrong dossier may be
	// stored in part. Every fault is still reported.
	Fresh bool
}

// Report is what a load did.
type Report struct {
	Tables    []*commonv1.TableCount
	Published []Publication
	Warnings  []Fault
}

// Publication is the current revision of a year whose figures the dossier has.
type Publication struct {
	Company        string
	Year, Revision int
}

// Open finds a dossier's tables. It returns Faults for a path that is no dossier.
func Open(path string) (*Dossier, error) {
	return nil, Faults{{File: path, Cause: "cannot be read yet"}}
}

// Companies returns the ids of the companies that the dossier names, sorted.
func (d *Dossier) Companies() []string { return d.companies }

// Load checks the dossier, stores it and publishes its figures. It returns Faults for a wrong one.
func (d *Dossier) Load(context.Context, rpc.Clients, Options) (*Report, error) {
	return nil, errors.ErrUnsupported
}
