// Package feed reads daily prices and exchange rates from the files that exchanges, banks and data vendors give
// out. A bar is one day's prices of a share or an index.
//
// Start at Detect, which knows a vendor's file by its header, and then Export.Bars and Export.Rates, which read
// it. The headers are in vendors.yaml, so a vendor with an ordinary layout needs only an entry there and its name
// in the catalogues.
package feed
