PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALLED := $(VENV)/.installed
DEV_INSTALLED := $(VENV)/.dev-installed

.PHONY: demo test lint wheel-check bench

demo: $(INSTALLED)
	$(BIN)/grader host --demo

# Many tests start the command, which would compile the source each time where Python may not write bytecode.
test: $(DEV_INSTALLED)
	$(BIN)/python -m compileall -q grader
	$(BIN)/pytest -q -n auto

lint: $(DEV_INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-check: $(DEV_INSTALLED)
	bash .ci/check-wheel $(abspath $(BIN))/python

bench: $(DEV_INSTALLED)
	$(BIN)/python -m compileall -q grader
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(DEV_INSTALLED): pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ $(INSTALLED)
