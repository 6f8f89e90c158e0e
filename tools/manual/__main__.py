"""Lay out the pages of the site in build/site-pages, as they lie in the repository, for MkDocs to read."""

import re
import shutil
import subprocess
import sys
import tempfile

import pyshim
from manual.routine_page import ROOT, page
from pyshim._catalogue import routines

PAGES = ROOT / "build" / "site-pages"
MODULES = ("g05", "imsl", "rand", "copulas", "timeseries", "qmc", "bridge", "fields", "methods", "quality", "dask")


def _write(name: str, text: str) -> None:
    (PAGES / name).parent.mkdir(parents=True, exist_ok=True)
    (PAGES / name).write_text(text)


def _guides() -> None:
    """A file that a guide links to becomes a page too, so that a browser shows it."""
    for guide in (*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "tests/published/README.md"):
        text = guide.read_text()
        for target in set(re.findall(r"\]\(((?:\.\./)?examples/[^)]+|LICENSE)\)", text)):
            file = (guide.parent / target).resolve()
            if file.suffix != ".ipynb":
                name, language = file.relative_to(ROOT), {".py": "python", ".f90": "fortran"}.get(file.suffix, "text")
                _write(f"{name}.md", f"# {name}\n\n````{language}\n{file.read_text()}````\n")
            text = text.replace(f"]({target})", f"]({target.removesuffix('.ipynb')}.md)")
        if guide.name == "routines.md":
            text = re.sub(r"^\| (`(\w+)\(.*?\)`)", r"| [\1](routine/\2.md)", text, flags=re.M)
            text = f"---\nhide: [navigation]\nsearch:\n  exclude: true\n---\n{text}"
        _write(str(guide.relative_to(ROOT)), text)
    shutil.copytree(ROOT / "docs/images", PAGES / "docs/images")


def _api() -> None:
    names = (*pyshim.__all__, "load", "exclusive", "BuildError")
    _write("api/pyshim.md", "# pyshim\n\n" + "\n\n".join(f"::: pyshim.{name}" for name in sorted(names)))
    for module in MODULES:
        _write(f"api/{module}.md", f"# pyshim.{module}\n\n::: pyshim.{module}\n")


def _notebooks() -> None:
    """They run on copies, since they write files beside themselves."""
    with tempfile.TemporaryDirectory() as folder:
        copies = [shutil.copy(each, folder) for each in sorted(ROOT.glob("examples/notebooks/*.ipynb"))]
        convert = [sys.executable, "-m", "nbconvert", "--execute", "--to=markdown", "--log-level=ERROR"]
        convert += ["--KernelManager.transport=ipc", f"--KernelManager.ip={folder}/kernel"]
        subprocess.run([*convert, f"--output-dir={PAGES / 'examples/notebooks'}", *copies], check=True, cwd=folder)


shutil.rmtree(PAGES, ignore_errors=True)
_guides()
for each in routines().values():
    _write(f"docs/routine/{each.name}.md", page(each))
_api()
_notebooks()
