package stages

import (
	"context"
	"slices"

	"dtalab/algorithms"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/pipeline"
	"dtalab/reports"
	"dtalab/stages/internal/config"
)

func planPlot(p *planner) {
	p.outputOfReport("figures", 1.5, plot)
}

func plot(ctx context.Context, t *pipeline.Task, r *reports.Report) error {
	for _, warning := range r.Warnings() {
		t.Warn(warning)
	}
	return t.Each(ctx, r.Figures(), func(i int) error { return r.WriteFigure(t, i) })
}

// A reportSpec holds the settings of the figures. It names the font by its hash, as the file
// may have many megabytes.
type reportSpec struct {
	Font     string  `json:"font,omitempty"`
	Width    string  `json:"width,omitempty"`
	TypeSize float64 `json:"type_size,omitempty"`
	Program  string  `json:"program,omitempty"`
	Version  string  `json:"version,omitempty"`
}

// reportOptions returns the options of a study's reports. They name the program only if it
// has algorithms of its own, so that the page of dtalab itself is the same under any name.
func reportOptions(cfg *config.Config) reports.Options {
	options := cfg.Figures.Options()
	if slices.ContainsFunc(algorithms.All(), func(a algorithms.Algorithm) bool { return a.Package() == "" }) {
		options.Program = humanize.Program()
	}
	return options
}

// outputOfReport adds a unit that writes a part of the study's report.
func (p *planner) outputOfReport(
	name string, cost float64, write func(context.Context, *pipeline.Task, *reports.Report) error,
) {
	figures, options := p.cfg.Figures, reportOptions(p.cfg)
	run := func(ctx context.Context, t *pipeline.Task) error {
		if figures.FontSHA256 != "" && figures.FontData == nil {
			return fault.Inputf("the figures need the font %s, which the outputs do not hold; "+
				"run the study from its own file", figures.Font)
		}
		code, err := Fingerprint() // which is part of this unit's key
		if err != nil {
			return err
		}
		options.Version, options.Code = ThisVersion().Dtalab, code
		r, err := reports.OfStudy(t, options)
		if err != nil {
			return err
		}
		return write(ctx, t, r)
	}
	// Some tables, such as outcomes, belong to only some studies.
	files := slices.DeleteFunc(reports.Inputs(), func(file string) bool { return p.tables[file] == nil })
	spec := reportSpec{
		figures.FontSHA256, figures.Width, figures.TypeSize, options.Program, ThisVersion().Dtalab,
	}
	p.output(name, run, spec, cost+p.passCost(), p.reads(files...)...)
}
