package yamltree

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

// Decode fills the struct that into points to, with the checks and defaults of its tags.
func Decode(n *Node, into any) error { return DecodeAs(n, into, Field{}) }

// DecodeAs fills the value that into points to, with the checks of a field.
func DecodeAs(n *Node, into any, f Field) error {
	return decodeValue(n, reflect.ValueOf(into).Elem(), f)
}

// decodeValue fills v, which is the field f or an element of it.
func decodeValue(n *Node, v reflect.Value, f Field) error {
	if t := v.Type(); t == reflect.TypeFor[Values]() || t == reflect.TypeFor[Range]() {
		return decodeParameters(n, v)
	}
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		return decodeValue(n, v.Elem(), f)
	case reflect.Struct:
		return decodeStruct(n, v)
	case reflect.Map:
		return decodeMap(n, v, f)
	case reflect.Slice:
		return decodeList(n, v, f)
	case reflect.Interface:
		v.Set(reflect.ValueOf(Untyped(n)))
	case reflect.Bool:
		on, ok := n.Truth()
		if !ok {
			return n.Wrong("true or false")
		}
		v.SetBool(on)
	case reflect.String:
		return decodeText(n, v, f)
	default:
		return decodeNumber(n, v, f)
	}
	return nil
}

// decodeParameters checks the shape of Values or a Range, and leaves them empty.
// What their numbers and names mean depends on the algorithm.
func decodeParameters(n *Node, v reflect.Value) error {
	switch {
	case v.Kind() == reflect.Array && (n.Kind != List || len(n.Children) != v.Len()):
		return n.Wrong("two numbers, [min, max]")
	case v.Kind() == reflect.Map && n.Kind != Mapping && n.Kind != Blank:
		return n.Wrong("a group of names, each with a colon and its value")
	case v.Kind() == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
	}
	return nil
}

func decodeStruct(n *Node, v reflect.Value) error {
	fields := FieldsOf(v.Type())
	var keys []string
	for _, f := range fields {
		keys = append(keys, f.Key())
	}
	if err := n.OnlyKeys(keys); err != nil {
		return err
	}
	setDefaults(v)
	for _, f := range fields {
		if child := n.Get(f.Key()); child != nil {
			if err := decodeValue(child, v.FieldByIndex(f.Index), f); err != nil {
				return err
			}
		} else if f.Required() {
			return n.Lacks(f)
		}
	}
	return nil
}

// OnlyKeys refuses a node that is no group, or has any other key.
func (n *Node) OnlyKeys(keys []string) error {
	if n.Kind != Mapping && n.Kind != Blank {
		return n.Wrong("a group of keys, such as " + keys[0] + ": …")
	}
	for _, child := range n.Children {
		if !slices.Contains(keys, child.Key) {
			return child.Unknown("key", keys)
		}
	}
	return nil
}

// Lacks reports that the node has no key for a field.
func (n *Node) Lacks(f Field) error {
	return n.Errorf("%s lacks the key %q; add it. %s", n.Path(), f.Key(), f.Tag.Get("doc"))
}

func setDefaults(v reflect.Value) {
	for _, f := range FieldsOf(v.Type()) {
		if text, ok := f.Tag.Lookup("default"); ok {
			if err := decodeValue(&Node{Kind: Scalar, Text: text}, v.FieldByIndex(f.Index), f); err != nil {
				panic(fmt.Sprintf("yamltree: the default of %s: %v", f.Name, err))
			}
		} else if f.Type.Kind() == reflect.Struct {
			setDefaults(v.FieldByIndex(f.Index))
		}
	}
}

func decodeMap(n *Node, v reflect.Value, f Field) error {
	if n.Kind != Mapping && n.Kind != Blank {
		return n.Wrong("a group of names, each with a colon and its value")
	}
	v.Set(reflect.MakeMap(v.Type()))
	for _, child := range n.Entries() {
		if name := child.Key; strings.TrimSpace(name) == "" || len(name) > MaxName || strings.ContainsFunc(name, unicode.IsControl) {
			return child.Errorf("%s cannot be a name in %s; use one line of 1 to %d bytes, without control characters", humanize.Quote(name), n.Path(), MaxName)
		}
		element := reflect.New(v.Type().Elem()).Elem()
		if err := decodeValue(child, element, f); err != nil {
			return err
		}
		v.SetMapIndex(reflect.ValueOf(child.Key), element)
	}
	if f.Required() && v.Len() == 0 {
		return n.Errorf("%s is empty; it needs at least one entry", n.Path())
	}
	return nil
}

func decodeList(n *Node, v reflect.Value, f Field) error {
	items := n.Children
	switch {
	case n.Kind == Scalar && v.Type().Elem().Kind() != reflect.Struct:
		items = []*Node{n} // one value needs no brackets
	case n.Kind == Mapping || n.Kind == Scalar:
		return n.Wrong("a list, with a dash before each item")
	case f.Required() && len(items) == 0:
		return n.Errorf("%s is empty; it needs at least one item", n.Path())
	}
	v.Set(reflect.MakeSlice(v.Type(), len(items), len(items)))
	for i, item := range items {
		if err := decodeValue(item, v.Index(i), f); err != nil {
			return err
		}
	}
	return nil
}

func decodeText(n *Node, v reflect.Value, f Field) error {
	choices := f.Choices()
	chosen := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, n.Text) })
	switch {
	case chosen >= 0:
		v.SetString(choices[chosen])
	case choices != nil && n.Kind != Scalar:
		return n.Wrong(strings.Join(choices, " or "))
	case choices != nil:
		return n.Errorf("%s cannot be %s; %s", n.Path(), humanize.Quote(n.Text), fault.Suggest(n.Text, choices))
	case n.Kind != Scalar && n.Kind != Blank, strings.ContainsFunc(n.Text, unicode.IsControl), f.Required() && n.Text == "":
		return n.Wrong("one line of text")
	default:
		v.SetString(n.Text)
	}
	return nil
}

func decodeNumber(n *Node, v reflect.Value, f Field) error {
	x, ok := n.Number()
	want := "a number"
	if v.CanInt() {
		want, ok = "a whole number", ok && x == math.Trunc(x)
	}
	if limits, limited := f.Limits(); limited {
		want, ok = want+" "+limits.Span(), ok && limits.Holds(x)
	}
	switch {
	case !ok:
		return n.Wrong(want)
	case v.CanInt():
		v.SetInt(int64(x))
	default:
		v.SetFloat(x)
	}
	return nil
}
