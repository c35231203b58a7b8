// Dist builds the release archives, the wheels for Python, and their SHA256SUMS. From the repository's root:
//
//	go run ./scripts/dist [-out DIR] [OS/ARCH...]
//
// The same source and Go version give the same bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// companions are the patterns of the files that go with the program.
var companions = []string{
	"LICENSE", "README.md", "pipeline.yaml", "docs/*.*", "examples/*.*", "examples/python/*.py", "examples/python/*.yaml",
}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the folder for the archives")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = slices.Sorted(maps.Keys(platforms))
	}
	if err := run(*out, targets); err != nil {
		log.Fatal("dist: ", err)
	}
}

func run(out string, targets []string) error {
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	files, err := readAll(companions...)
	if err != nil {
		return err
	}
	var sums bytes.Buffer
	write := func(name string, data []byte, err error) error {
		if err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(out, name))
		return os.WriteFile(filepath.Join(out, name), data, 0o666)
	}
	for _, target := range targets {
		system, arch, _ := strings.Cut(target, "/")
		program, notices, err := build(system, arch)
		if err == nil {
			all := append(slices.Clip(files), notices, program)
			err = write(pack("dtalab-"+system+"-"+arch, all, system == "windows"))
		}
		if licence := files[0]; err == nil && platforms[target] != nil {
			err = write(wheel(target, program, licence, notices))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

// readAll returns the files that match some patterns, in their order.
func readAll(patterns ...string) (files []file, err error) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern) // the patterns are well formed
		if len(paths) == 0 {
			return nil, fmt.Errorf("no %s; run this in the repository's root", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			files = append(files, file{filepath.ToSlash(path), 0o644, data})
		}
	}
	return files, nil
}

// build returns the program for a system, and the notices of its libraries.
func build(system, arch string) (program, notices file, err error) {
	goTool := func(args ...string) ([]byte, error) {
		cmd := exec.Command("go", args...)
		cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+system, "GOARCH="+arch, "CGO_ENABLED=0"), os.Stderr
		return cmd.Output()
	}
	program, notices = file{name: "dtalab", mode: 0o755}, file{name: "LICENSES-OF-LIBRARIES.txt", mode: 0o644}
	if system == "windows" {
		program.name += ".exe"
	}
	if notices.data, err = licences(goTool); err != nil {
		return program, notices, err
	}
	temp, err := os.MkdirTemp("", "dtalab-dist-")
	if err != nil {
		return program, notices, err
	}
	defer os.RemoveAll(temp)
	path := filepath.Join(temp, program.name)
	if _, err = goTool("build", "-trimpath", "-ldflags=-s -w", "-o", path, "."); err == nil {
		program.data, err = os.ReadFile(path)
	}
	return program, notices, err
}

// licences returns the notices of Go and of the modules in the program, which
// their licences require to go with a binary.
func licences(goTool func(...string) ([]byte, error)) ([]byte, error) {
	const format = `{{if .Standard}}Go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	listing, err := goTool("list", "-deps", "-f", format, ".")
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(string(listing)))) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if name := strings.ToUpper(entry.Name()); entry.Type().IsRegular() && licenceName.MatchString(name) {
				data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
				if err != nil {
					return nil, err
				}
				fmt.Fprintf(&text, "==== %s: %s ====\n\n%s\n", module, entry.Name(), data)
			}
		}
	}
	return text.Bytes(), nil
}

var licenceName = regexp.MustCompile(`^((UN)?LICEN[CS]E|COPYING|NOTICE)`)
