package export

import (
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"dtalab/datasets"
	"dtalab/internal/fault"
	"dtalab/internal/humanize"
	"dtalab/pipeline/outdir"
)

// A format's name is also the extension of its files.
var formats = map[string]func(io.Writer, io.ReaderAt, int64) error{
	"csv": CSV, "feather": Feather, "xlsx": XLSX,
}

// Formats returns the names of the formats.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// Folder returns the usual place of the exports of a study's outputs.
func Folder(out, format string) string { return filepath.Join(out, "export", format) }

// A folder of exports has a manifest of its own, which says what each file is a copy of.
type about struct {
	Sources map[string]outdir.Listing `json:"sources"` // by the path of the copy
}

// Tables returns the tables in a study's output folder, by name.
func Tables(out string) (map[string]outdir.Listing, error) {
	m, err := outdir.ReadManifest(out)
	if err != nil {
		return nil, err
	}
	tables := map[string]outdir.Listing{}
	for _, f := range m.Files {
		name := strings.TrimSuffix(filepath.Base(f.Path), ".parquet")
		if (datasets.Table[any]{Name: name}).File() == f.Path {
			tables[name] = f
		}
	}
	return tables, nil
}

// Write copies the named tables of out, or all, into dir, and returns the paths
// of the copies. Earlier copies in dir stay if they are of tables as they now are.
func Write(ctx context.Context, out, dir, format string, names []string,
	warn func(string)) ([]string, error) {
	tables, err := Tables(out)
	if err != nil {
		return nil, err
	}
	valid := slices.Sorted(maps.Keys(tables))
	if len(valid) == 0 {
		return nil, fault.Inputf("%s: has no tables; name the folder of `dtalab run` with --out", out)
	}
	if len(names) == 0 {
		names = valid
	}
	f, err := openFolder(out, dir, tables)
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		source, ok := tables[name]
		if !ok {
			return nil, fault.Inputf("%s has no table %q; %s", out, name, fault.Suggest(name, valid))
		}
		file := name + "." + format
		f.files[file], f.Sources[file] = outdir.Stream(file, convert(out, source, format)), source
		paths = append(paths, filepath.Join(dir, file))
	}
	return paths, f.publish(ctx, warn)
}

// Retire removes, from their usual places, the exports of tables that have changed.
func Retire(ctx context.Context, out string, warn func(string)) error {
	tables, err := Tables(out)
	if err != nil {
		return err
	}
	for _, format := range Formats() {
		dir := Folder(out, format)
		_, stale := readFolder(dir)
		maps.DeleteFunc(stale, func(_ string, of outdir.Listing) bool { return isCurrent(of, tables) })
		if len(stale) == 0 {
			continue
		}
		f, err := openFolder(out, dir, tables)
		if err == nil {
			err = f.publish(ctx, warn)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isCurrent(source outdir.Listing, tables map[string]outdir.Listing) bool {
	return slices.Contains(slices.Collect(maps.Values(tables)), source)
}

// A folder is the copies that a directory should hold.
type folder struct {
	dir   string
	files map[string]outdir.File
	about
}

// readFolder returns no sources if dir has no manifest of exports.
func readFolder(dir string) (*outdir.Manifest, map[string]outdir.Listing) {
	var described about
	m, err := outdir.ReadManifest(dir)
	if err != nil || m.Decode(&described) != nil {
		return nil, nil
	}
	return m, described.Sources
}

// openFolder starts with the earlier copies that are current and intact. One that
// was edited or deleted is the user's business, until it is asked for again.
func openFolder(out, dir string, tables map[string]outdir.Listing) (*folder, error) {
	f := &folder{dir, map[string]outdir.File{}, about{map[string]outdir.Listing{}}}
	m, sources := readFolder(dir)
	if sources == nil {
		return f, nil
	}
	missing, changed, err := m.Verify()
	for _, listed := range m.Files {
		source, format := sources[listed.Path], strings.TrimPrefix(filepath.Ext(listed.Path), ".")
		if formats[format] != nil && isCurrent(source, tables) &&
			!slices.Contains(slices.Concat(missing, changed), listed.Path) {
			file := outdir.Stream(listed.Path, convert(out, source, format))
			file.Listing = listed // with its digest known, it is not converted again
			f.files[listed.Path], f.Sources[listed.Path] = file, source
		}
	}
	return f, err
}

func (f *folder) publish(ctx context.Context, warn func(string)) error {
	pub := outdir.Publication{Dir: f.dir, About: f.about, Command: "export", Warn: warn}
	for _, name := range slices.Sorted(maps.Keys(f.files)) {
		pub.Files = append(pub.Files, f.files[name])
	}
	changes, err := outdir.PublishDerived(ctx, pub)
	if err == nil && len(changes.Removed) > 0 {
		warn(fmt.Sprintf("removed from %s the exports of tables that have changed (%s); "+
			"`dtalab export` makes new ones", f.dir, humanize.List(changes.Removed, 3)))
	}
	return err
}

// convert refuses a table that is not as the manifest lists it.
func convert(out string, source outdir.Listing, format string) func(io.Writer) error {
	return func(w io.Writer) error {
		f, err := datasets.Folder(out).Open(source.Path)
		if err != nil {
			return fmt.Errorf("%w; `dtalab run` restores it", err)
		}
		defer f.Close()
		intact, err := source.Matches(f)
		if err != nil {
			return err
		}
		if !intact {
			return fmt.Errorf("%s has been changed; `dtalab run` restores it", f.Name())
		}
		return formats[format](w, f, source.Size)
	}
}
