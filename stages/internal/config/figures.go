package config

import (
	"slices"

	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"dtalab/internal/fault"
	"dtalab/internal/textfile"
	"dtalab/reports"
	"dtalab/stages/internal/yamltree"
)

var (
	widthPresets = map[string]float64{"": 0, "one-column": reports.OneColumn, "two-column": reports.TwoColumns}

	// pointsPer has the points of 1/72 inch in each unit. The pt is TeX's, as \the\columnwidth prints it.
	pointsPer = map[string]float64{"mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pt": 72 / 72.27}
)

// points returns the figures' width, which is 0 if none is given, and whether it can be read.
func (f Figures) points() (float64, bool) {
	if width, ok := widthPresets[f.Width]; ok {
		return width, true
	}
	number := strings.TrimRightFunc(f.Width, unicode.IsLetter)
	length, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	width := length * pointsPer[f.Width[len(number):]]
	return width, err == nil && width > 0
}

// Options returns the settings as package reports takes them.
func (f Figures) Options() reports.Options {
	width, _ := f.points()
	return reports.Options{Font: f.FontData, Width: width, TypeSize: f.TypeSize}
}

func (c *Config) checkFigures(root *yamltree.Node) error {
	n := root.At("figures")
	if _, ok := c.Figures.points(); !ok {
		return n.At("width").Wrong("one-column, two-column, or a length in mm, cm, in or pt, such as 84mm")
	}
	if err := c.Figures.Options().Check(); err != nil {
		return n.Either("width", "type_size").Errorf("%w", err)
	}
	return nil
}

// readFont reads the font that the study or a flag names, if any.
func (f *Figures) readFont(root *yamltree.Node, o Overrides) error {
	at := root.At("figures", "font")
	path := o.Font
	if path == "" && f.Font == "" {
		return nil
	} else if path == "" {
		path = at.Beside(f.Font)
	}
	data, err := textfile.Read(path, maxFontBytes)
	if err == nil && !isFont(data) {
		err = fault.Inputf("%s is not a font; give a .ttf, .otf or .ttc file", path)
	}
	if err != nil && o.Font != "" {
		return fault.Inputf("--font: %w", err)
	} else if err != nil {
		return at.Errorf("figures.font: %w", err)
	}
	sum := sha256.Sum256(data)
	f.Font, f.FontData, f.FontSHA256 = filepath.Base(path), data, hex.EncodeToString(sum[:])
	return nil
}

// isFont reports whether data begins as a TrueType or OpenType font, or a collection of them.
func isFont(data []byte) bool {
	return slices.Contains([]string{"\x00\x01\x00\x00", "true", "OTTO", "ttcf"}, string(data[:min(len(data), 4)]))
}

// ReadFont returns the content of the font file that --font names, or nil if path is empty.
func ReadFont(path string) ([]byte, error) {
	var figures Figures
	err := figures.readFont(&yamltree.Node{}, Overrides{Font: path})
	return figures.FontData, err
}
