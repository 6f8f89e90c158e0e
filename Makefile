# make demo | test | lint | bench. Each installs what it lacks, into .venv and, on Debian and Ubuntu, by apt-get.
PYTHON ?= python3
VENV := $(CURDIR)/.venv
export PATH := $(VENV)/bin:$(PATH)
# Options for meson, such as -Dinteger8=false, which halves the build.
MESON_OPTIONS ?=

.PHONY: demo install test lint bench docs clean
.NOTPARALLEL:

demo: install
	.venv/bin/python examples/main_job/demo.py

install: .venv/needs-build
	.venv/bin/python -m pip install -q --no-build-isolation --no-deps --force-reinstall -Cbuild-dir=build/package \
	    $(addprefix -Csetup-args=,$(MESON_OPTIONS)) .

test: .venv/needs-test install
	.venv/bin/pytest -q -n auto

# mypy reads the installed package, since part of it is derived by the build.
lint: .venv/needs-lint .venv/needs-test install
	.venv/bin/ruff check -q .
	.venv/bin/ruff format -q --check .
	.venv/bin/fortitude check
	cd build && mypy --config-file ../pyproject.toml -p pyshim
	.venv/bin/mypy tools

bench: .venv/needs-bench install
	.venv/bin/python benchmarks/run.py $(SUITES)

docs: install
	.venv/bin/pyshim routines --markdown > docs/routines.md

clean:
	rm -rf build dist

.venv/needs-%: pyproject.toml tools/setup.sh
	PYTHON=$(PYTHON) tools/setup.sh $*
	test -x .venv/bin/python || $(PYTHON) -m venv .venv
	$(PYTHON) tools/requirements.py $(filter-out build,$*) > .venv/requirements.txt
	.venv/bin/python -m pip install -q -r .venv/requirements.txt
	touch $@
