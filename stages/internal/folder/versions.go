package folder

import (
	"cmp"
	"runtime"
	"runtime/debug"
)

// Versions are those of a program's parts.
type Versions struct {
	Dtalab    string            `json:"dtalab"`
	Go        string            `json:"go"`
	Libraries map[string]string `json:"libraries"`
}

// ThisVersion describes the running program. The go command takes dtalab's
// version from git: the tag, or else the commit.
func ThisVersion() Versions {
	v := Versions{Dtalab: "devel", Go: runtime.Version(), Libraries: map[string]string{}}
	info, ok := debug.ReadBuildInfo()
	if !ok {
		return v
	}
	for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
		version := cmp.Or(m.Replace, m).Version
		if version == "" || version == "(devel)" { // built from a folder
			version = "devel"
		}
		if m.Path == "dtalab" {
			v.Dtalab = version
		} else if m != &info.Main {
			v.Libraries[m.Path] = version
		}
	}
	return v
}
