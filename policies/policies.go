// Package policies holds the regulations that come with Tantieme.
package policies

import "embed"

// Files has one file for each policy, named after its id.
//
//go:embed *.yaml
var Files embed.FS
