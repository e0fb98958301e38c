package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tantieme/tantieme/internal/service"
)

// peers is a flag that gives services' addresses. A service named again gains a replica.
type peers map[service.Name]string

func (p peers) String() string { return "" }
func (p peers) Type() string   { return "SERVICE=HOST:PORT" }

func (p peers) Set(entries string) error {
	for entry := range strings.SplitSeq(entries, ",") {
		word, address, _ := strings.Cut(strings.TrimSpace(entry), "=")
		name := service.Name(word)
		if !slices.Contains(service.Names(), name) || address == "" {
			return fmt.Errorf("write SERVICE=HOST:PORT, where SERVICE is one of %s", strings.Join(words(service.Names()), ", "))
		}
		p[name] = strings.TrimPrefix(p[name]+","+address, ",")
	}
	return nil
}
