package fingerprint

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Absent is what [File] returns where there is none.
const Absent = "absent"

// File identifies the contents of a file, or of a folder and all that is in it, or their
// absence. It follows symbolic links.
func File(path string) (string, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Absent, nil
	} else if err != nil {
		return "", err
	} else if !info.Mode().IsRegular() && !info.IsDir() {
		return "", fmt.Errorf("%s is neither a plain file nor a folder", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	hash := sha256.New()
	if !info.IsDir() {
		_, err = io.Copy(hash, f)
		return fmt.Sprintf("%x", hash.Sum(nil)), err
	}
	entries, err := os.ReadDir(path)
	for i := 0; i < len(entries) && err == nil; i++ {
		if entries[i].Name() == "__pycache__" { // Python writes there when it runs the code beside it
			continue
		}
		var digest string
		digest, err = File(filepath.Join(path, entries[i].Name()))
		fmt.Fprintf(hash, "%q %s\n", entries[i].Name(), digest)
	}
	return fmt.Sprintf("folder %x", hash.Sum(nil)), err
}

func hashExecutable() (string, error) {
	// Where it exists, this is the running program even after a rebuild has replaced its file.
	if digest, err := File("/proc/self/exe"); err == nil && digest != Absent {
		return digest, nil
	}
	path, _ := os.Executable() // on failure it is empty, which Stat refuses
	if _, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("reading the running program to identify its code: %w", err)
	}
	return File(path)
}
