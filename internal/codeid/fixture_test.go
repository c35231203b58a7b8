package codeid

import (
	"maps"
	"path"
	"runtime/debug"
	"strings"
	"testing"
	"testing/fstest"
)

// A tree holds source files by path. Go files get their package clause from their
// folder unless they have one, and the function under test is on the line marked ROOT.
// The folder user is a user's own package; all others are registered.
type tree map[string]string

const executableHash = "the executable"

func testBuild() build {
	return build{
		BuildInfo: debug.BuildInfo{GoVersion: "go1.26.0", Main: debug.Module{Path: "mine"}, Deps: []*debug.Module{
			{Path: "dtalab", Version: "v0.0.0", Replace: &debug.Module{Path: "../dtalab"}},
			{Path: "example.com/go-plot/v2", Version: "v2.0.0", Sum: "h1:a"},
		}},
		executable: func() (string, error) { return executableHash, nil },
	}
}

func (files tree) program(b build) (p *program, user fstest.MapFS, root location) {
	p, user = newProgram(b), fstest.MapFS{}
	folders := map[string]fstest.MapFS{"user": user}
	for name, text := range files {
		folder, base, _ := strings.Cut(name, "/")
		if isGo(base) && !strings.Contains(text, "package ") {
			text = "package " + strings.Replace(folder, "user", "main", 1) + "\n" + text
		}
		if before, _, ok := strings.Cut(text, "ROOT"); ok {
			root = location{"dtalab/" + folder + ".F", path.Join("/src", name), 1 + strings.Count(before, "\n")}
			if strings.Contains(text, "ROOT closure") {
				root.symbol += ".func1"
			}
		}
		if folders[folder] == nil {
			folders[folder] = fstest.MapFS{}
			p.add("dtalab/"+folder, "/src/"+folder, folders[folder])
		}
		folders[folder][base] = &fstest.MapFile{Data: []byte(text)}
	}
	return p, user, root
}

func (files tree) tryFingerprint(b build) (string, error) {
	p, user, root := files.program(b)
	if len(user) > 0 {
		return p.foreign(root, user)
	}
	return p.of(root)
}

func (files tree) fingerprint(t *testing.T, b build) string {
	t.Helper()
	sum, err := files.tryFingerprint(b)
	if err != nil {
		t.Fatal(err)
	}
	return sum
}

func (files tree) with(more tree) tree {
	all := maps.Clone(files)
	maps.Copy(all, more)
	return all
}

// version picks side 0 or 1 of every «before|after» in the files and their names.
// A file whose name becomes empty does not exist.
func (files tree) version(side int) tree {
	pick := func(text string) string {
		for {
			head, rest, found := strings.Cut(text, "«")
			if !found {
				return text
			}
			choice, tail, _ := strings.Cut(rest, "»")
			text = head + strings.Split(choice, "|")[side] + tail
		}
	}
	picked := tree{}
	for name, text := range files {
		picked[pick(name)] = pick(text)
	}
	delete(picked, "")
	return picked
}

// checkEdits checks for each edit whether it changes the fingerprint.
func checkEdits(t *testing.T, changes bool, edits map[string]tree) {
	for name, files := range edits {
		t.Run(name, func(t *testing.T) {
			if maps.Equal(files.version(0), files.version(1)) {
				t.Fatal("the case holds no edit")
			}
			before, after := files.version(0).fingerprint(t, testBuild()), files.version(1).fingerprint(t, testBuild())
			if (before != after) != changes || before == executableHash {
				t.Errorf("before %s, after %s", before, after)
			}
		})
	}
}

// body is a package with the function under test, given its body, and a second file.
func body(code, other string) tree {
	return tree{"a/f.go": "func F() { /*ROOT*/ " + code + " }", "a/other.go": other}
}

// importing is like body, with an import and a second package, b.
func importing(spec, code, b string) tree {
	return tree{"a/f.go": "import " + spec + "\nfunc F() { /*ROOT*/ " + code + " }", "b/b.go": b}
}

const registration = `import ("embed"; "dtalab/internal/codeid")
//go:embed *.go pages/*
var source embed.FS
func init() { codeid.Register("dtalab/a", source) }`

// embedding is a package with a variable, page, that embeds the given pattern.
func embedding(code, pattern, content string) tree {
	return body(code, "import _ \"embed\"\n//go:embed "+pattern+"\n\nvar page string").
		with(tree{"a/source.go": registration, "a/pages/x.html": content})
}
