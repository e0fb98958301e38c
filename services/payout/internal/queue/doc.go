// Package queue keeps, in the database, which statements are stale, why, and when each is to be
// calculated. It only holds that state; package recalc does the calculating.
//
// Each statement has one row, its [Head]. Start at head.go. A head has four parts, each with a file:
//
//   - latest.go: its latest revision.
//   - mark.go: the mark which says that a fact has changed since the last calculation.
//   - timer.go: when it is due to be calculated.
//   - retry.go: its failures, the delays between attempts, and parking.
//
// Only this package can change a head. It does so at four moments:
//
//  1. A fact changes. The writer names the changed topics, such as "roster/COMPANY", in a [Changes].
//     [Changes.Apply] marks each statement that read one of them and sets its timer (changes.go).
//  2. Its timer runs out. [Due] returns it, and [Claim] may put the timer off so that other replicas
//     leave it alone for a while (lanes.go).
//  3. A calculation is committed. One of the methods in outcomes.go records how it went, and
//     [Head.Finish] stores the topics that it read (dependencies.go).
//  4. A load begins or ends. [PauseReaders] takes the statements that read its facts out of the queue,
//     and [Resume] marks them again (pause.go).
//
// queries.go has the lists of statements that other packages ask for. checks.go is a second, simpler
// queue: of the companies that are to be checked for statements that they do not have yet.
package queue
