package pipeline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"dtalab/pipeline/internal/cache"
)

// Longer arrays and strings in a spec are remembered by their digest.
const longestArray, longestString = 32, 200

// explain says why the cache has no result for n.
func (h history) explain(n *node) (reasons []string) {
	last, ok := h[n.job.String()]
	if !ok {
		return []string{"new"}
	}
	if last.Key == n.job.Key {
		return []string{"pruned"}
	}
	now := recordOf(n.job)
	before, after := flatten(last.Spec), flatten(now.Spec)
	for _, path := range differing(before, after) {
		reasons = append(reasons, cmp.Or(path, "spec")+": "+describeChange(before[path], after[path]))
	}
	for _, label := range differing(last.Code, now.Code) {
		reasons = append(reasons, "code: "+label)
	}
	for _, label := range differing(last.Generations, now.Generations) {
		reasons = append(reasons, "dropped: "+label)
	}
	if n.waitsOn != nil {
		return reasons
	}
	for _, name := range differing(last.Inputs, now.Inputs) {
		reasons = append(reasons, "input: "+name)
	}
	if reasons == nil {
		return []string{"order of inputs or fields"}
	}
	return reasons
}

// abridged matches what [shorten] leaves of a long value.
var abridged = regexp.MustCompile(`^"(\d+ (?:items|bytes)), digest \w+"$`)

// digest matches the SHA-256 of a file that a spec names.
var digest = regexp.MustCompile(`^"(folder )?[0-9a-f]{64}"$`)

// describeChange gives a long value by its size, as its digest tells a reader nothing.
func describeChange(before, after string) string {
	if digest.MatchString(before) && digest.MatchString(after) {
		return "changed"
	}
	before, after = abridged.ReplaceAllString(before, "$1"), abridged.ReplaceAllString(after, "$1")
	if before == after {
		return "changed (" + after + ")"
	}
	return cmp.Or(before, "(none)") + " -> " + cmp.Or(after, "(none)")
}

// differing returns, sorted, the keys on which two maps disagree.
func differing(a, b map[string]string) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	keys = slices.DeleteFunc(keys, func(k string) bool { return a[k] == b[k] })
	slices.Sort(keys)
	return slices.Compact(keys)
}

// flatten returns the values in a spec by path, such as "booths[2].time".
func flatten(spec json.RawMessage) map[string]string {
	leaves := map[string]string{}
	var walk func(path string, v any)
	walk = func(path string, v any) {
		object, _ := v.(map[string]any)
		for name, field := range object {
			if path != "" {
				name = path + "." + name
			}
			walk(name, field)
		}
		array, _ := v.([]any)
		for i, item := range array {
			walk(fmt.Sprintf("%s[%d]", path, i), item)
		}
		if len(object) == 0 && len(array) == 0 {
			leaves[path] = string(encode(v))
		}
	}
	walk("", shorten(decode(spec)))
	return leaves
}

// abridge keeps a large spec from making a large history. A small one is left
// for flatten to shorten, which spares every run the decoding.
func abridge(spec json.RawMessage) json.RawMessage {
	if len(spec) <= 4096 {
		return spec
	}
	return encode(shorten(decode(spec)))
}

func shorten(v any) any {
	switch v := v.(type) {
	case map[string]any:
		for name, field := range v {
			v[name] = shorten(field)
		}
	case []any:
		if len(v) > longestArray {
			return fmt.Sprintf("%d items, digest %s", len(v), short(cache.Digest(encode(v))))
		}
		for i, item := range v {
			v[i] = shorten(item)
		}
	case string:
		if len(v) > longestString {
			return fmt.Sprintf("%d bytes, digest %s", len(v), short(cache.Digest([]byte(v))))
		}
	}
	return v
}

// decode reads JSON that is known to be valid, and keeps every digit of a seed.
func decode(data []byte) (v any) {
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	_ = d.Decode(&v)
	return v
}

// encode is the inverse of decode, so it cannot fail.
func encode(v any) []byte {
	var b bytes.Buffer
	e := json.NewEncoder(&b)
	e.SetEscapeHTML(false)
	_ = e.Encode(v)
	return bytes.TrimSpace(b.Bytes())
}
