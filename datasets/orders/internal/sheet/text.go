package sheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"dtalab/datasets/orders/internal/cell"
	"dtalab/internal/fault"
	"dtalab/internal/textfile"
)

// sepLine is the first line by which a file tells Excel its separator.
var sepLine = regexp.MustCompile(`^(?i)"?sep=([[:punct:]\t ])"?[,;\t ]*\n`)

// decode returns a file's text, with a note on its encoding if one is due.
func decode(name string, raw []byte, o Options) (text string, notes []string, err error) {
	text, note, err := textfile.Decode(name, raw, o.Encoding)
	if errors.Is(err, textfile.ErrEncoding) {
		return "", nil, fault.Inputf("%w with %s", err, cell.Option("encoding"))
	}
	if strings.Contains(note, "assumed") {
		note += "; if names look wrong, give --encoding"
	}
	if note != "" {
		notes = append(notes, note)
	}
	return text, notes, err
}

func loadText(name string, raw []byte, o Options, limit int) (*Sheet, error) {
	text, notes, err := decode(name, raw, o)
	if err != nil {
		return nil, err
	}
	t := &Sheet{Name: name, Notes: notes,
		Rows: make([]Row, 0, min(strings.Count(text, "\n")+1, limit, maxRows))}
	s := scanner{rest: text, line: 1}
	if m := sepLine.FindStringSubmatch(text); m != nil {
		s = scanner{rest: text[len(m[0]):], line: 2, separator: m[1][0]}
		t.Notef("line 1 names the separator %q", m[1])
	} else {
		s.separator = separator(text, o)
	}
	return t, t.scan(s, limit)
}

// separator picks the one that gives the best header, and then the most
// Cells. Counting alone would be misled by decimal commas.
func separator(text string, o Options) byte {
	var best byte
	var bestScore []int
	for _, c := range []byte(",;\t|") {
		var trial Sheet
		// A wrong separator may well fail, and the right one fails again in earnest.
		_ = trial.scan(scanner{rest: text[:min(len(text), 1<<20)], line: 1, separator: c}, HeaderDepth)
		score := append(o.RateHeader(trial.Rows), trial.cells)
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = c, score
		}
	}
	return best
}

// scan adds at most limit rows.
func (t *Sheet) scan(s scanner, limit int) error {
	var long []int
	var cells []string
	for s.rest != "" && len(t.Rows) < limit {
		line := s.line
		cells = cells[:0]
		for more := true; more; {
			text, ok := s.cell()
			if !ok {
				return t.Errorf(s.line,
					`a quotation mark opens a cell and none closes it; close it, and write a `+
						`mark inside a cell as ""`)
			}
			if cells = append(cells, text); len(cells) > maxColumns {
				return t.Errorf(line, "more than %d columns; check that this is an order list, with a row "+
					"for each order", maxColumns)
			}
			more = s.nextCell()
		}
		if s.line > line+1 {
			long = append(long, line)
		}
		if err := t.add(line, cells); err != nil {
			return err
		}
	}
	t.NoteLines("read %s with a quoted cell that runs over several lines", long)
	return nil
}

// A scanner splits delimited text. Package encoding/csv either rejects
// hand-typed cells (17" rim, or a space beside the quotes) or, made lazy, lets
// one open quotation mark swallow the rest of the file.
type scanner struct {
	rest      string
	line      int
	separator byte
}

// cell reads up to the next separator or line end. It fails on an open quotation.
func (s *scanner) cell() (string, bool) {
	bare := s.rest[:s.end(s.rest)]
	if !strings.HasPrefix(strings.TrimSpace(bare), `"`) {
		s.rest = s.rest[len(bare):]
		return bare, true
	}
	inside, after, closed := cutQuoted(s.rest[strings.IndexByte(bare, '"')+1:])
	tail, breaks := after[:s.end(after)], strings.Count(inside, "\n")
	if !closed || breaks > 0 && strings.TrimSpace(tail) != "" {
		return "", false
	}
	s.rest, s.line = after[len(tail):], s.line+breaks
	return strings.ReplaceAll(inside, `""`, `"`) + tail, true
}

// nextCell steps over what ended a cell, and reports whether the row goes on.
func (s *scanner) nextCell() bool {
	more := s.rest != "" && s.rest[0] == s.separator
	s.rest = s.rest[min(1, len(s.rest)):]
	if !more {
		s.line++
	}
	return more
}

func (s *scanner) end(text string) int {
	i := 0
	for i < len(text) && text[i] != s.separator && text[i] != '\n' {
		i++
	}
	return i
}

// cutQuoted cuts text at the first quotation mark that is not doubled.
func cutQuoted(text string) (inside, after string, closed bool) {
	for i := 0; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return text[:i], text[i+1:], true
		}
	}
	return "", "", false
}
