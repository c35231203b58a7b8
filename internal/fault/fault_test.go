package fault

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestMarkSurvivesWrapping(t *testing.T) {
	if !IsInput(fmt.Errorf("stage: %w", Inputf("a.yaml:%d: bad", 3))) {
		t.Error("a wrapped input error lost its mark")
	}
	if IsInput(errors.New("disk full")) {
		t.Error("an ordinary error counts as bad input")
	}
}

func TestSuggest(t *testing.T) {
	valid := []string{"ABA", "ATA", "R-WASP", "LOCUST"}
	for typed, want := range map[string]string{"rwasp": "R-WASP", "AAT": "ATA", "locusts": "LOCUST"} {
		if got := Suggest(typed, valid); !strings.HasPrefix(got, fmt.Sprintf("did you mean %q?", want)) {
			t.Errorf("Suggest(%q) = %s, want %s", typed, got, want)
		}
	}
}

func TestSuggestDoesNotGuessAtAFarName(t *testing.T) {
	if got := Suggest("--dry-run", []string{"--all", "--cache"}); got != "valid: --all, --cache" {
		t.Errorf("got %s", got)
	}
}
