package yamltree

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"dtalab/internal/fault"
	"dtalab/internal/humanize"
)

// A Field is a key of the format, as its struct tags describe it.
type Field struct{ reflect.StructField }

// FieldsOf returns the keys that users may set in a struct, in order.
func FieldsOf(t reflect.Type) []Field {
	var fields []Field
	for _, f := range reflect.VisibleFields(t) {
		if f.IsExported() && !f.Anonymous && f.Tag.Get("config") != "-" {
			fields = append(fields, Field{f})
		}
	}
	return fields
}

// FieldOf returns the field of T that has a key.
func FieldOf[T any](key string) Field {
	f, ok := FindField(reflect.TypeFor[T](), key)
	if !ok {
		panic("yamltree: no key " + key)
	}
	return f
}

// FindField returns the field that has a key, if t is a struct with such a field.
func FindField(t reflect.Type, key string) (Field, bool) {
	if t.Kind() == reflect.Struct {
		for _, f := range FieldsOf(t) {
			if f.Key() == key {
				return f, true
			}
		}
	}
	return Field{}, false
}

func (f Field) Key() string {
	key, _, _ := strings.Cut(f.Tag.Get("json"), ",")
	return key
}

func (f Field) Required() bool { return f.Tag.Get("required") == "true" }

// Omits reports whether v is the zero that stands for a key that was left out.
func (f Field) Omits(v reflect.Value) bool {
	return v.IsZero() && strings.HasSuffix(f.Tag.Get("json"), ",omitempty")
}

// Choices returns the words that the field may hold, or nil if it may hold any. They are
// those of its tag enum, or of its type's method Choices.
func (f Field) Choices() []string {
	if f.Type != nil {
		if word, ok := reflect.Zero(f.Type).Interface().(interface{ Choices() []string }); ok {
			return word.Choices()
		}
	}
	if enum := f.Tag.Get("enum"); enum != "" {
		return strings.Split(enum, ",")
	}
	return nil
}

// Limits returns the bounds of the field's number, or of each number in it.
func (f Field) Limits() (r Range, ok bool) {
	low, errLow := strconv.ParseFloat(f.Tag.Get("min"), 64)
	high, errHigh := strconv.ParseFloat(f.Tag.Get("max"), 64)
	return Range{low, high}, errLow == nil && errHigh == nil
}

func (r Range) Holds(x float64) bool { return r[0] <= x && x <= r[1] }

// Span describes the range in a message.
func (r Range) Span() string {
	if r[0] == r[1] {
		return "equal to " + humanize.Exact(r[0])
	}
	return "from " + humanize.Exact(r[0]) + " to " + humanize.Exact(r[1])
}

// A Range is [min, max].
type Range [2]float64

// Values are numbers by name. A switch is written true or false, and held as 1 or 0.
// A choice is written by name, and held as its position.
type Values map[string]float64

// CheckFlag holds a flag's value to the limits of the key of T that it stands for.
func CheckFlag[T any](flag, key string, x float64) error {
	if limits, _ := FieldOf[T](key).Limits(); !limits.Holds(x) {
		return fault.Inputf("%s is %s; it must be %s", flag, humanize.Exact(x), limits.Span())
	}
	return nil
}

// CheckChoice holds a flag's word, if there is one, to the choices of the key of T
// that it stands for.
func CheckChoice[T any](flag, key, word string) error {
	if choices := FieldOf[T](key).Choices(); word != "" && !slices.Contains(choices, word) {
		return fault.Inputf("%s cannot be %s; %s", flag, humanize.Quote(word), fault.Suggest(word, choices))
	}
	return nil
}
