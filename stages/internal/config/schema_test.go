package config

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dtalab/internal/humanize"
	"dtalab/stages/internal/shop"
	"dtalab/stages/internal/yamltree"
)

var update = flag.Bool("update", false, "rewrite paper.yaml, pipeline.schema.json and the tables of keys in docs/configuration.md")

const manual = "../../../docs/configuration.md"

func wantCurrent(t *testing.T, path string, want []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, want, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(must(os.ReadFile(path)), want) {
		t.Errorf("%s is out of date; run go test ./stages/internal/config -update", path)
	}
}

func TestSchemaFileIsCurrent(t *testing.T) { wantCurrent(t, "../../../pipeline.schema.json", Schema()) }

func TestThePapersCopyIsCurrent(t *testing.T) {
	wantCurrent(t, "paper.yaml", must(os.ReadFile("../../../pipeline.yaml")))
}

// keyRows writes a row for a key and for each key within it.
func keyRows(w *strings.Builder, prefix string, t reflect.Type) {
	for _, f := range yamltree.FieldsOf(t) {
		key, inner := prefix+f.Key(), f.Type
		for ; inner.Kind() == reflect.Pointer || inner.Kind() == reflect.Slice || inner.Kind() == reflect.Map; inner = inner.Elem() {
			key += map[reflect.Kind]string{reflect.Slice: "[]", reflect.Map: ".NAME"}[inner.Kind()]
		}
		values, byDefault := strings.Join(f.Choices(), ", "), f.Tag.Get("default")
		if limits, ok := f.Limits(); ok && limits[0] == limits[1] {
			values = humanize.Exact(limits[0])
		} else if ok {
			values = humanize.Exact(limits[0]) + " to " + humanize.Exact(limits[1])
		} else if inner.Kind() == reflect.Bool {
			values = "true, false"
		}
		if zero := reflect.Zero(f.Type); f.Required() {
			byDefault = "required"
		} else if byDefault == "" && values != "" && !f.Omits(zero) && f.Type.Kind() != reflect.Slice &&
			!slices.Contains([]string{"horizon", "tasks", "switch_at", "queue", "setup"}, f.Key()) {
			byDefault = fmt.Sprint(zero)
		}
		fmt.Fprintf(w, "| `%s` | %s | %s | %s |\n", key, values, byDefault, f.Tag.Get("doc"))
		if inner.Kind() == reflect.Struct && t != reflect.TypeFor[Config]() {
			keyRows(w, key+".", inner)
		}
	}
}

func TestManualListsEveryKey(t *testing.T) {
	sections := map[string]reflect.Type{"study": reflect.TypeFor[Config]()}
	for _, f := range yamltree.FieldsOf(sections["study"]) {
		inner := f.Type
		if inner.Kind() == reflect.Map || inner.Kind() == reflect.Pointer {
			inner = inner.Elem()
		}
		if inner.Kind() == reflect.Struct {
			sections[f.Key()] = inner
		}
	}
	text := string(must(os.ReadFile(manual)))
	for name, section := range sections {
		marker := "<!-- keys of " + name + " -->\n"
		if !strings.Contains(text, marker) {
			t.Errorf("the manual lacks %s", marker)
		}
		var table strings.Builder
		table.WriteString(marker + "| key | values | default | meaning |\n|---|---|---|---|\n")
		keyRows(&table, "", section)
		text = regexp.MustCompile(marker+`(\|.*\n)*`).ReplaceAllLiteralString(text, table.String())
	}
	wantCurrent(t, manual, []byte(text))
}

func TestManualStatesTheLimits(t *testing.T) {
	_, limits, _ := strings.Cut(string(must(os.ReadFile(manual))), "## Limits")
	for what, limit := range map[string]float64{
		"bytes in a file": yamltree.MaxFileBytes, "values in a file": yamltree.MaxValues, "levels": yamltree.MaxDepth, "bytes in a name": yamltree.MaxName,
		"booths in a class": shop.MaxBooths, "booths × colours": shop.MaxBoothColours, "booths × queue": shop.MaxQueuePlaces,
		"trucks in the order lists": maxListed, "steps × workers": maxColonyRows, "combinations": maxCells,
		"evaluation runs": maxRuns, "tuning runs": maxTuning, "instances × trucks": maxTrucks, "trucks simulated": maxSimulated,
	} {
		if !regexp.MustCompile(`\| ` + what + `.* \| ` + humanize.Grouped(limit) + ` \|`).MatchString(limits) {
			t.Errorf("the manual does not give the limit of %s on %s", humanize.Grouped(limit), what)
		}
	}
}

func TestManualExamplesLoad(t *testing.T) {
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(string(must(os.ReadFile(manual))), -1)
	if len(examples) == 0 {
		t.Fatal("the manual has no examples")
	}
	for _, example := range examples {
		load(t, example[1], Overrides{}, "orders.csv", string(must(os.ReadFile("../../../examples/orders.csv"))))
	}
}
