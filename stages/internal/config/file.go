package config

import (
	_ "embed"
	"os"
	"slices"

	"dtalab/internal/humanize"
	"dtalab/stages/internal/yamltree"
)

// builtinName stands for the built-in study in messages.
const builtinName = "built-in pipeline.yaml"

// paperYAML is a copy of dtalab's pipeline.yaml, for "extends: paper". A program with algorithms
// of its own embeds another study, and no package can embed a file above its folder.
//
//go:embed paper.yaml
var paperYAML []byte

// A reader reads a YAML file and those that it extends.
type reader struct {
	builtin []byte
	open    []os.FileInfo // the chain of files so far
	notes   []string
}

// study returns the contents of a file, or of the built-in study if path is empty, laid over those
// of the file that it extends.
func (r *reader) study(path string) (root *yamltree.Node, err error) {
	var notes []string
	if path == "" {
		root, notes, err = yamltree.Parse(builtinName, r.builtin)
	} else {
		root, notes, err = yamltree.ReadFile(path)
	}
	if err != nil {
		return nil, err
	}
	r.notes = append(r.notes, notes...)
	extends := root.Get("extends")
	if extends == nil {
		return root, nil
	}
	if info, err := os.Stat(path); err == nil {
		r.open = append(r.open, info)
	}
	base, err := r.extended(extends)
	if err != nil {
		return nil, err
	}
	if base.Kind != yamltree.Mapping {
		return nil, base.Wrong("a group of keys")
	}
	if err := checkRemovals(base, root); err != nil {
		return nil, err
	}
	return yamltree.Merge(base, root), nil
}

// extended returns the study that extends names.
func (r *reader) extended(extends *yamltree.Node) (*yamltree.Node, error) {
	path := extends.Beside(extends.Text)
	info, err := os.Stat(path)
	isFile := err == nil && !info.IsDir()
	switch {
	case extends.Kind != yamltree.Scalar || extends.Text == "":
		return nil, extends.Wrong("the path of a study, paper or builtin")
	case extends.Text == "paper" && (!isFile || extends.File == builtinName):
		root, _, err := yamltree.Parse("the paper's pipeline.yaml", paperYAML)
		return root, err
	case extends.File == builtinName:
		return nil, extends.Errorf("the built-in study cannot extend another, except paper")
	case len(r.open) > yamltree.MaxDepth:
		return nil, extends.Errorf("more than %d files extend one another, the limit", yamltree.MaxDepth)
	case extends.Text == "builtin":
		return r.study("")
	case err != nil:
		return nil, extends.Errorf("extends: %w; give a path relative to this file, paper or builtin", err)
	case slices.ContainsFunc(r.open, func(open os.FileInfo) bool { return os.SameFile(open, info) }):
		return nil, extends.Errorf("extending %s goes round in a circle; extend another file, or paper",
			humanize.Quote(extends.Text))
	}
	return r.study(path)
}

// checkRemovals refuses the removal of a class or experiment that the base
// lacks. It is a slip of the pen, and would leave the intended one running.
func checkRemovals(base, changes *yamltree.Node) error {
	for section, what := range sorted(map[string]string{"classes": "class", "experiments": "experiment"}) {
		var names []string
		for _, child := range base.At(section).Children {
			names = append(names, child.Key)
		}
		for _, change := range changes.At(section).Children {
			if change.Kind == yamltree.Null && !slices.Contains(names, change.Key) {
				return change.Unknown(what, names)
			}
		}
	}
	return nil
}
