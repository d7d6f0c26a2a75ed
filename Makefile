PYTHON ?= python3
ifeq ($(OS),Windows_NT)
PYTHON = python
BIN = .venv/Scripts
else
BIN = .venv/bin
endif

.PHONY: demo test lint check-bank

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

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[dev]"
	touch $@
