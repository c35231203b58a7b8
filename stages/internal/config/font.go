package config

import (
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"

	"dtalab/internal/fault"
	"dtalab/internal/textfile"
	"dtalab/stages/internal/yamltree"
)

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
	*f = Figures{Font: filepath.Base(path), FontData: data, FontSHA256: hex.EncodeToString(sum[:])}
	return nil
}

// isFont reports whether data begins as a TrueType or OpenType font, or a collection of them.
func isFont(data []byte) bool {
	switch string(data[:min(len(data), 4)]) {
	case "\x00\x01\x00\x00", "true", "OTTO", "ttcf":
		return true
	}
	return false
}

// ReadFont returns the content of the font file that --font names, or nil if path is empty.
func ReadFont(path string) ([]byte, error) {
	var figures Figures
	err := figures.readFont(&yamltree.Node{}, Overrides{Font: path})
	return figures.FontData, err
}
