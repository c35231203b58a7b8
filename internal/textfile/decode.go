package textfile

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"dtalab/internal/fault"
)

// A codec is an encoding with the name that messages use for it.
type codec struct {
	encoding.Encoding
	name string
	mark string // the byte-order mark, if it has one
}

var (
	plain   = codec{unicode.UTF8, "UTF-8", "\xef\xbb\xbf"}
	utf16LE = codec{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16", "\xff\xfe"}
	utf16BE = codec{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16", "\xfe\xff"}
	utf32LE = codec{utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32", "\xff\xfe\x00\x00"}
	utf32BE = codec{utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32", "\x00\x00\xfe\xff"}
	western = codec{charmap.Windows1252, "Windows-1252", ""}
)

// ErrEncoding ends the error for bytes that do not fit the encoding. The caller
// knows how one is named, and may go on to say so.
var ErrEncoding = errors.New("save the file as UTF-8, or name its encoding")

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode turns the bytes of the file called name into UTF-8 with LF line ends.
// A byte-order mark decides the encoding; failing that, the one named; failing
// that, the bytes themselves, with Windows-1252 assumed for what is not Unicode.
// The note is empty for UTF-8, and else says how the file was read.
func Decode(name string, raw []byte, encoding string) (text, note string, err error) {
	c, assumed, err := choose(name, raw, encoding)
	if err != nil {
		return "", "", err
	}
	decoded, err := c.NewDecoder().Bytes(raw)
	if err != nil {
		return "", "", fault.Inputf("%s: not valid %s: %w; save the file as UTF-8", name, c.name, err)
	}
	// DOS programs end a file with Ctrl-Z, and some tools add a second mark.
	text = strings.TrimLeft(strings.TrimRight(string(decoded), "\x1a"), "\ufeff")
	text = lineEnds.Replace(text)
	if i := strings.IndexFunc(text, isBinary); i >= 0 {
		return "", "", fault.Inputf("%s:%d: binary data where text was expected (byte 0x%02x); check that it is the right file, and save it as UTF-8 text",
			name, lineAt(text, i), text[i])
	}
	// Decoders put U+FFFD for bytes they cannot read; valid UTF-8 may hold it by right.
	if i := strings.IndexRune(text, utf8.RuneError); i >= 0 && (c.name != plain.name || !utf8.Valid(raw)) {
		return "", "", fault.Inputf("%s:%d: this line is not valid %s; %w", name, lineAt(text, i), c.name, ErrEncoding)
	}
	switch {
	case assumed:
		note = "the file is not UTF-8: assumed " + c.name
	case c.name != plain.name:
		note = "read as " + c.name
	}
	return text, note, nil
}

func choose(name string, raw []byte, label string) (c codec, assumed bool, err error) {
	if label != "" {
		if c, err = lookUp(name, label); err != nil {
			return c, false, err
		}
	}
	// UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
	for _, marked := range []codec{plain, utf32LE, utf32BE, utf16LE, utf16BE} {
		if bytes.HasPrefix(raw, []byte(marked.mark)) {
			return marked, false, nil
		}
	}
	if wide, ok := unmarkedUTF16(raw); ok {
		return wide, false, nil
	}
	switch {
	case label != "":
		return c, false, nil
	case mostlyUTF8(raw):
		return plain, false, nil
	}
	return western, true, nil
}

// lookUp knows the names of the web (latin1, shift_jis) and of IANA (cp850).
func lookUp(name, label string) (codec, error) {
	label = strings.ToLower(strings.TrimSpace(label))
	for _, find := range []func(string) (encoding.Encoding, error){htmlindex.Get, ianaindex.IANA.Encoding} {
		switch e, err := find(label); {
		case e == unicode.UTF8:
			return plain, nil
		case err == nil && e != nil:
			return codec{Encoding: e, name: label}, nil
		}
	}
	common := []string{"utf-8", "utf-16", "windows-1250", "windows-1251", "windows-1252", "iso-8859-15", "cp850", "macintosh", "shift_jis", "gbk", "euc-kr"}
	return codec{}, fault.Inputf("%s: unknown encoding %.40q; %s", name, label, fault.Suggest(label, common))
}

// unmarkedUTF16 recognises UTF-16 by the zero half of its digits, separators
// and line ends, which always falls on the same side.
func unmarkedUTF16(raw []byte) (codec, bool) {
	head := raw[:min(len(raw), 4096)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	for side, c := range []codec{utf16BE, utf16LE} {
		if zeros[side] > len(head)/10 && zeros[side] > 4*zeros[1-side] {
			return c, true
		}
	}
	return codec{}, false
}

// mostlyUTF8 holds for damaged UTF-8 too, so that the damage is reported
// and the sound accents are not garbled by a code page.
func mostlyUTF8(raw []byte) bool {
	if utf8.Valid(raw) {
		return true
	}
	sound, broken := 0, 0
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			broken++
		}
		raw = raw[size:]
	}
	return sound >= broken
}

func isBinary(r rune) bool {
	return r < ' ' && (r < '\t' || r > '\f')
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:offset], "\n")
}
