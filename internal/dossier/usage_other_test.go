//go:build !linux

package dossier_test

import "testing"

func reportUsage(*testing.B) {}
