PYTHON ?= python3
ifeq ($(OS),Windows_NT)
PYTHON = python
BIN = .venv/Scripts
else
BIN = .venv/bin
endif

.PHONY: demo test lint check-bank release-check bench

demo: .venv/installed
	$(BIN)/examsmith demo examsmith-demo

test: .venv/installed-dev
	$(BIN)/python -m pytest -q -n auto --dist worksteal

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

check-bank: .venv/installed
	$(BIN)/examsmith check --draws 1000

# For larger classes too: make bench LARGE="10000 50000"
bench: .venv/installed
	$(BIN)/python benchmarks/speed.py --large $(LARGE)
	$(BIN)/python benchmarks/beam_speed.py

release-check:
	$(PYTHON) tests/release/check.py

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
