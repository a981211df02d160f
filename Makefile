PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
OLDEST ?= $(VENV)/oldest
JOBS ?= auto

.PHONY: demo test test-oldest lint lint-js gallery check-gallery check-docs fixtures finished-fixtures bench

demo: $(READY)
	mkdir -p out
	$(BIN)/edgecasing case fixtures/finished/lattice.pdf -o out/lattice-cased.pdf
	$(BIN)/edgecasing render fixtures/k7.json -o out/k7.svg -o out/k7.pdf
	@echo "Wrote out/lattice-cased.pdf, out/k7.svg and out/k7.pdf"

test: $(READY)
	$(BIN)/pytest -q -n $(JOBS)

test-oldest: $(OLDEST)/.ready
	$(OLDEST)/bin/pytest -q -n $(JOBS)

# mypy cannot follow the mapping of our folders into one package, so it checks a copy laid out as installed.
lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf $(VENV)/typed && mkdir $(VENV)/typed
	cp -R package $(VENV)/typed/edgecasing && cp -R drawings solvers renderer figures app $(VENV)/typed/edgecasing
	$(BIN)/mypy $(VENV)/typed/edgecasing

lint-js: node_modules/.package-lock.json
	npm run --silent lint

gallery: $(READY)
	$(BIN)/edgecasing gallery
	$(BIN)/edgecasing gallery docs/figures/manifest.toml

check-gallery: $(READY)
	$(BIN)/edgecasing gallery --check
	$(BIN)/edgecasing gallery docs/figures/manifest.toml --check

check-docs: $(READY)
	$(BIN)/python tests/check_docs.py

fixtures: $(READY)
	PYTHONPATH=fixtures $(BIN)/python -m generators.catalogue

# These need pdfLaTeX, poppler and Graphviz, and vary with their versions.
finished-fixtures: $(READY)
	PYTHONPATH=fixtures $(BIN)/python -m generators.finished

# make bench ONLY="command growth" runs just those parts.
bench: $(READY)
	$(BIN)/python benchmarks/run.py $(ONLY)

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -c constraints.txt -e ".[dev]"
	touch $@

# Each lower bound of a dependency, and that of matplotlib, is taken as the exact version.
$(OLDEST)/.ready: pyproject.toml
	$(PYTHON) -m venv --clear $(OLDEST)
	sed -nE 's/^( +|matplotlib = \[)"([A-Za-z0-9._-]+)>=([0-9.]+).*/\2==\3/p' $< > $(OLDEST)/bounds.txt
	$(OLDEST)/bin/pip install -q -c $(OLDEST)/bounds.txt -e ".[dev]"
	touch $@

node_modules/.package-lock.json: package-lock.json
	npm ci --silent
