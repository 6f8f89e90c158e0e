"""The examples of the manual run, a page at a time, and print what it shows; and its links lead somewhere."""

import os
import re
import shutil
import sys
import textwrap
from pathlib import Path

import pytest
from support import fortran

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]
#: The set-up itself, an hour of dieharder, and what tests/toolchain/test_linking.py and tests/python/test_mpi.py run.
RUN_ELSEWHERE = re.compile(r"\b(c?make|activate|dieharder|meson|mpifort|mpiexec)\b")


def blocks(page, language):
    return [textwrap.dedent(code) for code in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)]


def each_page(language=None):
    pages = [page for page in PAGES if language is None or blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture
def folder(page, tmp_path):
    """The files that a page shows, each named in its first line, and stand-ins for the reader's own."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for name in ("build", "include", "lib", "src"):
        (tmp_path / name).mkdir()
    files = dict.fromkeys(["main.f", "model.f", "model.f90", "src/model.f"], "      CALL G05CBF(0)\n      END\n")
    files |= {"lib/more.f": "      SUBROUTINE MORE\n      END\n", "input.dat": ""}
    files |= {"main.c": "".join(blocks(page, "c"))}
    files |= {name[1]: name.string for code in blocks(page, "fortran") if (name := re.match(r"[!C] (\S+)\n", code))}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@each_page("python")
def test_the_python_examples_run(page, folder):
    (folder / "page.py").write_text("\n".join(blocks(page, "python")))
    fortran.execute(sys.executable, "page.py", cwd=folder, env={"MPLBACKEND": "agg"})


@each_page("console")
def test_the_commands_print_what_is_shown(page, folder):
    environment = {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}", "MPLBACKEND": "agg"}
    exports = ""
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.M):
        if command.startswith("export "):
            exports += f"{command}\n"
        elif not RUN_ELSEWHERE.search(command.split("#")[0]):
            done = fortran.execute("bash", "-c", exports + command, cwd=folder, env=environment, check=not shown)
            assert not shown or done.stdout.split() == shown.split(), done.stderr


@each_page()
def test_links_lead_to_files_and_headings(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_routine_index_is_current():
    derived = fortran.execute(sys.executable, "-m", "pyshim", "routines", "--markdown").stdout
    assert (ROOT / "docs/routines.md").read_text().splitlines() == derived.splitlines(), "run `make docs`"


def test_the_site_lists_every_guide():
    listed = re.findall(r"docs/\S+\.md", (ROOT / "mkdocs.yml").read_text())
    assert sorted(listed) == sorted(f"docs/{page.name}" for page in ROOT.glob("docs/*.md"))


def test_a_routines_page_has_its_errors_its_method_and_its_other_forms():
    # In a process of its own, since it changes IMSL's error settings. Every page must be writable.
    code = "from manual.routine_page import *; print({n: page(r) for n, r in routines().items()}['g05sjf'])"
    page = fortran.execute(sys.executable, "-B", "-c", code, cwd=ROOT / "tools").stdout
    for fact in ("| 2 | `On entry, A = -1.0. Constraint: A > 0.`", "Best (1978)", "void g05sjc(", "Generator.gamma("):
        assert fact in page
