"""Print what the package needs to build and run, and the named dependency groups, for ``pip install -r``."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())
needs = [*project["build-system"]["requires"], "ninja", "patchelf", *project["project"]["dependencies"]]
print(*needs, *(need for group in sys.argv[1:] for need in project["dependency-groups"][group]), sep="\n")
