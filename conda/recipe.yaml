# `make conda` builds this. It first fetches the grammars.
package:
  name: pyshim
  version: 0.1.0

source:
  - path: ..
  - path: ../build/conda/grammars
    target_directory: grammars
    use_gitignore: false

build:
  script:
    - $PYTHON -m pip install --no-build-isolation --no-deps . grammars/*.whl
  python:
    entry_points:
      - pyshim = pyshim.cli:main

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('fortran') }}
    - ${{ stdlib('c') }}
    - pkg-config
    - ninja
  host:
    - python
    - pip
    - meson-python >=0.18
    - numpy >=2
    - openblas
  run:
    - python
    - numpy >=1.26.1
    - libopenblas
    - tree_sitter >=0.25
    - tree-sitter-c >=0.24.1,<0.25

tests:
  - python:
      imports: [pyshim, pyshim.g05, pyshim.imsl]
      pip_check: false
  - requirements:
      run: [gfortran, conda-gcc-specs]
    files:
      source: [tests/portability/check_toolchain.py, examples/main_job/]
    script:
      - python tests/portability/check_toolchain.py
      - pyshim scan examples/main_job
      - python examples/main_job/demo.py

about:
  summary: The random number routines of NAG's chapter G05 and of IMSL, open and fast, for Fortran and Python
  license: BSD-3-Clause AND MIT
  license_file: [LICENSE, THIRD_PARTY.md]
