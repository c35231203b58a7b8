package config

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dtalab/internal/humanize"
	"dtalab/sim/generator"
	"dtalab/stages/internal/yamltree"
)

// This file finds and sets one key of a class, such as "mix.ratio", for a sweep.

// classPath splits a key into its parts, if it names something in a class. A key
// of the booths may leave out "booths.".
func classPath(key string) (path []string, ok bool) {
	for _, full := range []string{key, "booths." + key} {
		if path, ok := pathIn(reflect.TypeFor[Class](), full); ok && key != "instances" {
			return path, true
		}
	}
	return nil, false
}

// pathIn splits a key into its parts, if it names something in a value of type t.
func pathIn(t reflect.Type, key string) (path []string, ok bool) {
	first, rest, nested := strings.Cut(key, ".")
	var inner reflect.Type
	switch t.Kind() {
	case reflect.Pointer:
		return pathIn(t.Elem(), key)
	case reflect.Map:
		if inner = t.Elem(); inner.Kind() != reflect.Map && inner.Kind() != reflect.Struct {
			return []string{key}, true // a user's name, which may have dots in it
		}
	case reflect.Slice:
		if _, err := strconv.Atoi(first); err != nil {
			return pathIn(t.Elem(), key) // the key of every item
		}
		inner = t.Elem()
	case reflect.Struct:
		if f, ok := yamltree.FindField(t, first); ok {
			inner = f.Type
		}
	}
	if inner == nil || !nested {
		return []string{first}, inner != nil
	}
	path, ok = pathIn(inner, rest)
	return append([]string{first}, path...), ok
}

// sweptClassKeys lists the keys of a class, nested ones too, for suggestions.
func sweptClassKeys() []string {
	keys := keysIn(reflect.TypeFor[Class](), "")
	return append(keys, keysIn(reflect.TypeFor[generator.Subset](), "")...)
}

func keysIn(t reflect.Type, prefix string) (keys []string) {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() == reflect.Struct {
		for _, f := range yamltree.FieldsOf(t) {
			keys = append(append(keys, prefix+f.Key()), keysIn(f.Type, prefix+f.Key()+".")...)
		}
	}
	return keys
}

// setClassKey returns a copy of a class in which path has a value.
func setClassKey(class *yamltree.Node, path []string, value *yamltree.Node) (*yamltree.Node, error) {
	if booths := class.Get("booths"); slices.Equal(path, []string{"booths"}) && value.Kind == yamltree.Scalar {
		if booths == nil { // they are those of a shop's tables
			subset := class.At("booths", "1").With("count", value)
			booths = class.At("booths").With("1", subset)
			booths.Kind = yamltree.List
			return class.With("booths", booths), nil
		}
		recounted, err := withBoothCount(booths, value)
		if err != nil {
			return nil, err
		}
		return class.With("booths", recounted), nil
	}
	return set(class, reflect.TypeFor[Class](), path, value)
}

// set returns a copy of n, which holds a value of type t, in which path has a value.
func set(n *yamltree.Node, t reflect.Type, path []string, value *yamltree.Node) (*yamltree.Node, error) {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if len(path) == 0 {
		if _, hasMean := yamltree.FindField(t, "mean"); hasMean && value.Kind == yamltree.Scalar {
			return n.With("mean", value), nil // as in "colours: [4, 8]"
		}
		return yamltree.Merge(n, value), nil
	}
	keys, rest := path[:1], path[1:]
	var inner reflect.Type
	if f, ok := yamltree.FindField(t, path[0]); ok {
		inner = f.Type
	} else {
		inner = t.Elem()
	}
	if t.Kind() == reflect.Slice {
		if _, err := strconv.Atoi(path[0]); err != nil {
			keys, rest = n.Keys(), path
		}
		if len(keys) == 0 || n.Get(keys[0]) == nil {
			return nil, value.Errorf("%s has no item %s to change; items are numbered from 1",
				n.Path(), humanize.Quote(path[0]))
		}
	}
	for _, key := range keys {
		child, err := set(n.At(key), inner, rest, value)
		if err != nil {
			return nil, err
		}
		n = n.With(key, child)
	}
	return n, nil
}

// withBoothCount returns a list of subsets that has so many booths in all.
func withBoothCount(booths, count *yamltree.Node) (*yamltree.Node, error) {
	var total int
	err := yamltree.DecodeAs(count, &total, yamltree.FieldOf[generator.Subset]("count"))
	if err != nil {
		return nil, err
	}
	var counts []int
	for _, subset := range booths.Children {
		n, _ := subset.At("count").Number()
		counts = append(counts, int(n))
	}
	if total < len(counts) {
		return nil, count.Errorf("%d booths cannot make up the %d subsets of %s; give at least %d",
			total, len(counts), booths.Path(), len(counts))
	}
	for i, share := range apportion(total, counts) {
		subset, n := booths.Children[i], *count
		n.Text = strconv.Itoa(share)
		booths = booths.With(subset.Key, subset.With("count", &n))
	}
	return booths, nil
}

// apportion shares out total in proportion to weights, with at least one for each.
// It hands out one at a time, by Sainte-Laguë's rule, so a larger total never
// takes one away, and the weights' own sum gives the weights.
func apportion(total int, weights []int) []int {
	shares := slices.Repeat([]int{1}, len(weights))
	for range total - len(weights) {
		next := 0
		for i := range weights {
			if weights[i]*(2*shares[next]+1) > weights[next]*(2*shares[i]+1) {
				next = i
			}
		}
		shares[next]++
	}
	return shares
}
