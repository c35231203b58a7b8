# The first targets need only Go and make. `make help` says what the others need.
export CGO_ENABLED := 0

DTALAB := bin/dtalab
VENV := .venv
LINTER := bin/golangci-lint-v2.15.0
APIDIFF := bin/apidiff-v0.0.0-20261211212107-2c960c75c82f
CHECK_TAGS := browser,compat,crossarch,faults,install,latex,shops,slurm,wine
EXAMPLE_MODULES := $(dir $(wildcard examples/*/go.mod))
PYTHON_FOLDERS := $(sort $(dir $(wildcard bench/*/*.py checks/*/*.py examples/*.py examples/*/*.py python/*.py python/src/*/*.py)))

# Every target named test-... is a check, which .ci/run runs in the order of this file.
CHECKS := $(shell sed -n 's/^\(test-[a-z0-9]*\):.*/\1/p' Makefile)

.PHONY: help build reproduce quick study test install dist clean distclean lint bench grid fuzz
.PHONY: bench-paths bench-schedule bench-python bench-reading bench-tuner list-checks $(CHECKS)

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z0-9-]+:.*## / { printf "  %-13s %s\n", $$1, $$2 }' Makefile

build: ## build bin/dtalab
	go build -o $(DTALAB) .

reproduce: build ## regenerate the whole paper in out/; ARGS='--seed 2' passes flags on
	$(DTALAB) run $(ARGS)

quick: build ## the same on few instances, in a few seconds
	$(DTALAB) run --quick $(ARGS)

study: build ## the paper, and five tunings of each of ATA's configurations, in out-study/
	$(DTALAB) run -c study.yaml --out out-study $(ARGS)

test: ## run the tests
	go test ./...

install: ## put dtalab in Go's bin folder, or in GOBIN
	go install .

dist: ## write archives and Python wheels for Linux, macOS and Windows to dist/
	go run ./scripts/dist

clean: ## remove the outputs and programs, and keep the cache
	rm -rf out out-study out-grid out-ci bin dist

distclean: clean ## remove the cache and the Python packages too
	rm -rf .dtalab-cache $(VENV) .mypy_cache .ruff_cache

lint: $(LINTER) $(VENV)/installed ## gofmt, go vet, golangci-lint, ruff and mypy (Python)
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	set -e; for module in . $(EXAMPLE_MODULES); do \
		(cd $$module; go mod tidy -diff; go vet -tags $(CHECK_TAGS) ./...; \
		$(abspath $(LINTER)) run --build-tags $(CHECK_TAGS) ./...); \
	done
	$(VENV)/bin/ruff check $(PYTHON_FOLDERS)
	$(VENV)/bin/ruff format --check $(PYTHON_FOLDERS)
	set -e; for folder in $(PYTHON_FOLDERS); do \
		MYPYPATH=python/src $(VENV)/bin/mypy --strict --ignore-missing-imports $$folder*.py; \
	done

bench: build $(VENV)/installed ## time the simulator beside plain Go, Numba and SimPy (Python)
	go run ./bench/speed -python $(VENV)/bin/python -dtalab $(CURDIR)/$(DTALAB) $(ARGS)

bench-paths: ## what real shops cost the simulator; ARGS='-commit HEAD~1' also compares with a commit
	go run ./bench/paths $(ARGS)

bench-reading: ## the time and memory of reading a million orders, beside an earlier commit (git)
	go run ./bench/reading $(ARGS)

bench-python: build $(VENV)/installed ## steps a second and memory of the Gymnasium environment (Python, Linux)
	go build -o bin/pipes ./bench/environment
	DTALAB=$(CURDIR)/$(DTALAB) PYTHONPATH=python/src $(VENV)/bin/python bench/environment/steps.py bin/pipes

bench-schedule: ## the search beside the last release, on the outside files in FOLDER=...
	go run ./bench/schedule $(ARGS) $(FOLDER) $(PARTS)

bench-tuner: build $(VENV)/installed ## the race beside Optuna's TPE and CMA-ES (Python)
	$(VENV)/bin/pip install -q -r bench/tuner/requirements.txt
	go build -o bin/tuner ./bench/tuner
	$(VENV)/bin/python bench/tuner/compare.py $(CURDIR)/$(DTALAB) bin/tuner

grid: ## BATCH against the paper's best over many shops; LISTS='a.csv b.csv' adds order lists
	go run ./bench/grid $(ARGS) $(LISTS)

fuzz: ## fuzz the readers of order lists and of studies, a minute each
	go test -run '^$$' -fuzz FuzzParse -fuzztime 1m ./datasets/orders
	go test -run '^$$' -fuzz FuzzLoad -fuzztime 1m ./stages/internal/config

list-checks:
	@echo $(CHECKS)

test-faults: ## kills, full disks, runs at once, and edits to the code (Linux, strace)
	go test -tags faults -count=1 -timeout 20m ./checks/faults

test-install: ## go install, the archives, and the example module (git); TARGETS=linux/amd64 builds fewer
	go test -tags install -count=1 ./checks/install
	checks/install/check.sh $(TARGETS)

test-compat: $(APIDIFF) ## what worked in the last release still does (git, with the history)
	APIDIFF=$(CURDIR)/$(APIDIFF) go test -tags compat -count=1 -timeout 20m ./checks/compat

test-windows: ## the main commands of the program for Windows (Wine, MinGW)
	checks/windows/wine.sh go test -tags wine -count=1 -timeout 20m ./checks/windows

test-examples: ## the tests of the modules in examples/
	set -e; for module in $(EXAMPLE_MODULES); do (cd $$module; go test ./...); done

test-python: build $(VENV)/installed ## the Python package, its faults, its wheel and its walk-through (Python, R, git, Linux)
	DTALAB=$(CURDIR)/$(DTALAB) $(VENV)/bin/pytest -q -p no:cacheprovider python $(ARGS)

test-interop: build $(VENV)/installed ## pandas, polars, DuckDB, SciPy and R read and check the tables (Python, R)
	$(VENV)/bin/python checks/interop/check.py $(DTALAB)

test-shops: build $(VENV)/installed ## a separate script costs the example workbook's schedules (Python)
	$(VENV)/bin/python checks/shops/check.py $(DTALAB)

test-browser: ## the pages at 1280 and 390 px (Chromium)
	go test -tags browser -count=1 ./checks/browser

test-latex: ## the reports' LaTeX tables compile (pdflatex, xelatex)
	go test -tags latex -count=1 ./checks/latex

test-arm64: ## the same datasets on arm64, and a build for macOS (qemu-user)
	go test -tags crossarch -count=1 -timeout 20m ./checks/arm64

test-slurm: ## the Slurm executor on a real two-node cluster (root, slurm-wlm, munge, parallel)
	checks/slurm/cluster.sh go test -tags slurm -count=1 ./checks/slurm

# These are built outside the module, so that they stay out of go.mod.
$(LINTER):
	GOBIN=$(CURDIR)/bin go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(patsubst bin/golangci-lint-%,%,$@)
	mv bin/golangci-lint $@

$(APIDIFF):
	GOBIN=$(CURDIR)/bin go install golang.org/x/exp/cmd/apidiff@$(patsubst bin/apidiff-%,%,$@)
	mv bin/apidiff $@

$(VENV)/installed: checks/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@
