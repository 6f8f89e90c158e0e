# make demo | test | lint | bench. Each installs what it lacks, into .venv and, on Debian and Ubuntu, by apt-get.
PYTHON ?= python3
VENV := $(CURDIR)/.venv
export PATH := $(VENV)/bin:$(PATH)
# Options for meson, such as -Dinteger8=false, which halves the build.
MESON_OPTIONS ?=

.PHONY: demo install test lint bench docs site pin clean
.PHONY: test-compilers test-flang test-aarch64 test-oldest test-windows test-ifx wheel conda
.PHONY: test-long test-sanitized install-sanitized
.NOTPARALLEL:

demo: install
	.venv/bin/python examples/main_job/demo.py

# Meson keeps the compilers that it found first, so a change of them starts the build afresh.
install: .venv/needs-build
	@compilers=$$($${FC:-gfortran} --version && $${CC:-cc} --version) && note=build/package/compilers.txt && \
	    if [ -f $$note ] && [ "$$compilers" != "$$(cat $$note)" ]; then rm -rf build/package; fi && \
	    mkdir -p build/package && echo "$$compilers" >$$note
	.venv/bin/python -m pip install -q --no-build-isolation --no-deps --force-reinstall -Cbuild-dir=build/package \
	    $(addprefix -Csetup-args=,$(MESON_OPTIONS)) .

test: .venv/needs-test install
	.venv/bin/pytest -q -n auto

test-long: .venv/needs-test install
	PYSHIM_TEST_VALUES=1e8 PYSHIM_TEST_EFFORT=$${PYSHIM_TEST_EFFORT:-10} .venv/bin/pytest -q -n auto tests/trust

# A second copy of the package, with bounds checks and sanitizers. Python itself has none, so their runtime is preloaded.
SANITIZED := $(CURDIR)/build/sanitized
install-sanitized: .venv/needs-build
	.venv/bin/python -m pip install -q --no-build-isolation --no-deps --upgrade --target $(SANITIZED)/site \
	    -Cbuild-dir=$(SANITIZED)/objects -Csetup-args=-Db_sanitize=address,undefined -Csetup-args=-Db_lundef=false \
	    -Csetup-args=-Dfortran_args="-g1 -fcheck=bounds,do,mem,pointer" -Csetup-args=-Dc_args=-g1 \
	    $(addprefix -Csetup-args=,$(MESON_OPTIONS)) .

# The tests that link statically, clear the environment or cap the address space cannot have that runtime.
UNSANITIZABLE := linking.py or own_routines_win or linking.md or static or own_copies or config_gives_the_flags or link_line or cannot_be_allocated
TESTS ?= -n auto
test-sanitized: .venv/needs-test install-sanitized
	PYTHONPATH=$(SANITIZED)/site PYSHIM_TEST_EFFORT=$${PYSHIM_TEST_EFFORT:-3} \
	    LD_PRELOAD=$$(gfortran -print-file-name=libasan.so):$$(gfortran -print-file-name=libubsan.so) \
	    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:max_allocation_size_mb=2100 \
	    UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 \
	    .venv/bin/pytest -q --capture=sys -k "not ($(UNSANITIZABLE))" $(TESTS)

# mypy reads the installed package, since part of it is derived by the build.
lint: .venv/needs-lint .venv/needs-test install
	.venv/bin/ruff check -q .
	.venv/bin/ruff format -q --check .
	.venv/bin/fortitude check
	cd build && mypy --config-file ../pyproject.toml -p pyshim
	cd build && mypy --config-file ../pyproject.toml ../tools

bench: .venv/needs-bench install
	.venv/bin/python benchmarks/run.py $(SUITES)

docs: install
	.venv/bin/pyshim routines --markdown > docs/routines.md

site: .venv/needs-test .venv/needs-site install
	cd tools && ../.venv/bin/python -m manual
	.venv/bin/mkdocs build

pin: .venv/needs-test install
	PYSHIM_PIN=1 .venv/bin/pytest -q tests/promises

# Other compilers, machines and versions; see CONTRIBUTING.md.
test-compilers: install
	TESTS="$(TESTS)" tools/check_compilers.sh $(COMPILERS)

test-flang test-aarch64: test-%: install
	tools/setup.sh $*
	tools/compare_builds.sh $*

test-windows: install
	tools/setup.sh windows
	tools/windows.sh

test-ifx: .venv/needs-test install
	tools/ifx.sh

wheel: .venv/needs-wheel
	tools/wheel.sh

conda: .venv/needs-build
	tools/conda.sh

test-oldest: .venv/needs-test wheel
	$(PYTHON) tools/requirements.py --oldest test > build/oldest.txt
	build/wheel-venv/bin/python -m pip install -q -r build/oldest.txt
	PATH="$(CURDIR)/build/wheel-venv/bin:$$PATH" pytest -q -n auto

clean:
	rm -rf build dist

.venv/needs-%: pyproject.toml tools/setup.sh
	PYTHON=$(PYTHON) tools/setup.sh $*
	test -x .venv/bin/python || $(PYTHON) -m venv .venv
	$(PYTHON) tools/requirements.py $(filter-out build,$*) > .venv/requirements.txt
	.venv/bin/python -m pip install -q -r .venv/requirements.txt
	touch $@
