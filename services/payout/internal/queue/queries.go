package queue

import (
	"context"
	"strconv"

	"github.com/tantieme/tantieme/internal/store"
	"github.com/tantieme/tantieme/internal/wire"
	"github.com/tantieme/tantieme/services/payout/internal/revisions"
)

// A statement whose timer is set is either waiting or parked. Like a lane's condition, these SQL
// conditions contain that of a partial index.
var (
	isWaiting = `due_at > 0 AND strikes < ` + strconv.Itoa(strikesToPark)
	isParked  = StrikeLane.condition() + ` AND strikes >= ` + strconv.Itoa(strikesToPark)
)

// Find returns a statement's head. That of a statement which does not exist has only its key.
func Find(ctx context.Context, q store.Querier, key revisions.Key) (Head, error) {
	heads, err := selectHeads(ctx, q, `WHERE company = ? AND period = ?`, key.Company, key.Period)
	if len(heads) == 0 {
		return Head{Key: key}, err
	}
	return heads[0], err
}

// HeadsOf returns the heads of all a company's statements, by period.
func HeadsOf(ctx context.Context, q store.Querier, company string) ([]Head, error) {
	return selectHeads(ctx, q, `WHERE company = ? ORDER BY period`, company)
}

// HeadsAfter returns a page of a company's heads: those that follow a period, by period.
func HeadsAfter(ctx context.Context, q store.Querier, company, period string, limit int) ([]Head, error) {
	return selectHeads(ctx, q, `WHERE company = ? AND period > ? ORDER BY period LIMIT ?`, company, period, limit)
}

// HeadsWithRevision returns the heads of a company's statements that have a given revision, by period.
// An empty period stands for all of them.
func HeadsWithRevision(ctx context.Context, q store.Querier, company, period string, revision int32) ([]Head, error) {
	const clauses = `WHERE company = ? AND ? IN ('', period) AND revision >= ? ORDER BY period`
	return selectHeads(ctx, q, clauses, company, period, revision)
}

// ParkedAfter returns a page of the parked statements: those that follow a key, by company and period.
func ParkedAfter(ctx context.Context, q store.Querier, after revisions.Key, limit int) ([]Head, error) {
	clauses := `WHERE ` + isParked + ` AND (company, period) > (?, ?) ORDER BY company, period LIMIT ?`
	return selectHeads(ctx, q, clauses, after.Company, after.Period, limit)
}

// readersOf returns the heads of the statements that depend on a topic.
func readersOf(ctx context.Context, q store.Querier, topic wire.Topic) ([]Head, error) {
	const clauses = `JOIN dependencies d ON d.company = s.company AND d.period = s.period WHERE d.topic = ?`
	return selectHeads(ctx, q, clauses, string(topic))
}

// KeysOf returns all a company's statements, in no particular order.
func KeysOf(ctx context.Context, q store.Querier, company string) ([]revisions.Key, error) {
	return selectKeys(ctx, q, `WHERE company = ?`, company)
}

// ScheduledOf returns a company's statements whose timers are set, whether due yet or not, by period.
func ScheduledOf(ctx context.Context, q store.Querier, company string) ([]revisions.Key, error) {
	return selectKeys(ctx, q, `WHERE company = ? AND due_at > 0 ORDER BY period`, company)
}

// MarkedOf returns a company's statements that are marked at or before a tick, by period.
func MarkedOf(ctx context.Context, q store.Querier, company string, tick Tick) ([]revisions.Key, error) {
	const clauses = `WHERE company = ? AND due_at > 0 AND since BETWEEN 1 AND ? ORDER BY period`
	return selectKeys(ctx, q, clauses, company, int64(tick))
}

// MarkedLastDueFirst returns statements of any company that are marked at or before a tick, in the
// opposite order to [Due].
func MarkedLastDueFirst(ctx context.Context, q store.Querier, tick Tick, limit int) ([]revisions.Key, error) {
	const clauses = `WHERE due_at > 0 AND since BETWEEN 1 AND ? ORDER BY due_at DESC LIMIT ?`
	return selectKeys(ctx, q, clauses, int64(tick), limit)
}

// AwaitingRetry returns the statements whose last calculation failed and that are to be tried again,
// including the parked ones.
func AwaitingRetry(ctx context.Context, q store.Querier) ([]revisions.Key, error) {
	return selectKeys(ctx, q, `WHERE due_at > 0 AND failure <> '' AND paused_by = ''`)
}

// CountWaiting returns how many statements are to be calculated, leaving out the parked ones.
func CountWaiting(ctx context.Context, q store.Querier) (int64, error) {
	return count(ctx, q, isWaiting)
}

// CountParked returns how many statements are parked.
func CountParked(ctx context.Context, q store.Querier) (int64, error) { return count(ctx, q, isParked) }

// UsesOtherShippedVersion reports whether some statement was last calculated, with success, under a
// version of a policy that is neither the given one nor an upload.
func UsesOtherShippedVersion(ctx context.Context, q store.Querier, policy, version string) (bool, error) {
	const clauses = `WHERE policy = ? AND policy_version <> ? AND failure = ''
		AND policy_version NOT IN (SELECT version FROM policy_versions WHERE policy = ?) LIMIT 1`
	keys, err := selectKeys(ctx, q, clauses, policy, version, policy)
	return len(keys) > 0, err
}

// AwardsChangedAfter reports whether the awards of one of a company's periods have changed after a
// tick, and a statement that rests on them has yet to be calculated again.
func AwardsChangedAfter(ctx context.Context, q store.Querier, company string, tick Tick) (bool, error) {
	const query = `SELECT d.period FROM dependencies d
		JOIN statements s ON s.company = d.company AND s.period = d.period JOIN topics t ON t.topic = d.topic
		WHERE d.company = ? AND d.topic LIKE 'awards/%' AND s.since > 0 AND t.tick > ? LIMIT 1`
	periods, err := store.Column[string](ctx, q, query, company, int64(tick))
	return len(periods) > 0, err
}

// PeriodsWithOrphanRevisions returns a company's periods that have a revision later than their head's,
// or no head at all, which means that the database is damaged. An empty period stands for all of them.
func PeriodsWithOrphanRevisions(ctx context.Context, q store.Querier, company, period string) ([]string, error) {
	const query = `SELECT DISTINCT period FROM revisions r WHERE company = ? AND ? IN ('', period) AND NOT EXISTS
		(SELECT 1 FROM statements s WHERE s.company = r.company AND s.period = r.period AND s.revision >= r.revision)
		ORDER BY period`
	return store.Column[string](ctx, q, query, company, period)
}

// selectHeads runs a SELECT of whole rows with the given clauses after FROM.
func selectHeads(ctx context.Context, q store.Querier, clauses string, args ...any) ([]Head, error) {
	var heads []Head
	err := q.Each(ctx, func(row store.Scanner) error {
		head, err := scanHead(row)
		heads = append(heads, head)
		return err
	}, `SELECT s.* FROM statements s `+clauses, args...)
	return heads, err
}

// selectKeys runs a SELECT of keys with the given clauses after FROM.
func selectKeys(ctx context.Context, q store.Querier, clauses string, args ...any) ([]revisions.Key, error) {
	var keys []revisions.Key
	err := q.Each(ctx, func(row store.Scanner) error {
		var key revisions.Key
		err := row.Scan(&key.Company, &key.Period)
		keys = append(keys, key)
		return err
	}, `SELECT company, period FROM statements `+clauses, args...)
	return keys, err
}

func count(ctx context.Context, q store.Querier, condition string) (int64, error) {
	var n int64
	err := q.Row(ctx, `SELECT COUNT(*) FROM statements WHERE `+condition).Scan(&n)
	return n, err
}
