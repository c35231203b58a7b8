// Package textfile reads the text that users supply, however it was saved.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"dtalab/internal/fault"
)

// Read returns the bytes of a file, pipe or device. It refuses more than limit
// bytes, and never reads further than it takes to find that out.
func Read(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, cannotOpen(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fault.Inputf("%s: this is a folder; name a file in it", path)
	case info.Size() > limit:
		return nil, tooLarge(path, limit)
	}
	// Pipes and devices report no size.
	raw, err := io.ReadAll(io.LimitReader(f, limit+1))
	if err != nil {
		return nil, err
	}
	if int64(len(raw)) > limit {
		return nil, tooLarge(path, limit)
	}
	return raw, nil
}

func cannotOpen(path string, err error) error {
	switch {
	case path == "":
		return fault.Inputf("the file name is empty; name a file")
	case errors.Is(err, fs.ErrNotExist):
		return fault.Inputf("%s: no such file; check the name and the folder", path)
	}
	return fault.Inputf("%s: cannot open the file: %w; check the path and its permissions", path, errors.Unwrap(err))
}

func tooLarge(path string, limit int64) error {
	size := fmt.Sprintf("%d bytes", limit)
	if limit%(1<<20) == 0 {
		size = fmt.Sprintf("%d MB", limit>>20)
	}
	return fault.Inputf("%s: the file is larger than the limit of %s; check that it is the right one, or shorten it", path, size)
}
