package wire

import "strconv"

// Topic names a group of facts. A change lists the topics that it touched, a statement those that
// it read, and a match makes the statement stale. Topics are stored: keep their spelling.
type Topic string

// RosterTopic covers a company's attendance records and the people in them.
func RosterTopic(company string) Topic { return Topic("roster/" + company) }

// FinancialsTopic covers a company's published figures of a year.
func FinancialsTopic(company string, year int) Topic {
	return Topic("financials/" + company + "/" + strconv.Itoa(year))
}

// PerimeterTopic covers the companies that a company manages.
func PerimeterTopic(company string) Topic { return Topic("perimeter/" + company) }

// TickerTopic covers a share's quotes, counts and published averages.
func TickerTopic(ticker string) Topic { return Topic("ticker/" + ticker) }

// IndexTopic covers a venue's index.
func IndexTopic(venue string) Topic { return Topic("index/" + venue) }

// RateTopic covers a reference rate.
func RateTopic(name string) Topic { return Topic("rate/" + name) }

// CalendarTopic covers the years of a calendar of working days.
func CalendarTopic(id string) Topic { return Topic("calendar/" + id) }

// CompanyTopic covers what the payout service keeps about a company.
func CompanyTopic(company string) Topic { return Topic("company/" + company) }

// PolicyTopic covers the versions of a policy.
func PolicyTopic(policy string) Topic { return Topic("policy/" + policy) }

// StatementTopic covers a statement's revisions.
func StatementTopic(company, period string) Topic {
	return Topic("statement/" + company + "/" + period)
}

// AwardsTopic covers what a company's ledger has awarded for a period.
func AwardsTopic(company, period string) Topic { return Topic("awards/" + company + "/" + period) }
