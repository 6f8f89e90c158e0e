"""Print what the package needs to build and run, and the named dependency groups, for ``pip install -r``.

With ``--oldest`` first: nothing for the build, and the least version that the package claims of all it needs to run.
With ``--run``: only what it needs to run.
"""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())
groups, needs = sys.argv[1:], project["project"]["dependencies"]
if groups[:1] == ["--oldest"]:
    groups, needs = groups[1:], [need.replace(">=", "==").replace("~=", "==") for need in needs]
elif groups == ["--run"]:
    groups = []
else:
    needs = [*project["build-system"]["requires"], "ninja", "patchelf; sys_platform == 'linux'", *needs]
print(*needs, *(need for group in groups for need in project["dependency-groups"][group]), sep="\n")
