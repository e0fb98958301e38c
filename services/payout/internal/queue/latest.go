package queue

// latestRevision is the part of a head that says what has been committed.
type latestRevision struct {
	// revision is the number of the latest revision, or 0 before the first.
	revision int32
	// policy and policyVersion are those that the revision was calculated under.
	policy, policyVersion string
	// generation counts the calculations committed, including those that failed or changed nothing.
	// It is an optimistic lock: a result is dropped if the generation has moved since its calculation
	// began, so of two concurrent calculations only the first to commit counts.
	generation int64
}

// setPolicy records the policy of a calculation that succeeded.
func (l *latestRevision) setPolicy(id, version string) {
	l.policy = id
	l.policyVersion = version
}

// advanceTo records a new revision.
func (l *latestRevision) advanceTo(revision int32) { l.revision = revision }

// countCommit records that a calculation is being committed, whatever its outcome.
func (l *latestRevision) countCommit() { l.generation++ }
