package page

import (
	_ "embed"
	"errors"
	"html/template"
	"io"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"dtalab/internal/humanize"
	"dtalab/reports/internal/charts"
	"dtalab/reports/internal/render"
	"dtalab/reports/internal/tables"
	"dtalab/reports/internal/typeset"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
)

// HTML writes the page. It links to the files of its figures and tables.
func (d *Document) HTML(w io.Writer, fonts *typeset.Fonts) error {
	t, err := template.New("page").Funcs(template.FuncMap{
		"style":     func() template.CSS { return template.CSS(style) },
		"pictures":  func(f charts.Figure) ([]picture, error) { return pictures(f, fonts) },
		"paperList": d.paperList,
		"kind":      func(k tables.Kind) string { return columnClasses[k] },
		"doubts":    humanize.Doubts,
		"long":      isLong,
		"wordy":     wordy,
		"relative":  relativeURL,
	}).Parse(layout)
	if err != nil {
		return err
	}
	return t.Execute(w, d)
}

var columnClasses = map[tables.Kind]string{
	tables.Name: "name", tables.Number: "number", tables.Prose: "prose",
}

// isLong reports whether a name must wrap, so as to leave room for the other columns.
func isLong(name string) bool { return utf8.RuneCountInString(name) > 24 }

// relativeURL escapes a path, in which a user's name may have put a # or a colon.
func relativeURL(path string) string { return (&url.URL{Path: path}).String() }

// A picture is a part of a figure. Its class tells on which screens it shows.
type picture struct {
	Class string
	SVG   template.HTML
}

// pictures draws a figure's panels one by one, so that a phone can stack them
// at a legible size. What spans the figure is drawn again for a phone.
func pictures(f charts.Figure, fonts *typeset.Fonts) (all []picture, err error) {
	add := func(class string, p render.Picture) {
		var svg strings.Builder
		err = errors.Join(err, p.SVG(&svg))
		all = append(all, picture{class, template.HTML(svg.String())}) // SVG escapes its own text
	}
	if len(f.Legend) > 0 {
		add("wide", f.Legend.Layout(fonts, charts.FullWidth))
		add("narrow", f.Legend.Layout(fonts, charts.HalfWidth))
	}
	for i, panel := range f.Panels {
		if f.WidthOf(i, charts.FullWidth) == charts.FullWidth {
			add("wide", panel.Layout(fonts, charts.FullWidth))
			add("narrow", panel.Layout(fonts, charts.HalfWidth))
		} else {
			add("half", panel.Layout(fonts, charts.HalfWidth))
		}
	}
	return all, err
}

// wordy reports whether a table is mostly sentences, which a phone shows as cards.
func wordy(t tables.Table) bool {
	prose := 0
	for _, c := range t.Columns {
		if c.Kind == tables.Prose {
			prose++
		}
	}
	return prose > 1
}

type link struct{ Target, Text, Title string }

// paperList returns links to the figures or tables that have one of the paper's
// numbers, in their order.
func (d *Document) paperList(kind string) []link {
	var links []link
	add := func(prefix string, e Exhibit) {
		number, ok := strings.CutPrefix(e.Number, kind+" ")
		if ok && !strings.Contains(number, ",") { // not "Figure 12, its table"
			links = append(links, link{prefix + e.Name, number, e.Title})
		}
	}
	for _, f := range d.Figures() {
		add("f-", f.Exhibit)
	}
	for _, t := range d.Tables() {
		add("t-", t.Exhibit)
	}
	// The name of such an exhibit starts with its number, in two digits.
	slices.SortFunc(links, func(a, b link) int { return strings.Compare(a.Target, b.Target) })
	return links
}
