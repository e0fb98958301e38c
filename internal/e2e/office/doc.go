// Package office plays a company's back office, which makes random changes and payments, and compares the
// ledger with a small model of what each person should have. The model keeps a few sums for each person
// and year. It knows none of the ids of lines and components by which the ledger keeps its entries.
//
// Start with office_test.go, which runs the steps of steps_test.go and checks each against model_test.go.
package office
