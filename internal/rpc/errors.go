package rpc

import (
	"strings"

	"github.com/tantieme/tantieme/internal/fault"
)

// Plain writes an error for a person: with its context, and without gRPC's "rpc error: code = …".
func Plain(err error) string {
	s := fault.Status(err)
	return strings.Replace(err.Error(), s.String(), s.Message(), 1)
}
