package roster

import (
	"strconv"
	"strings"
)

// An id may pass from one person to another, as when a sheet is renumbered. The new holder first takes an
// interim id, which is never used again. A roster that lacks it among its former ids is therefore from before
// the handover, and must not be applied to a ledger that has followed it.

const interimMark = "~interim-"

// InterimID returns the nth interim id of a person who is to get an id.
func InterimID(id string, n int) string { return id + interimMark + strconv.Itoa(n) }

// IsInterim reports whether an id is one that InterimID makes.
func IsInterim(id string) bool { return strings.Contains(id, interimMark) }
