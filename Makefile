PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --disable-pip-version-check
# The recorded versions fit a platform if each has a wheel for it, so that nothing is compiled.
PINNED := --constraint constraints.txt --only-binary :all:

.PHONY: lab install test test-all lint notebooks browser-test release-test bench book constraints

lab: install
	$(BIN)/floodlab lab -- $(ARGS)

install: .venv/has-test

test: install
	$(BIN)/pytest -n 2 $(ARGS)

test-all: install
	$(BIN)/pytest -n 2 -m 'slow or not slow' $(ARGS)

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

notebooks: install
	$(BIN)/python tools/execute_notebooks.py $(ARGS)

browser-test: install book .venv/has-browser
	$(BIN)/pytest -n 0 tests/browser $(ARGS)

release-test: install
	$(BIN)/python tools/run_released_lessons.py

bench: .venv/has-bench
	$(BIN)/python -m benchmarks.speed

book: .venv/has-book
	$(BIN)/python tools/build_book.py

# Install the newest libraries afresh, and record their versions only if all the tests pass.
constraints:
	rm -rf .venv
	$(MAKE) PINNED= lint test-all .venv/has-browser .venv/has-bench .venv/has-book
	$(BIN)/python -c 'import platform as p; print("# These versions pass the tests on", p.system(), "with Python", p.python_version() + ". To refresh them: make constraints")' >constraints.txt
	$(BIN)/pip list --format=freeze --exclude-editable --exclude pip --exclude setuptools >>constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "floodlab needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

# An environment that uv has made has no pip.
$(BIN)/pip: | $(BIN)/python
	$(BIN)/python -m ensurepip --default-pip

# Each marker file stands for one extra of pyproject.toml.
.venv/has-%: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) $(PINNED) -e '.[$*]' || { \
		echo 'The versions in constraints.txt do not fit this platform. Installing the newest.'; \
		$(INSTALL) -e '.[$*]'; }
	touch $@
