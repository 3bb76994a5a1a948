PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: run test test-slow test-all lint bench install constraints

# Start the demo.
run: .venv/.installed
	@$(BIN)/python -m rbcweb.catalogues
	@exec $(BIN)/rbcweb demo --port $(PORT)

# Run the quick tests, or some: make test TESTS="tests/calc -k equity"
test: install
	$(PYTEST) -m "not slow" $(TESTS)

# Run what `make test` leaves out: the slow tests, and the property tests on many more examples.
test-slow: install
	$(PYTEST) -m "slow or hypothesis" --hypothesis-profile thorough $(TESTS)

# Run both.
test-all: install
	$(PYTEST) --hypothesis-profile thorough $(TESTS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Measure speed and memory, or some rows: make bench BENCH="calc upload". Fails if a target is missed.
bench: .venv/.installed-bench
	$(BIN)/python -m bench $(BENCH)

# Install the product and the development tools into .venv.
install: .venv/.installed-dev

# Pin the newest versions that pyproject.toml allows, with markers where a platform or a Python needs another.
# To keep the pins that still fit: make constraints UPGRADE=
UPGRADE ?= --upgrade
constraints:
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && \
	$(PYTHON) -m venv "$$scratch" && \
	"$$scratch/bin/pip" install --quiet uv && \
	"$$scratch/bin/uv" pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 $(UPGRADE) \
		--no-python-downloads --no-header --no-annotate --output-file constraints.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("rbcweb needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing rbcweb into .venv..."
	@$(INSTALL) .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing rbcweb and its development tools into .venv..."
	@$(INSTALL) '.[dev]'
	@touch $@ .venv/.installed

.venv/.installed-bench: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing rbcweb and what it is measured against into .venv..."
	@$(INSTALL) '.[bench]'
	@touch $@ .venv/.installed
