// Package formula checks and evaluates formulas in CEL's syntax over exact fractions.
//
// CEL's parser reads the text. Checking and evaluation are done here, because a formula needs what
// CEL's runtime does not give: one exact number type, missing facts that are not errors, its values
// spliced into its text, and faults in an accountant's words.
//
// Start with [Compile], in compile.go. It parses the text (parse.go), checks the type of each part
// and turns the part into a closure. [Formula.Eval] calls those closures, and [Formula.Explain] also
// keeps the values that an explanation shows. Both count their work against the budget of a [Run].
//
// The package knows nothing of companies or policies. Its caller, the host, declares its own names
// through an [Env] and supplies their values through a [Host].
//
// An evaluation can end without a value in three ways (errors.go): it lacks facts ([Missing]), the
// facts give it no value ([Failure]), or the whole run has to stop ([Fatal]).
//
// # Adding a built-in function
//
// Add a [Symbol] to numberFunctions (numbers.go), listFunctions (lists.go) or calendarFunctions
// (calendar.go). Give it the types of its parameters and of its result, and a call function, which
// gets arguments that are already checked and evaluated. Work that grows with the arguments must be
// charged to the Run. Then add a case to the values table in formula_test.go, and describe the
// function in docs/formulas.md.
//
// Three other things look like functions and are added elsewhere: one that decides which arguments to
// evaluate, such as or_else, in forms.go; a loop, such as list.sum(item, formula), in loops.go; and
// one that reads recorded facts, in package facts.
package formula
