// Package policy reads a regulation written as a YAML file, and checks all of it before any use. It
// calculates nothing: package engine evaluates the Policy that it returns.
//
// Start with Policy in policy.go, and then Parse and reader.read in parse.go, which give the order of
// the work. Each section of the YAML file has a Go file with its types and the code that reads them:
// parameters.go, rules.go, components.go, ceilings.go, payment.go and examples.go. Periods have two,
// periods.go and periods_read.go.
//
// The sections share these parts:
//
//   - document.go parses the YAML, and collects the faults with their positions.
//   - item.go, fields.go and values.go read single values and mappings. They record a fault and carry
//     on, so that one pass reports every mistake in the file.
//   - ranges.go reads what a number may be.
//   - formulas.go compiles a formula, and notes what it uses.
//   - graph.go finds, from those notes, the cycles and the facts that each kind of period reads.
//
// To add a key, name it in its section's call of item.fields and read it there. Tests then fail until
// it is also in policies/policy.schema.json and in the reference under docs.
package policy
