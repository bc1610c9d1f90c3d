PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed
INSTALLED_DEV := .venv/.installed-dev

# The test tools are compiled on first use, which is a minute sooner than compiling all of them as they install.
unexport PYTHONDONTWRITEBYTECODE

PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder
QUICK := rules promises screening methods study test_cli.py test_summary.py test_layers.py test_docs.py
LOWEST ?= .venv/lowest
# These reach every dependency.
LOWEST_TESTS ?= study publish importers methods promises test_cli.py test_destination.py test_scratch.py

.PHONY: run quick test lowest lint lint-python lint-sql dbt-tests browser

run: $(INSTALLED)
	$(BIN)/cohortcast build seeds/example --out results

# For daily work: the rules, the reader and the promises, without the real studies or the SQL linter.
quick: browser lint-python
	$(PYTEST) $(addprefix tests/python/,$(QUICK)) --deselect tests/python/study/test_real_studies.py

test: $(INSTALLED_DEV)
	$(MAKE) -j3 browser lint dbt-tests
	$(PYTEST)

# Tests the lowest version of each dependency that pyproject.toml allows, in an environment of its own.
lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) .ci/lowest.py > $(LOWEST)/constraints.txt
	$(LOWEST)/bin/pip install --quiet --disable-pip-version-check --no-compile --constraint $(LOWEST)/constraints.txt \
		--editable . pytest pytest-xdist hypothesis playwright
	$(LOWEST)/bin/pytest $(addprefix tests/python/,$(LOWEST_TESTS)) --ignore tests/python/publish/test_report.py \
		--ignore tests/python/publish/test_drivers.py -k 'not real'

browser: $(INSTALLED_DEV)
	.ci/chromium --install

dbt-tests: $(INSTALLED_DEV)
	$(BIN)/dbt build --quiet

lint: lint-python lint-sql

lint-python: $(INSTALLED_DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-sql: $(INSTALLED_DEV)
	$(BIN)/sqlfluff lint models tests/data

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Cohortcast needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

$(INSTALLED_DEV): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile --editable '.[dev]'
	@touch $@ $(INSTALLED)
