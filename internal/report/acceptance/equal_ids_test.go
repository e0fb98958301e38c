package acceptance

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// equalIDs is a dossier whose records are all numbered from 1. One name is a part of another.
var equalIDs = map[string]string{
	"p.yaml": `id: p
currency: RUB
periods: {year: {every: year}}
rules:
  seen: {per: person, title: Meetings seen, formula: 'size(attended(person, board))'}
  most: {title: Most seen, formula: 'members(board).max(person, seen)'}
components:
  fee: {title: Fee, for: {person: members(board)}, amount: 1000 * most / seen}
  costs: {title: Costs, for: {expense: expenses, person: expense.person}, amount: expense.amount}
`,
	"companies.csv":  "id,name,policy\n1,Acme,p\n",
	"people.csv":     "id,name\n1,Lee\n2,\"Leeds, Ann\"\n",
	"bodies.csv":     "id,name,kind\n1,Board,board\n",
	"terms.csv":      "person,body,role,from\n1,1,member,2020-01-01\n2,1,chair,2020-01-01\n",
	"meetings.csv":   "id,body,date,form,chair\n1,1,2023-03-01,in_person,2\n",
	"attendance.csv": "meeting,person,mode\n1,1,in_person\n1,2,in_person\n",
	"expenses.csv": "id,person,date,submitted,purpose,kind,amount,documented\n" +
		"1,2,2023-03-01,2023-03-02,meeting,rail,700,yes\n",
}

func equalIDsArgs(t *testing.T, command string, more ...string) []string {
	t.Helper()
	dir := t.TempDir()
	policy := filepath.Join(t.TempDir(), "p.yaml")
	for name, text := range equalIDs {
		path := filepath.Join(dir, name)
		if name == "p.yaml" {
			path = policy
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return slices.Concat([]string{command, dir, "--policy", policy, "--period", "2023"}, more)
}

func TestAClaimIsNotPrintedAsTheCompanyWithItsID(t *testing.T) {
	for want, args := range map[string][]string{
		"Amount claimed · claim 1 of 1\u00a0Mar\u00a02023, rail": equalIDsArgs(t, "explain"),
		"расход 1 от 01.03.2023, поезд":                          equalIDsArgs(t, "calc", "--format", "html", "--lang", "ru"),
	} {
		out := string(run(t, exitOK, args...))
		if !strings.Contains(out, want) || strings.Contains(out, "Costs · Acme") || strings.Contains(out, "> · Acme") {
			t.Errorf("%v lacks %q, or names the company for the claim:\n%s", args, want, out)
		}
	}
}
