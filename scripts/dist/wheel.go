package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// platforms gives the tags of the systems on which a target's program runs. It is linked statically,
// so any C library will do.
var platforms = map[string][]string{
	"darwin/amd64":  {"macosx_12_0_x86_64"},
	"darwin/arm64":  {"macosx_12_0_arm64"},
	"linux/amd64":   {"manylinux2014_x86_64", "musllinux_1_1_x86_64"},
	"linux/arm64":   {"manylinux2014_aarch64", "musllinux_1_1_aarch64"},
	"windows/amd64": {"win_amd64"},
	"windows/arm64": {"win_arm64"},
}

// wheel returns the Python package with a program as its script, which pip puts on the PATH. It is
// written here and not by hatchling, so that a release needs only Go. The format is that of PEP 427.
func wheel(target string, program file, licences ...file) (name string, data []byte, err error) {
	project, err := os.ReadFile("python/pyproject.toml")
	if err != nil {
		return "", nil, err
	}
	version, metadata := metadataOf(string(project))
	release := "dtalab-" + version
	info := release + ".dist-info/"

	files, err := readAll("python/src/dtalab/*.py", "python/src/dtalab/py.typed")
	if err != nil {
		return "", nil, err
	}
	for i := range files {
		files[i].name = strings.TrimPrefix(files[i].name, "python/src/")
	}
	files = append(files, file{release + ".data/scripts/" + program.name, program.mode, program.data})
	for _, f := range licences {
		files = append(files, file{info + "licenses/" + f.name, f.mode, f.data})
		metadata += "License-File: " + f.name + "\n"
	}
	about := "Wheel-Version: 1.0\nGenerator: dtalab\nRoot-Is-Purelib: false\n"
	for _, platform := range platforms[target] {
		about += "Tag: py3-none-" + platform + "\n"
	}
	files = append(files, file{info + "METADATA", 0o644, []byte(metadata)}, file{info + "WHEEL", 0o644, []byte(about)})

	var record []byte
	for _, f := range files {
		sum := sha256.Sum256(f.data)
		record = fmt.Appendf(record, "%s,sha256=%s,%d\n", f.name, base64.RawURLEncoding.EncodeToString(sum[:]), len(f.data))
	}
	files = append(files, file{info + "RECORD", 0o644, append(record, info+"RECORD,,\n"...)})

	var archive bytes.Buffer
	err = writeZip(&archive, "", files)
	return release + "-py3-none-" + strings.Join(platforms[target], ".") + ".whl", archive.Bytes(), err
}

var quoted = regexp.MustCompile(`"([^"]*)"`)

// metadataOf turns pyproject.toml into a wheel's METADATA. It knows only keys that stand on one line,
// and `make test-python` compares its result with hatchling's.
func metadataOf(project string) (version, metadata string) {
	fields := map[string]string{
		"name": "Name", "version": "Version", "description": "Summary", "license": "License-Expression",
		"requires-python": "Requires-Python", "dependencies": "Requires-Dist",
	}
	metadata, section := "Metadata-Version: 2.4\n", ""
	for line := range strings.Lines(project) {
		key, values, assigns := strings.Cut(strings.TrimSpace(line), " = ")
		isExtra := assigns && section == "[project.optional-dependencies]"
		if strings.HasPrefix(key, "[") {
			section = key
		} else if isExtra {
			metadata += "Provides-Extra: " + key + "\n"
		}
		for _, value := range quoted.FindAllStringSubmatch(values, -1) {
			if isExtra {
				metadata += fmt.Sprintf("Requires-Dist: %s; extra == '%s'\n", value[1], key)
			} else if section == "[project]" && fields[key] != "" {
				metadata += fields[key] + ": " + value[1] + "\n"
			}
			if section == "[project]" && key == "version" {
				version = value[1]
			}
		}
	}
	return version, metadata
}
