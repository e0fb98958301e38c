// Package feed reads daily prices from the files that exchanges and data vendors give out. A bar is one
// day's prices of a share or an index.
//
// Start at Detect, which knows a vendor's file by its header, and then Export.Bars, which reads it. The
// headers are in vendors.yaml, so a vendor with an ordinary layout is added there alone.
package feed
