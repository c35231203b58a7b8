package codeid_test

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"dtalab/internal/codeid"
	"dtalab/internal/codeid/testdata/sample"
)

func TestRootIsTheEnclosingDeclaration(t *testing.T) {
	for _, c := range []struct {
		kind string
		fn   any
		root string
	}{
		{"function that starts with inlined code", sample.Leaf, "Leaf"},
		{"closure inlined into another package", sample.Maker(1), "Maker"},
		{"nested closure", sample.Nested()(), "Nested"},
		{"literal in a variable", sample.Literal, "Literal"},
		{"literal in a table", sample.Table["five"], "Table"},
		{"method value", sample.Counter{}.Value, "Counter"},
		{"pointer method value", new(sample.Counter).Add, "Counter"},
		{"promoted method value", struct{ sample.Counter }{}.Value, "Counter"},
		{"method expression", sample.Counter.Value, "Counter"},
		{"method expression through a pointer", (*sample.Counter).Value, "Counter"},
		{"generic function", sample.Generic[[]sample.Counter], "Generic"},
		{"generic method expression", (*sample.Box[int]).Get, "Box"},
		{"generic method value", new(sample.Box[int]).Get, "Box"},
	} {
		got, err := codeid.RootNames(c.fn)
		if err != nil || !slices.Equal(got, []string{c.root}) || !codeid.IsRegistered(c.fn) {
			t.Errorf("%s: roots %v, error %v; want %s", c.kind, got, err, c.root)
		}
	}
}

func TestOfRefusesWhatItCannotSee(t *testing.T) {
	for _, c := range []struct {
		fn   any
		want string
	}{
		{nil, "not a function"},
		{7, "not a function"},
		{(func())(nil), "nil"},
		{strings.ToUpper, "source.go"},
		{func() {}, "in a test"},
		{sample.Valuer(sample.Counter{}).Value, "concrete type"},
	} {
		if _, err := codeid.Of(c.fn); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("Of(%T): error %v, want one with %q", c.fn, err, c.want)
		}
	}
	if codeid.IsRegistered(func() {}) || codeid.IsRegistered(strings.ToUpper) || codeid.IsRegistered(nil) {
		t.Error("a function outside the registered source passes for registered")
	}
}

func TestForeignWithoutSourceIsTheExecutable(t *testing.T) {
	name, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	want := fmt.Sprintf("%x", sha256.Sum256(data))
	if got, err := codeid.Foreign(func() {}, nil); got != want {
		t.Errorf("nil source: got %s, %v; want %s", got, err, want)
	}
	if got, err := codeid.Foreign(func() {}, embed.FS{}); got != want {
		t.Errorf("empty source: got %s, %v; want %s", got, err, want)
	}
}

func TestConcurrentCallsAgree(t *testing.T) {
	answers := make([]string, 8)
	var calls sync.WaitGroup
	for i := range answers {
		calls.Go(func() {
			sum, err := codeid.Of(codeid.Program)
			if err != nil {
				t.Error(err)
			}
			answers[i] = sum + codeid.Program()
		})
	}
	calls.Wait()
	if len(answers[0]) != 4*sha256.Size || len(slices.Compact(answers)) != 1 {
		t.Errorf("answers: %q", answers)
	}
}
