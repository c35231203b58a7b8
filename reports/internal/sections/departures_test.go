package sections

import (
	"os"
	"strings"
	"testing"
)

func TestTheManualListsTheSameDepartures(t *testing.T) {
	page, err := os.ReadFile("../../../docs/model.md")
	if err != nil {
		t.Fatal(err)
	}
	want := "|---|---|---|\n"
	for _, row := range departures {
		want += "| " + strings.Join(row, " | ") + " |\n"
	}
	want = strings.NewReplacer("’", "'", "“", `"`, "”", `"`).Replace(want) + "\n"
	if !strings.Contains(string(page), want) {
		t.Errorf("docs/model.md lacks the table\n%s", want)
	}
}
