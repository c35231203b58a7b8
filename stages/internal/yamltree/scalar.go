package yamltree

import (
	"regexp"
	"strconv"
	"strings"
)

// Only decimal numbers count: 010 is ten, whichever version of YAML the user has in mind.
var decimal = regexp.MustCompile(`^[-+]?(\d+(_\d+)*\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

func (n *Node) Number() (x float64, ok bool) {
	x, err := strconv.ParseFloat(strings.ReplaceAll(n.Text, "_", ""), 64)
	if x == 0 {
		x = 0 // not -0, which would get a cache key of its own
	}
	return x, err == nil && decimal.MatchString(n.Text)
}

func (n *Node) Truth() (on, ok bool) {
	switch strings.ToLower(n.Text) {
	case "true", "yes", "on":
		return true, true
	case "false", "no", "off":
		return false, true
	}
	return false, false
}

// NumberOrTruth reads true as 1 and false as 0.
func (n *Node) NumberOrTruth() (x float64, ok bool) {
	on, isTruth := n.Truth()
	switch {
	case on:
		return 1, true
	case isTruth:
		return 0, true
	}
	return n.Number()
}

// Untyped returns a node's value in the types of encoding/json, with "null" for null.
func Untyped(n *Node) any {
	switch n.Kind {
	case Null:
		return "null"
	case Scalar:
		if x, ok := n.Number(); ok {
			return x
		}
		if on, ok := n.Truth(); ok {
			return on
		}
		return n.Text
	case List:
		items := []any{}
		for _, child := range n.Children {
			items = append(items, Untyped(child))
		}
		return items
	}
	entries := map[string]any{}
	for _, child := range n.Children {
		entries[child.Key] = Untyped(child)
	}
	return entries
}
