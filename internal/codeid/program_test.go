package codeid

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"
)

func TestWhatCannotBeSeenIsAnError(t *testing.T) {
	for want, files := range map[string]tree{
		"dtalab/a/f.go:3: the cache cannot see changes to package dtalab/c: add a source.go": importing(`"dtalab/c"`, "c.G()", ""),
		"package dtalab/d": importing(`_ "dtalab/d"`, "", ""),
		"fonts/*: add that pattern to the //go:embed line": embedding("print(page)", "fonts/*", ""),
		"assembly":     body("g()", "func g()"),
		"cgo":          body("", `import "C"`),
		"other.go:2:6": body("", "func {"),
	} {
		if _, err := files.tryFingerprint(testBuild()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
	body("", `import "dtalab/c"; func unreached() { c.G() }`).fingerprint(t, testBuild())
}

func TestBuildCounts(t *testing.T) {
	plain, withLibrary := importing(`"math"`, "math.Sqrt(2)", ""), importing(`"example.com/go-plot/v2"`, "plot.New()", "")
	for name, c := range map[string]struct {
		edit               func(*build)
		plain, withLibrary bool
	}{
		"Go version":      {func(b *build) { b.GoVersion = "go1.27.0" }, true, true},
		"build tags":      {func(b *build) { b.Settings = []debug.BuildSetting{{Key: "-tags", Value: "fast"}} }, true, true},
		"architecture":    {func(b *build) { b.Settings = []debug.BuildSetting{{Key: "GOARCH", Value: "arm64"}} }, false, false},
		"library version": {func(b *build) { b.Deps[1].Version = "v2.0.1" }, false, true},
		"library replaced": {func(b *build) {
			b.Deps[1].Replace = &debug.Module{Path: "example.com/fork", Version: "v2.0.0", Sum: "h1:b"}
		}, false, true},
		"dtalab as main module": {func(b *build) { b.Main.Path, b.Deps = module, b.Deps[1:] }, false, false},
		"executable":            {rebuild, false, false},
	} {
		edited := testBuild()
		c.edit(&edited)
		if got := plain.fingerprint(t, edited) != plain.fingerprint(t, testBuild()); got != c.plain {
			t.Errorf("%s: changes code without libraries: %v", name, got)
		}
		if got := withLibrary.fingerprint(t, edited) != withLibrary.fingerprint(t, testBuild()); got != c.withLibrary {
			t.Errorf("%s: changes code with libraries: %v", name, got)
		}
	}
}

func rebuild(b *build) { b.executable = func() (string, error) { return "another executable", nil } }

// user is a user's program, with a further import, the body of its algorithm and other declarations.
func user(spec, code, other string) tree {
	return tree{
		"user/main.go": `import ("embed"; "dtalab/cli"; "dtalab/sim"; ` + spec + `)
			//go:embed *.go
			var source embed.FS
			//go:embed pipeline.yaml
			var config []byte
			func main() { cli.Main(config, cli.Options{Config: config}, sim.Algorithm{Source: source, New: F}) }
			func F() { ` + code + ` } //ROOT`,
		"user/other.go": other,
		"sim/sim.go":    "type Algorithm struct{}",
	}
}

func TestForeignEdits(t *testing.T) {
	const weights = "import \"embed\"\n//go:embed *.go weights/*\nvar files embed.FS"
	checkEdits(t, true, map[string]tree{
		"the algorithm":     user("", "print(«1|2»)", ""),
		"any declaration":   user("", "", "func unused() { print(«1|2») }"),
		"what it reaches":   user("", "sim.G()", "").with(tree{"sim/g.go": "func G() { print(«1|2») }"}),
		"its embedded file": user("", "print(files)", weights).with(tree{"user/weights/w": "«1|2»"}),
	})
	checkEdits(t, false, map[string]tree{
		"a comment":       user("", "«|/* why */»", ""),
		"the rest of sim": user("", "", "").with(tree{"sim/g.go": "func G() { print(«1|2») }"}),
		"the front end":   user("", "", "").with(tree{"cli/cli.go": "func Main() { print(«1|2») }"}),
	})
}

func TestForeignDependsOnTheExecutableOnlyWhenItMust(t *testing.T) {
	library := func(code string) tree {
		return tree{"user/a.go": "package ants\nimport \"embed\"\n//go:embed *.go\nvar source embed.FS\n" + code}
	}
	localFolder := func(b *build) { b.Deps[1].Replace = &debug.Module{Path: "../plot"} }
	for name, c := range map[string]struct {
		files tree
		edit  func(*build)
		must  bool
	}{
		"plain":                      {user(`"math/rand/v2"`, "rand.Int()", ""), nil, false},
		"versioned library":          {user(`"example.com/go-plot/v2"`, "plot.New()", ""), nil, false},
		"library in a local folder":  {user(`"example.com/go-plot/v2"`, "plot.New()", ""), localFolder, true},
		"unused local folder":        {user("", "", ""), localFolder, false},
		"unrecorded library":         {user(`"example.com/x"`, "x.G()", ""), nil, true},
		"own second package":         {user(`"mine/util"`, "util.G()", ""), nil, true},
		"own package, blank import":  {user(`_ "mine/util"`, "", ""), nil, true},
		"reads a file not in source": {user("", "print(config)", ""), nil, true},
		"assembly":                   {user("", "", "func g()"), nil, true},
		"source of another package":  {user("", "", "").with(tree{"user/main.go": "", "cli/c.go": "func F() {} //ROOT"}), nil, true},
		"only some files":            {tree{"user/a.go": "//go:embed a.go\nvar source string\nfunc F() {} //ROOT"}, nil, true},
		"importable":                 {library("func F() {} //ROOT"), nil, false},
		"importable with a setting":  {library("var Rate int\nfunc F() {} //ROOT"), nil, true},
		"importable closure":         {library("func F(n int) any { return func() {} } //ROOT closure"), nil, true},
	} {
		b := testBuild()
		if c.edit != nil {
			c.edit(&b)
		}
		before := c.files.fingerprint(t, b)
		rebuild(&b)
		if got := c.files.fingerprint(t, b) != before; got != c.must {
			t.Errorf("%s: depends on the executable: %v", name, got)
		}
	}
}

func TestWholeProgram(t *testing.T) {
	whole := func(files tree, b build) string {
		p, _, _ := files.program(b)
		sum, err := p.whole()
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for name, changes := range map[string]bool{"a/g.go": true, "a/x.html": true, "b/b.go": true, "a/f_test.go": false} {
		files := body("", "").with(tree{name: "var v = «1|2»"})
		if got := whole(files.version(0), testBuild()) != whole(files.version(1), testBuild()); got != changes {
			t.Errorf("editing %s changes the program: %v", name, got)
		}
	}
	upgraded := testBuild()
	upgraded.Deps[1].Version = "v2.0.1"
	if whole(body("", ""), upgraded) == whole(body("", ""), testBuild()) {
		t.Error("a library's version does not count")
	}
}

// BenchmarkColdStart takes 35 fingerprints of a program of about 15,000 lines,
// made of copies of this package, parsing included.
func BenchmarkColdStart(b *testing.B) {
	const copies = 11
	for b.Loop() {
		p := newProgram(testBuild())
		for i := range copies {
			p.add(fmt.Sprint("dtalab/p", i), fmt.Sprint(i), source)
		}
		for i := range 35 {
			if _, err := p.of(location{fmt.Sprintf("dtalab/p%d.Of", i%copies), "<autogenerated>", 1}); err != nil {
				b.Fatal(err)
			}
		}
	}
}
