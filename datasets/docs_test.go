package datasets

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
)

// columns returns a table's name and its columns, each as "name type".
func columns[T any](table Table[T]) []string {
	types := map[parquet.Kind]string{
		parquet.Boolean: "bool", parquet.Int32: "int32", parquet.Int64: "int64", parquet.Double: "float64", parquet.ByteArray: "string",
	}
	lines := []string{table.Name}
	for _, field := range parquet.SchemaOf(new(T)).Fields() {
		line := field.Name() + " " + types[field.Type().Kind()]
		if field.Optional() {
			line += " or null"
		}
		lines = append(lines, line)
	}
	return lines
}

// documented returns the same for each table of the manual, by name.
func documented(t *testing.T) map[string][]string {
	page, err := os.ReadFile("../docs/tables.md")
	if err != nil {
		t.Fatal(err)
	}
	tables := map[string][]string{}
	for _, section := range strings.Split(string(page), "\n### ")[1:] {
		name, _, _ := strings.Cut(section, "\n")
		tables[name] = []string{name}
		for _, row := range regexp.MustCompile("(?m)^\\| `(.+?)` \\| (.+?) \\| .+ \\|$").FindAllStringSubmatch(section, -1) {
			for column := range strings.SplitSeq(row[1], "`, `") {
				tables[name] = append(tables[name], column+" "+row[2])
			}
		}
	}
	return tables
}

func TestTheManualHasEveryColumn(t *testing.T) {
	schemas := [][]string{
		columns(Settings), columns(Instances), columns(Tasks), columns(Booths), columns(Colours),
		columns(Tuning), columns(TuningValues), columns(Parameters),
		columns(Runs), columns(Schedule), columns(Timeline), columns(Thresholds), columns(Colony),
		columns(Summaries), columns(Wilcoxon), columns(Effects), columns(Friedman), columns(ANOVA), columns(Diagnostics),
		columns(Noise), columns(Scorecard),
		columns(Algorithms), columns(Sweep), columns(Notes), columns(VariantInstances), columns(Orders), columns(Clocks),
		columns(TuningProgress), columns(Downtime), columns(Outcomes), columns(Revisions), columns(KeptCells), columns(Lists), columns(Breakdown),
	}
	manual := documented(t)
	for _, want := range schemas {
		if got := manual[want[0]]; !slices.Equal(got, want) {
			t.Errorf("docs/tables.md has\n%q\nbut the schema is\n%q", got, want)
		}
	}
	if declared := countTables(t); len(schemas) != declared || len(manual) != declared {
		t.Errorf("the package declares %d tables, this test lists %d and docs/tables.md %d", declared, len(schemas), len(manual))
	}
}

func countTables(t *testing.T) (n int) {
	files, _ := filepath.Glob("*.go")
	for _, file := range files {
		code, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		n += len(regexp.MustCompile(`= Table\[\w+\]\{`).FindAll(code, -1))
	}
	return n
}
