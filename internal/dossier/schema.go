package dossier

import (
	marketdatav1 "github.com/tantieme/tantieme/pkg/api/marketdata/v1"
)

// companyColumn is the first column of each table whose records belong to a company.
var companyColumn = col("company", textCell, key|optional, "companies")

// tables lists every table, those that others refer to first.
var tables = []*table{
	companies, adoptions, parameters, dates, resolutions, people, expenses, waivers, incomes, milestones, elections, grants,
	bodies, terms, statuses, meetings, attendance,
	figures, perimeter,
	quotes, shares, indices, rates, averages,
}

// The payout service's tables.
var (
	companies = newTable("companies", payoutService,
		col("id", textCell, key),
		col("name", textCell, required),
		col("policy", nameCell, required),
		col("parent", textCell, optional, "companies"),
		col("ticker", textCell, optional),
		col("listed_on", dateCell, optional),
	)
	adoptions = newTable("adoptions", payoutService,
		companyColumn,
		col("from", dateCell, key),
		col("policy", nameCell, required),
	)
	parameters = newTable("parameters", payoutService,
		companyColumn,
		col("name", nameCell, key),
		col("from", dateCell, key|optional),
		col("value", parameterCell, required),
	)
	dates = newTable("dates", payoutService,
		companyColumn,
		col("name", nameCell, key),
		col("date", dateCell, key),
	)
	resolutions = newTable("resolutions", payoutService,
		companyColumn,
		col("date", dateCell, key),
		col("period", policyPeriodCell, key),
		col("component", nameCell, key|optional),
		col("decision", enumCell, required),
		col("amount", numberCell, optional),
		col("due", dateCell, optional),
	)
	expenses = newTable("expenses", payoutService,
		companyColumn,
		col("id", textCell, key),
		col("person", textCell, required, "people"),
		col("date", dateCell, required),
		col("submitted", dateCell, required),
		col("purpose", enumCell, required),
		col("kind", enumCell, required),
		col("amount", numberCell, required),
		col("days", countCell, optional),
		col("limit", numberCell, optional),
		col("documented", yesNoCell, required),
	)
	waivers = newTable("waivers", payoutService,
		companyColumn,
		col("person", textCell, key, "people"),
		col("date", dateCell, key),
		col("period", policyPeriodCell, key),
		col("component", nameCell, key|optional),
		col("amount", numberCell, optional),
	)
	incomes = newTable("incomes", payoutService,
		companyColumn,
		col("person", textCell, key, "people"),
		col("date", dateCell, key),
		col("amount", numberCell, required),
	)
	milestones = newTable("milestones", payoutService,
		companyColumn,
		col("period", policyPeriodCell, key),
		col("name", nameCell, key),
		col("date", dateCell, required),
	)
	elections = newTable("elections", payoutService,
		companyColumn,
		col("person", textCell, key, "people"),
		col("name", nameCell, key),
		col("date", dateCell, key),
		col("value", choiceCell, required),
		col("period", policyPeriodCell, key|optional),
	)
	grants = newTable("grants", payoutService,
		companyColumn,
		col("id", textCell, key),
		col("person", textCell, required, "people"),
		col("kind", nameCell, required),
		col("date", dateCell, required),
		col("amount", numberCell, required),
	)
)

// The attendance service's tables.
var (
	people = newTable("people", attendanceService,
		col("id", textCell, key),
		col("name", textCell, required),
	)
	bodies = newTable("bodies", attendanceService,
		companyColumn,
		col("id", textCell, key),
		col("name", textCell, required),
		col("kind", enumCell, required),
		col("seats", countCell, optional),
	)
	terms = newTable("terms", attendanceService,
		companyColumn,
		col("person", textCell, key, "people"),
		col("body", textCell, key, "bodies"),
		col("role", nameCell, key),
		col("from", dateCell, key),
		col("to", dateCell, optional),
	)
	statuses = newTable("statuses", attendanceService,
		companyColumn,
		col("person", textCell, key, "people"),
		col("status", nameCell, key),
		col("from", dateCell, key),
		col("to", dateCell, optional),
	)
	meetings = newTable("meetings", attendanceService,
		companyColumn,
		col("id", textCell, key),
		col("body", textCell, required, "bodies"),
		col("date", dateCell, required),
		col("form", enumCell, required),
		col("chair", textCell, optional, "people", "terms"),
	)
	attendance = newTable("attendance", attendanceService,
		companyColumn,
		col("meeting", textCell, key, "meetings"),
		col("person", textCell, key, "people", "terms"),
		col("mode", enumCell, required),
	)
)

// The KPI service's tables.
var (
	figures = newTable("figures", kpiService,
		companyColumn,
		col("metric", nameCell, key),
		col("period", periodCell, key),
		col("actual", numberCell, optional),
		col("plan", numberCell, optional),
		col("unit", enumCell, optional),
	)
	perimeter = newTable("perimeter", kpiService,
		companyColumn,
		col("managed", textCell, key, "companies"),
		col("from", dateCell, key),
		col("to", dateCell, optional),
	)
)

// The market-data service's tables.
var (
	quotes = newTable("quotes", marketDataService,
		col("ticker", codeCell, key),
		col("venue", codeCell, key),
		col("date", dateCell, key),
		col("close", numberCell, sparse),
		col("vwap", numberCell, optional),
		col("volume", numberCell, required),
		col("turnover", numberCell, optional),
	)
	shares = newTable("shares", marketDataService,
		col("ticker", codeCell, key),
		col("from", dateCell, key),
		col("count", numberCell, required),
	)
	indices = newTable("indices", marketDataService,
		col("venue", codeCell, key),
		col("date", dateCell, key),
		col("value", numberCell, required),
		col("turnover", numberCell, optional),
	)
	rates = newTable("rates", marketDataService,
		col("name", nameCell, key),
		col("from", dateCell, key),
		col("value", numberCell, required),
	)
	// Averages are published one by one, not written in batches.
	averages = newUnbatchedTable("averages", new(marketdatav1.PublishAverageRequest).ProtoReflect().Type(),
		col("ticker", codeCell, key),
		col("method", enumCell, key),
		col("from", dateCell, key),
		col("to", dateCell, key),
		col("value", numberCell, required),
		col("source", textCell, optional),
	)
)
