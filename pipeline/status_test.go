package pipeline

import (
	"fmt"
	"os"
	"slices"
	"testing"
)

// wantStatus checks the lines of the units that are not cached.
func wantStatus(t *testing.T, r *Runner, stages []Stage, want ...string) {
	t.Helper()
	all, err := r.Status(stages)
	must(t, err)
	var lines []string
	for _, s := range all {
		switch s.State {
		case WillRun:
			lines = append(lines, fmt.Sprintf("%s runs %v", s.Unit.Name, s.Reasons))
		case Waits:
			lines = append(lines, fmt.Sprintf("%s waits on %s %v", s.Unit.Name, s.WaitsOn.Name, s.Reasons))
		}
	}
	if !slices.Equal(lines, want) {
		t.Errorf("got %q, want %q", lines, want)
	}
}

func TestStatusSaysWhy(t *testing.T) {
	r, _ := newRunner(t)
	wantStatus(t, r, sentence("a"), "w0 runs [new]", "all waits on w0 [new]")
	if left, _ := os.ReadDir(r.Cache.store.Dir()); len(left) > 0 {
		t.Errorf("status wrote %v", left)
	}
	wantRun(t, r, sentence("a"), "w0", "all")
	wantStatus(t, r, sentence("a"))
	wantStatus(t, r, sentence("<b>"), `w0 runs [text: "a" -> "<b>"]`, "all waits on w0 []")

	edited := sentence("a")
	edited[0].Units[0].Code = map[string]string{"shout": "v2"}
	wantStatus(t, r, edited, "w0 runs [code: shout]", "all waits on w0 []")

	wantRun(t, r, sentence("b")[:1], "w0")
	wantStatus(t, r, sentence("b"), "all runs [input: w0]")

	damage(t, stored(t, r.Cache, "entries/*/*"))
	wantStatus(t, r, sentence("b")[:1], "w0 runs [damaged]")
	_, err := r.Cache.Prune(PruneRule{})
	must(t, err)
	wantStatus(t, r, sentence("b")[:1], "w0 runs [pruned]")

	damage(t, stored(t, r.Cache, "notes/*"))
	wantStatus(t, r, sentence("b")[:1], "w0 runs [new]")
}

func TestStatusNamesTheKeyThatChanged(t *testing.T) {
	type object = map[string]any
	long := make([]int, 5000)
	for _, c := range []struct {
		before, after any
		want          string
	}{
		{object{"p": object{"xi": 165, "phi": 1}}, object{"p": object{"xi": 170, "phi": 1}}, "p.xi: 165 -> 170"},
		{object{"b": []object{{"t": 3}, {"t": 9}}}, object{"b": []object{{"t": 3}, {"t": 8}}}, "b[1].t: 9 -> 8"},
		{object{"a": 1}, object{"a": 1, "b": true}, "b: (none) -> true"},
		{object{"seed": int64(1<<62 + 1)}, object{"seed": int64(1 << 62)}, "seed: 4611686018427387905 -> 4611686018427387904"},
		{object{"list": long}, object{"list": long[1:]}, "list: 5000 items -> 4999 items"},
		{object{"list": long}, object{"list": append([]int{1}, long[1:]...)}, "list: changed (5000 items)"},
		{1, 2, "spec: 1 -> 2"},
	} {
		r, _ := newRunner(t)
		stages := sentence()[1:]
		stages[0].Units[0].Spec = c.before
		wantRun(t, r, stages, "all")
		stages[0].Units[0].Spec = c.after
		all, err := r.Status(stages)
		must(t, err)
		if reasons := all[0].Reasons; len(reasons) != 1 || reasons[0] != c.want {
			t.Errorf("got %q, want %q", reasons, c.want)
		}
	}
}

func TestUnkeyedFieldsAreNoPartOfTheKey(t *testing.T) {
	with := func(text string, limit int) []Stage {
		stages := sentence("")[:1]
		stages[0].Units[0].Spec = map[string]any{"text": text, "list": []any{map[string]int{"$unkeyed": limit}}}
		return stages
	}
	r, _ := newRunner(t)
	wantRun(t, r, with("a", 1), "w0")
	wantStatus(t, r, with("a", 2))
	wantStatus(t, r, with("b", 2), `w0 runs [text: "a" -> "b"]`)
}
