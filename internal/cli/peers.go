package cli

import (
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/phrase"
	"github.com/tantieme/tantieme/internal/service"
)

// peersValue is the value of --peer: the addresses of services. A service that is named again gains
// a replica, and its addresses are then separated by commas.
type peersValue map[service.Name]string

func (p peersValue) String() string { return "" }
func (p peersValue) Type() string   { return "SERVICE=HOST:PORT" }

func (p peersValue) Set(entries string) error {
	for entry := range strings.SplitSeq(entries, ",") {
		word, address, _ := strings.Cut(strings.TrimSpace(entry), "=")
		name := service.Name(word)
		if !slices.Contains(service.Names(), name) || address == "" {
			known := strings.Join(toStrings(service.Names()), ", ")
			return phrase.FormatError("usage.peer_form", phrase.Args{"Services": known})
		}
		p[name] = strings.TrimPrefix(p[name]+","+address, ",")
	}
	return nil
}
