package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
)

// markdown returns a table and its tally for the grid, and another for the lists.
func markdown(outcomes []outcome) string {
	text := "\nTuned BATCH's mean makespan against the best of the paper's algorithms, in percent. Losses are bold;\n" +
		"brackets mark a difference that the signed-rank test cannot tell from none (p ≥ 0.05).\n"
	for _, part := range []struct {
		corner string
		listed bool
	}{{"load, setup", false}, {"booths, load", true}} {
		own := slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return o.listed != part.listed })
		if len(own) > 0 {
			text += "\n" + table(part.corner, own) + "\n" + tally(own)
		}
	}
	return text
}

// table lays out outcomes that come row by row, each row with the same columns.
func table(corner string, outcomes []outcome) string {
	head, rule, body := "| "+corner+" |", "|---|", ""
	for i, o := range outcomes {
		if o.row == outcomes[0].row {
			head, rule = head+" "+o.column+" |", rule+"--:|"
		}
		if i == 0 || o.row != outcomes[i-1].row {
			body += "\n| " + escape(o.row) + " |"
		}
		body += fmt.Sprintf([]string{" %+.1f |", " (%+.1f) |", " **%+.1f** |"}[1+o.tuned.verdict()], o.tuned.change)
	}
	return head + "\n" + rule + body + "\n"
}

// escape keeps a file's name from being read as Markdown.
var escape = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "<", `\<`, "&", `\&`, "\n", " ").Replace

func tally(outcomes []outcome) string {
	var withTuning, without [3]int
	larger := 0
	for _, o := range outcomes {
		withTuning[1+o.tuned.verdict()]++
		without[1+o.untuned.verdict()]++
		if o.tuned.storage > o.rival.storage {
			larger++
		}
	}
	return fmt.Sprintf("Of %d, tuned BATCH wins %d, draws %d and loses %d; with its defaults, %d, %d and %d.\n"+
		"Its mean storage peak is above that of the paper's best in %d.\n",
		len(outcomes), withTuning[0], withTuning[1], withTuning[2], without[0], without[1], without[2], larger)
}

func writeCSV(w io.Writer, outcomes []outcome) error {
	rows := [][]string{{
		"class", "rival", "rival_parameters", "rival_makespan", "rival_storage_peak",
		"tuned_makespan", "tuned_storage_peak", "tuned_p_value", "untuned_makespan", "untuned_storage_peak", "untuned_p_value",
	}}
	for _, o := range outcomes {
		row := []string{o.class, o.rival.algorithm, o.rival.experiment}
		for _, x := range []float64{
			o.rival.makespan, o.rival.storage, o.tuned.makespan, o.tuned.storage, o.tuned.p, o.untuned.makespan, o.untuned.storage, o.untuned.p,
		} {
			row = append(row, fmt.Sprintf("%.6g", x))
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}
