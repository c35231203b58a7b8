package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dtalab/internal/fault"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ name, raw, encoding, text, note string }{
		{"empty", "", "", "", ""},
		{"UTF-8", "é\n", "", "é\n", ""},
		{"UTF-8 with a mark", "\xef\xbb\xbfé", "", "é", ""},
		{"the mark beats the name", "\xef\xbb\xbfé", "cp1251", "é", ""},
		{"UTF-16LE", "\xff\xfe\xe9\x00\r\x00\n\x00", "", "é\n", "read as UTF-16"},
		{"UTF-16BE", "\xfe\xff\x00\xe9", "", "é", "read as UTF-16"},
		{"UTF-16LE unmarked", "a\x00\xe9\x00", "", "aé", "read as UTF-16"},
		{"UTF-16BE unmarked", "\x00a\x00\xe9", "", "aé", "read as UTF-16"},
		{"UTF-32LE", "\xff\xfe\x00\x00\xe9\x00\x00\x00", "", "é", "read as UTF-32"},
		{"UTF-32BE", "\x00\x00\xfe\xff\x00\x00\x00\xe9", "", "é", "read as UTF-32"},
		{"code page assumed", "cr\xe8me \x80", "", "crème €", "the file is not UTF-8: assumed Windows-1252"},
		{"code page named", "\xf1\xe8\xed\xe8\xe9", "Windows-1251", "синий", "read as windows-1251"},
		{"DOS", "cr\x8ame\r\n\x1a", "cp850", "crème\n", "read as cp850"},
		{"line ends", "a\r\nb\rc\nd\r\r\n", "", "a\nb\nc\nd\n", ""},
	} {
		text, note, err := Decode("f", []byte(c.raw), c.encoding)
		if text != c.text || note != c.note || err != nil {
			t.Errorf("%s: got %q, %q, %v; want %q, %q", c.name, text, note, err, c.text, c.note)
		}
	}
}

func TestDecodeRefuses(t *testing.T) {
	for _, c := range []struct{ raw, encoding, want string }{
		{"\x89PNG\r\n\x1a\n\x00\x00", "", "f:2: binary data"},
		{"crème\nbeige\ncr\xe8me", "", "f:3: this line is not valid UTF-8"},
		{"a\ncr\xe8me", "utf-8", "f:2: this line is not valid UTF-8"},
		{"\xff\xfea\x00b", "", "f:1: this line is not valid UTF-16"},
		{"a", "windos-1250", `did you mean "windows-1250"`},
	} {
		_, _, err := Decode("f", []byte(c.raw), c.encoding)
		wantRefusal(t, err, c.want)
	}
}

func TestRead(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	if err := os.WriteFile(path, []byte("12345"), 0o600); err != nil {
		t.Fatal(err)
	}
	if raw, err := Read(path, 5); string(raw) != "12345" || err != nil {
		t.Errorf("at the limit: got %q, %v", raw, err)
	}
	for name, want := range map[string]string{
		path: "limit of 4 bytes", dir: "is a folder", path + "x": "no such file", "": "name is empty",
	} {
		_, err := Read(name, 4)
		wantRefusal(t, err, want)
	}
}

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an input error with %q", err, want)
	}
}
