// Package access finds out who is calling, and lets each RPC through only by a rule.
//
// Start reading at [Guard] in guard.go, which every call passes. It identifies the caller (authenticate.go) by
// an API key, an OIDC token or payout's certificate, takes their grants from the access file (file.go), and
// applies the RPC's rule. rules.go lists the rule of every RPC, and a new RPC needs a line there; rule.go
// defines the rules, and filters.go has those that also cut the response down.
//
// What a request alone decides is checked here. What depends on stored records is checked by the
// service, in the write's transaction, against the identity that this package puts in the context.
package access
