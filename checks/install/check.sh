#!/bin/sh
# Gets dtalab in each way that a user can, and runs it away from the repository:
# as part of a user's own module, by go install in a clone, and from an archive.
# Needs git, tar and sha256sum. Arguments such as linux/amd64 limit the archives.
set -eu

repo=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# expect PATTERN FILE
expect() { grep -Eq -- "$1" "$2" || { cat "$2" >&2; fail "no line of $2 matches $1"; }; }

# refuse PATTERN FILE
refuse() { if grep -E -- "$1" "$2" >&2; then fail "a line of $2 matches $1"; fi; }

# edit EXPRESSION changes main.go and builds it.
edit() {
	sed "$1" main.go >edited
	if cmp -s edited main.go; then fail "$1 does not change main.go"; fi
	mv edited main.go
	go build
}

# quick_run PROGRAM FOLDER runs the built-in study in a new, empty folder.
quick_run() {
	mkdir "$2"
	cd "$2"
	"$1" run --quick >"$2.txt"
	expect '^report: ' "$2.txt"
	"$1" verify
}

echo "== an algorithm in a module of its own"
mkdir "$work/patient"
cd "$repo/examples/own-algorithm"
cp go.mod go.sum main.go pipeline.yaml "$work/patient"
cd "$work/patient"
go mod edit -replace "dtalab=$repo"
go build
./patient run --quick >run.txt
expect PATIENT run.txt
expect PATIENT out/reports/index.html
./patient verify --all
./patient compare "$repo/examples/orders.csv" --shop "$repo/examples/shop.yaml" >compare.txt
expect ' PATIENT ' compare.txt

echo "== a comment re-runs nothing"
edit 's|^func main|// A new comment.\
&|'
./patient run --quick >run.txt 2>progress.txt
expect '^tune: 0 run' progress.txt
refuse ': [1-9][0-9]* run' progress.txt

echo "== a change of its code re-runs only that algorithm"
edit 's|cost < least|cost <= least|'
./patient status --quick --all >status.txt
expect 'code: algorithm PATIENT' status.txt
refuse '/ATA' status.txt
./patient run --quick >run.txt 2>progress.txt
expect '^tune: 2 run, 2 cached' progress.txt # PATIENT and the table of parameters; not ATA or ATAc

echo "== go install in a clone"
git clone -q "file://$repo" "$work/clone"
cd "$work/clone"
GOBIN="$work/bin" go install .
cd "$work"
rm -rf clone
quick_run "$work/bin/dtalab" "$work/installed"

echo "== the archives"
cd "$repo"
go run ./scripts/dist -out "$work/dist" "$@"
cd "$work/dist"
sha256sum -c SHA256SUMS
[ $# -gt 0 ] || [ "$(wc -l <SHA256SUMS)" -eq 12 ] || fail "there are not six archives and six wheels"
native=dtalab-$(go env GOHOSTOS)-$(go env GOHOSTARCH)
tar -xzf "$native.tar.gz"
for file in LICENSE README.md LICENSES-OF-LIBRARIES.txt; do
	[ -s "$native/$file" ] || fail "the archive lacks $file"
done
quick_run "$work/dist/$native/dtalab" "$work/unpacked"

echo "ok"
