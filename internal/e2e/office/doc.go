// Package office simulates a corporate secretary's office against a small model of what each person
// should have. The model knows people, years and sums, and none of the ids that the ledger goes by.
//
// Start with office_test.go, which runs the steps of steps_test.go and checks each against model_test.go.
package office
