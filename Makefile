PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint reference

demo: .venv/installed
	$(BIN)/heatsteps solve examples/fin-pin-convecting-tip.toml -o build/demo.html
	@echo "Open build/demo.html in a browser."

test: demo .venv/installed-test
	$(BIN)/pytest -n auto

lint: .venv/installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

reference: .venv/installed-test
	$(BIN)/python -m heatsteps.publish.reference.models docs/models
	$(BIN)/python -m heatsteps.publish.reference.correlations docs/correlations.md
	$(BIN)/python -m heatsteps.publish.notebook.course notebooks

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
