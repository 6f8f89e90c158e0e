name: ci
on: [push, pull_request]
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        target: [test lint, test-ifx, test-windows, wheel, conda]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: mamba-org/setup-micromamba@v2
      - run: make ${{ matrix.target }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: ignore

  macos:
    runs-on: macos-14
    continue-on-error: true # it has never been run there
    env:
      FC: gfortran
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: |
          brew install gcc openblas pkgconf
          echo "PKG_CONFIG_PATH=$(brew --prefix openblas)/lib/pkgconfig" >>"$GITHUB_ENV"
          echo "MACOSX_DEPLOYMENT_TARGET=14.0" >>"$GITHUB_ENV"
      - run: make wheel
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: dist

  # What `make test-windows` has built and run under wine, on Windows itself.
  windows:
    needs: linux
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v4
        with:
          name: test-windows
          path: dist
      - shell: bash
        run: |
          python -m pip install dist/*.whl
          python tests/portability/check_windows.py
