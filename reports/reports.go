// Package reports turns the tables of an output folder into figures, text tables and
// one HTML page. Start with [Write], which does so for a folder on disk:
//
//	warnings, err := reports.Write("out", reports.Options{})
//
// To send the files elsewhere, or to draw the figures in parallel, make a [Report]
// with [OfStudy], [OfTrace], [OfSchedule] or [OfWhatIf].
//
// A report depends on nothing but the tables and the [Options], so writing it again
// gives the same bytes.
package reports

// The work flows one way through the internal packages. Package inputs reads the
// tables, sections decides what to say about them, and page holds the result. Packages
// charts, typeset and render give form to its figures, and tables to its tables.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/format"
	"dtalab/reports/internal/inputs"
	"dtalab/reports/internal/page"
	"dtalab/reports/internal/render"
	"dtalab/reports/internal/sections"
	"dtalab/reports/internal/typeset"
)

// Options are the choices that the tables leave open. The zero value is ready to use.
type Options struct {
	// Font is the content of a TrueType or OpenType file, for the characters that the
	// built-in font lacks. That one has Latin, Greek, Cyrillic and Hebrew.
	Font []byte

	// Version and Code name the program that made a study's tables: its version, and the
	// fingerprint of its code. If both are empty, they are read from the folder's manifest.
	Version, Code string

	// Width is that of the figures' files and of the LaTeX tables, in points of 1/72 inch.
	// If it is 0, figures are made for a screen, and tables for the class article.
	Width float64
	// TypeSize is that of the figures' labels, in points. If it is 0, it is 8 with a Width.
	TypeSize float64

	// Program, unless it is empty, takes the place of dtalab in the commands on the page.
	Program string
}

// Widths that fit one column, and both columns, of a page with two: 80 and 164 mm.
const (
	OneColumn  = 80 * pointsPerMM
	TwoColumns = 164 * pointsPerMM

	pointsPerMM = 72 / 25.4
)

// printSize returns the width and the type size of figures for paper.
func (o Options) printSize() (width, typeSize float64) {
	return cmp.Or(o.Width, TwoColumns), cmp.Or(o.TypeSize, 8)
}

// Check returns an error if figures cannot be drawn at the width and the type size.
func (o Options) Check() error {
	const smallestType, largestType, mostEms = 4, 72, 200
	width, typeSize := o.printSize()
	if !(typeSize >= smallestType && typeSize <= largestType) {
		return fault.Inputf("the type size is %g pt; give one from %d to %d",
			typeSize, smallestType, largestType)
	}
	if least, most := charts.NarrowestEms*typeSize, mostEms*typeSize; !(width >= least && width <= most) {
		return fault.Inputf("a figure in type of %g pt must be from %.0f to %.0f mm wide, not %.0f; "+
			"change the width or the type size",
			typeSize, math.Ceil(least/pointsPerMM), math.Floor(most/pointsPerMM), width/pointsPerMM)
	}
	return nil
}

func (o Options) isForPaper() bool { return o.Width != 0 || o.TypeSize != 0 }

// A Report is a page with its figures and tables, ready to be written. Its methods
// may be called at the same time.
type Report struct {
	page    *page.Document
	fonts   *typeset.Fonts
	options *Options
}

// Inputs returns the files that [OfStudy] reads. It does without those that the
// first release did not write.
func Inputs() []string { return inputs.StudyFiles() }

// OfStudy returns the report of a study, as `dtalab run` and `dtalab compare` write it.
func OfStudy(src datasets.Source, o Options) (*Report, error) {
	return newReport(src, o, inputs.ReadStudy, func(s *inputs.Study) *page.Document {
		if o.Version != "" || o.Code != "" {
			s.Version, s.Code = o.Version, o.Code
		}
		return sections.Study(s)
	})
}

// OfTrace returns the report of a single run. It reads the tables schedule, timeline
// and thresholds, and downtime, clocks and notes if they are there.
func OfTrace(src datasets.Source, o Options) (*Report, error) {
	return newReport(src, o, inputs.ReadTrace, sections.Trace)
}

// OfSchedule returns the report of a dispatch list. It reads the table schedule, and
// outcomes, downtime, clocks and notes if they are there.
func OfSchedule(src datasets.Source, o Options) (*Report, error) {
	return newReport(src, o, inputs.ReadPlan, sections.Schedule)
}

// OfWhatIf returns the report that sets the cases of the table outcomes side by side.
// It also reads clocks and notes if they are there.
func OfWhatIf(src datasets.Source, o Options) (*Report, error) {
	return newReport(src, o, inputs.ReadWhatIf, sections.WhatIf)
}

func newReport[T any](src datasets.Source, o Options, read func(datasets.Source) (T, error),
	compose func(T) *page.Document) (*Report, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	fonts, err := typeset.New(o.Font)
	if err != nil {
		return nil, fault.Inputf("the font of the figures cannot be read (%w); "+
			"give a TrueType or OpenType file", err)
	}
	tables, err := read(src)
	if err != nil {
		return nil, err
	}
	document := compose(tables)
	if o.Program != "" {
		document.NameProgram(o.Program)
	}
	return &Report{document, fonts, &o}, nil
}

// Warnings returns what the user should hear about the figures: that they hold
// characters which no font has, or that they are for paper and too tall for it.
func (r *Report) Warnings() (warnings []string) {
	const pageHeightMM = 230
	var texts, tall []string
	for _, figure := range r.page.Figures() {
		texts = append(texts, figure.Chart.Texts()...)
		if r.options.isForPaper() {
			if _, height := r.layout(figure).Points(); height > pageHeightMM*pointsPerMM {
				tall = append(tall, figure.Name)
			}
		}
	}
	if scripts, example := r.fonts.Lacking(texts); len(scripts) > 0 {
		warnings = append(warnings, fmt.Sprintf("the font of the figures lacks %s characters, as in %q, "+
			"so PNG and PDF files show boxes for them; name a font file that has them with --font or "+
			"figures.font", format.List(scripts), example))
	}
	if len(tall) > 0 {
		warnings = append(warnings, fmt.Sprintf("these figures are taller than a page (%d mm): %s; "+
			"a greater figures.width or a smaller figures.type_size makes them lower",
			pageHeightMM, format.List(tall)))
	}
	return warnings
}

// WriteAll writes every figure, and then the page.
func (r *Report) WriteAll(sink datasets.Sink) error {
	for i := range r.Figures() {
		if err := r.WriteFigure(sink, i); err != nil {
			return err
		}
	}
	return r.WritePage(sink)
}

// Figures returns the number of figures.
func (r *Report) Figures() int { return len(r.page.Figures()) }

// WriteFigure writes figure i, counted from 0, into reports/figures as SVG, PNG and PDF.
func (r *Report) WriteFigure(sink datasets.Sink, i int) error {
	figure := r.page.Figures()[i]
	stem, picture := "reports/figures/"+figure.Name, r.layout(figure)
	return errors.Join(
		write(sink, stem+".svg", picture.SVG),
		write(sink, stem+".png", picture.PNG),
		write(sink, stem+".pdf", picture.PDF))
}

func (r *Report) layout(figure *page.Figure) render.Picture {
	if !r.options.isForPaper() {
		return figure.Chart.Layout(r.fonts)
	}
	width, typeSize := r.options.printSize()
	return figure.Chart.Print(r.fonts, width, typeSize)
}

// WritePage writes reports/index.html, and each of its tables into reports/tables as
// Markdown, LaTeX and plain text, and into reports/tables/tabular as LaTeX without a float.
// The page shows its figures without their files.
func (r *Report) WritePage(sink datasets.Sink) error {
	for _, table := range r.page.Tables() {
		stem := "reports/tables/" + table.Name
		err := errors.Join(
			writeText(sink, stem+".md", table.Grid.Markdown()),
			writeText(sink, stem+".tex", table.Grid.LaTeX(table.Name, r.options.Width)),
			writeText(sink, "reports/tables/tabular/"+table.Name+".tex", table.Grid.Tabular(r.options.Width)),
			writeText(sink, stem+".txt", table.Grid.Text()))
		if err != nil {
			return err
		}
	}
	return write(sink, "reports/index.html", func(w io.Writer) error { return r.page.HTML(w, r.fonts) })
}

func write(sink datasets.Sink, name string, content func(io.Writer) error) error {
	w, err := sink.Create(name)
	if err != nil {
		return err
	}
	return content(w)
}

func writeText(sink datasets.Sink, name, text string) error {
	return write(sink, name, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
