package yamltree

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

type kind int

// The kinds of value.
const (
	Blank kind = iota // nothing after the colon
	Null              // written null or ~, which removes a key
	Scalar
	List
	Mapping
)

// A Node is a value of a YAML file that remembers where it was written, through
// aliases, extends and variants, so that every error can give a line.
type Node struct {
	File   string
	Line   int
	Parent *Node
	Key    string // in the parent; in a list, the position from 1
	origin *Node  // where the value was written, if it was put here by [Node.With]

	Kind     kind
	Text     string // of a scalar, as written
	Children []*Node
}

// Get returns the child of a key, or nil if there is none or it was removed.
func (n *Node) Get(key string) *Node {
	for _, child := range n.Children {
		if child.Key == key && child.Kind != Null {
			return child
		}
	}
	return nil
}

// At follows keys. Where the file has no such key, the result stands on the
// line of the nearest enclosing one.
func (n *Node) At(keys ...string) *Node {
	for _, key := range keys {
		child := n.Get(key)
		if child == nil {
			child = &Node{File: n.File, Line: n.Line, Parent: n, Key: key}
		}
		n = child
	}
	return n
}

// Either returns the one of two conflicting keys that n's own file sets.
func (n *Node) Either(first, second string) *Node {
	if child := n.Get(first); child != nil && child.File == n.File {
		return child
	}
	return n.At(second)
}

// Removes reports whether n sets a key to null.
func (n *Node) Removes(key string) bool {
	return slices.ContainsFunc(n.Children, func(child *Node) bool { return child.Key == key && child.Kind == Null })
}

// Entries returns the children that were not removed.
func (n *Node) Entries() []*Node {
	return slices.DeleteFunc(slices.Clone(n.Children), func(child *Node) bool { return child.Kind == Null })
}

// Keys returns the keys of the entries.
func (n *Node) Keys() []string {
	var keys []string
	for _, child := range n.Entries() {
		keys = append(keys, child.Key)
	}
	return keys
}

// With returns a copy of n in which a key has a value. Messages still give the
// place and the path at which the value was written.
func (n *Node) With(key string, value *Node) *Node {
	changed, child := *n, *value
	child.Key, child.origin = key, value
	if changed.Kind != List && changed.Kind != Mapping {
		changed.Kind, changed.Text = Mapping, ""
		changed.File, changed.Line = value.File, value.Line
	}
	changed.Children = slices.Clone(n.Children)
	if i := slices.IndexFunc(n.Children, func(c *Node) bool { return c.Key == key }); i >= 0 {
		changed.Children[i] = &child
	} else {
		changed.Children = append(changed.Children, &child)
	}
	return &changed
}

// Flow writes the node on one line, with one spelling for each number and truth value.
func (n *Node) Flow() string {
	var items []string
	for _, child := range n.Children {
		if n.Kind == Mapping {
			items = append(items, child.Key+": "+child.Flow())
		} else {
			items = append(items, child.Flow())
		}
	}
	switch n.Kind {
	case List:
		return "[" + strings.Join(items, ", ") + "]"
	case Mapping:
		slices.Sort(items)
		return "{" + strings.Join(items, ", ") + "}"
	case Scalar, Null:
		if x, ok := n.Number(); ok {
			return humanize.Exact(x)
		}
		return fmt.Sprint(Untyped(n))
	}
	return ""
}

// Path names the node, as in "classes.hom.booths.1.count".
func (n *Node) Path() string {
	switch {
	case n.origin != nil:
		return n.origin.Path()
	case n.Parent == nil:
		return "the file"
	case n.Parent.Parent == nil:
		return n.Key
	}
	return n.Parent.Path() + "." + n.Key
}

// Place returns "file:line".
func (n *Node) Place() string {
	if n.Line > 0 {
		return n.File + ":" + strconv.Itoa(n.Line)
	}
	return n.File
}

// Errorf reports bad input at the node's place.
func (n *Node) Errorf(format string, args ...any) error {
	return fault.Inputf("%s: %w", n.Place(), fmt.Errorf(format, args...))
}

// Wrong reports that the node holds something other than what is wanted.
func (n *Node) Wrong(want string) error {
	found := map[kind]string{Blank: "empty", Null: "null", Scalar: humanize.Quote(n.Text), List: "a list", Mapping: "a group of keys"}[n.Kind]
	return n.Errorf("%s is %s; it must be %s", n.Path(), found, want)
}

// Unknown reports that the node's key is not among the valid ones.
func (n *Node) Unknown(what string, valid []string) error {
	return n.Errorf("unknown %s %s in %s; %s", what, humanize.Quote(n.Key), n.Parent.Path(), fault.Suggest(n.Key, valid))
}

// Merge returns base with the changes laid over it. Groups of keys merge key by
// key; anything else is replaced whole. Neither argument is altered.
func Merge(base, changes *Node) *Node {
	if base.Kind == Mapping && changes.Kind == Blank {
		return base // a heading whose lines are all commented out
	}
	if base.Kind != Mapping || changes.Kind != Mapping {
		return changes
	}
	merged := *changes
	merged.Children = slices.Clone(base.Children)
	positions := map[string]int{}
	for i, child := range base.Children {
		positions[child.Key] = i
	}
	for _, change := range changes.Children {
		if i, ok := positions[change.Key]; ok {
			merged.Children[i] = Merge(base.Children[i], change)
		} else {
			merged.Children = append(merged.Children, change)
		}
	}
	return &merged
}

// AtMost refuses a count above its limit.
func (n *Node) AtMost(limit, count float64, what string) error {
	if count <= limit {
		return nil
	}
	return n.Errorf("too large: %s %s, and the limit is %s; scale it down or split it", humanize.Grouped(count), what, humanize.Grouped(limit))
}

// Beside resolves a path against the folder of the file in which n was written.
func (n *Node) Beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(n.File), path)
}
