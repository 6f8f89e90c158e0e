#!/bin/sh
# Print the program that installs from conda-forge.
command -v micromamba || command -v mamba || command -v conda || {
    echo "This takes programs from conda-forge: install micromamba, mamba or conda, and put it on PATH." >&2
    exit 1
}
