import json
import os
import subprocess
import sys
import textwrap

import pytest

from pyshim.cli import main


@pytest.fixture(scope="session")
def cache_dir(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSHIM_CACHE_DIR", str(folder))
        yield folder


@pytest.fixture
def folder(tmp_path, cache_dir, monkeypatch):
    """The user's working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def write(folder):
    """Save a source. The text is dedented; in fixed form a leading '|' marks column 1, and other lines start at 7."""

    def save(name, text):
        lines = textwrap.dedent(text).strip("\n").split("\n")
        if not name.lower().endswith((".f90", ".c")):
            lines = [line[1:] if line.startswith("|") else f"      {line}" for line in lines]
        path = folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("\n".join(lines) + "\n")
        return path

    return save


@pytest.fixture
def command(folder):
    """Run the pyshim command as a process."""

    def run(*words, stdin="", **environment):
        line = [sys.executable, "-m", "pyshim", *words]
        return subprocess.run(
            line, input=stdin, capture_output=True, text=True, env=os.environ | environment, timeout=300
        )

    return run


@pytest.fixture
def scan(folder, capsys):
    """Return the JSON report of `pyshim scan`."""

    def run(*words):
        status = main(["scan", "--json", *map(str, words)])
        report = json.loads(capsys.readouterr().out)
        assert status == report["will_break"]
        return report

    return run
