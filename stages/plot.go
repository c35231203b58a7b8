package stages

import (
	"context"
	"slices"

	"dtalab/internal/fault"
	"dtalab/pipeline"
	"dtalab/reports"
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
}

// outputOfReport adds a unit that writes a part of the study's report.
func (p *planner) outputOfReport(
	name string, cost float64, write func(context.Context, *pipeline.Task, *reports.Report) error,
) {
	figures := p.cfg.Figures
	run := func(ctx context.Context, t *pipeline.Task) error {
		if figures.FontSHA256 != "" && figures.FontData == nil {
			return fault.Inputf("the figures need the font %s, which the outputs do not hold; "+
				"run the study from its own file", figures.Font)
		}
		r, err := reports.OfStudy(t, figures.Options())
		if err != nil {
			return err
		}
		return write(ctx, t, r)
	}
	// Some tables, such as outcomes, belong to only some studies.
	files := slices.DeleteFunc(
		reports.Inputs(),
		func(file string) bool { return p.tables[file] == nil },
	)
	spec := reportSpec{figures.FontSHA256, figures.Width, figures.TypeSize}
	p.output(name, run, spec, cost+p.passCost(), p.reads(files...)...)
}
