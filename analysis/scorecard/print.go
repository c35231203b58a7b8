package scorecard

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"dtalab/analysis/published"
	"dtalab/analysis/results"
	"dtalab/datasets"
	"dtalab/internal/columns"
)

// What the means may fill: the paper's, and then as many of a user's own.
const mostLines, mostColumns = 64, 100

// Print writes each experiment's means, beside the published ones where those apply,
// and then the short scorecard if the study has one. Verdicts are at a confidence such
// as 0.95.
func Print(w io.Writer, src datasets.Source, confidence float64) error {
	summaries, err1 := datasets.Summaries.Read(src)
	scores, err2 := datasets.Scorecard.Read(src)
	settings, err3 := datasets.Settings.Read(src)
	statistics, err4 := results.ReadStatistics(src, confidence)
	sweeps, err5 := datasets.Sweep.Read(src)
	if err := errors.Join(err1, err2, err3, err4, err5); err != nil {
		return err
	}
	rankings := statistics.Rankings
	isPaper := slices.ContainsFunc(scores, func(s datasets.Score) bool { return s.ID == meanID })
	if isPaper {
		// In the paper's study, these serve the scorecard and have no published means.
		rankings = slices.DeleteFunc(rankings, func(r *results.Ranking) bool {
			return slices.Contains([]string{examples, "readings", "noise"}, r.Experiment)
		})
	}
	plain := map[string]bool{}
	for _, r := range rankings {
		soFar, seen := plain[r.Experiment]
		plain[r.Experiment] = isPlain(r) && (soFar || !seen)
	}
	var lines []string
	if means := meanLines(summaries, scores, plain); len(means) > 0 {
		lines = append([]string{"", "Mean makespan, ± half its confidence interval"}, means...)
	}
	for _, r := range rankings {
		if plain[r.Experiment] && !isPaper && len(r.Verdict.Sentences) > 0 {
			lines = append(lines, r.Experiment+", "+r.Class+": "+strings.Join(r.Verdict.Sentences, " "))
		}
	}
	others := slices.DeleteFunc(rankings, func(r *results.Ranking) bool { return plain[r.Experiment] })
	lines = append(lines, gridLines(others, sweeps)...)[1:]

	if study := published.NewStudy(settings, nil); study.IsQuick() {
		lines[0] += ". All results are rough: this is --quick."
	} else if study.IsRaced() && len(scores) > 0 {
		lines[0] += ". Tuned by the race, not as in the paper."
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], "... the rest is in the report, and in the summary table")
	}
	for _, o := range statistics.Overall {
		o.Title = "Experiment " + o.Experiment + ". " + o.Title
		lines = append(append(lines, ""), o.Lines()...)
	}
	for _, more := range [][]string{claimLines(WithRemarks(scores)), figureLines(scores)} {
		if len(more) > 0 {
			lines = append(append(lines, ""), more...)
		}
	}
	_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
	return err
}

func claimLines(headlines []Headline) []string {
	if len(headlines) == 0 {
		return nil
	}
	rows := [][]string{{"Claim of the paper", "role", "verdict", "retuned", "holds in"}}
	for _, h := range headlines {
		holds := reproducedIn(slices.Collect(maps.Values(h.Readings)), "readings")
		if holds == "" {
			holds = reproducedIn(h.Repeats, "tunings")
		}
		rows = append(rows, []string{h.Statement, h.Role, h.Verdict, h.Retuned, holds})
	}
	return columns.Lines(rows, columns.First(len(rows[0])))
}

func reproducedIn(verdicts []string, what string) string {
	if len(verdicts) == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d %s", TallyOf(verdicts)[datasets.Reproduced], len(verdicts), what)
}

// figureLines counts the verdicts on the published numbers, each number once.
func figureLines(scores []datasets.Score) []string {
	var lines []string
	for _, role := range []struct{ name, label string }{
		{datasets.Calibration, "Figures that guided our reading (calibration):"},
		{datasets.Independent, "Figures that played no part (independent):    "},
	} {
		if counts := TallyOf(Figures(scores, role.name)); counts.Total() > 0 {
			lines = append(lines, fmt.Sprintf("%s %d reproduced, %d partly, %d not reproduced", role.label,
				counts[datasets.Reproduced], counts[datasets.Partly], counts[datasets.NotReproduced]))
		}
	}
	return lines
}
