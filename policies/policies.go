// Package policies holds the regulations that come with Tantieme.
package policies

import "embed"

// Files has one file for each policy, named after its id.
//
//go:embed *.yaml
var Files embed.FS

// Schema is the JSON Schema of a policy file, for editors.
//
//go:embed policy.schema.json
var Schema string
