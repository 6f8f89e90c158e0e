"""Files past the limits are refused by name, in 2 GiB, and what is printed of a file stays text."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pyshim
from pyshim import _limits


def capped(*words):
    script = 'ulimit -v 2097152 && exec "$@"'
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = ["sh", "-c", script, "sh", sys.executable, "-m", "pyshim", *words]
    done = subprocess.run(command, capture_output=True, text=True, env=env, timeout=120, check=False)
    assert "Traceback" not in done.stderr
    return done.returncode, done.stdout + done.stderr


def chain(main, line, length, copies):
    links = {f"{i}.h": line.format(f"{i + 1}.h") * copies for i in range(length)}
    return {main: line.format("0.h"), **links, f"{length}.h": "\n"}


FORTRAN, C = "include '{}'\n", '#include "{}"\n'
DOUBLINGS = "".join(f"#define M{i}(x) M{i + 1}(x x x x x x x x)\n" for i in range(12))
# The first file is the source. A number is the size of a file of zeros, and None a named pipe.
PAST = {
    "size": ({"a.f": 2**32}, "64 MiB"),
    "size of C": ({"a.c": 2**32}, "64 MiB"),
    "size of a header": ({"a.c": C.format("b.h"), "b.h": 2**32}, "b.h.*64 MiB"),
    "lines": ({"a.f": "\n" * 2_000_001}, "2,000,000 lines"),
    "line": ({"a.c": "\n" + "x" * 1_000_001}, "a.c:2.*1,000,000 characters"),
    "statement": ({"a.f90": "x = &\n" + ("1+" * 50 + "&\n") * 10_001}, "a.f90:1.*statement is longer"),
    "brackets": ({"a.f90": "x = " + "(" * 1001}, "1,000 deep"),
    "depth": (chain("a.f90", FORTRAN, 200, 1), "200 deep"),
    "depth of C": (chain("a.c", C, 200, 1), "200"),
    "bomb": (chain("a.f90", FORTRAN, 40, 2), "100,000 inclusions"),
    "cycle": ({"a.f90": FORTRAN.format("./b.h"), "b.h": FORTRAN.format("a.f90") * 2}, "includes itself"),
    "cycle of C": ({"a.c": C.format("a.c") * 2}, "includes itself|nested"),
    "device": ({"a.f90": FORTRAN.format("/dev/zero")}, "/dev/zero.*device"),
    "pipe": ({"a.f90": None}, "a.f90.*pipe"),
    "included pipe": ({"a.F90": C.format("b.h"), "b.h": None}, "b.h.*pipe"),
}
PAST_IN_SCAN = {
    "bomb of C": (chain("a.c", C, 40, 2), "100,000 inclusions"),
    "macros": ({"a.c": DOUBLINGS + "M0(y)\n"}, "macros expanded"),
    "brackets of C": ({"a.c": "void f()\n" + "{\n" * 1001}, "1,000 deep"),
    "conditions": ({"a.F90": "#if 1\n" * 1001}, "1,000 deep"),
}


def plant(files):
    for name, content in files.items():
        if content is None:
            os.mkfifo(name)
        elif isinstance(content, int):
            Path(name).touch()
            os.truncate(name, content)
        else:
            Path(name).write_text(content)
    return next(iter(files))


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize(
    ("verb", "case"), [(v, c) for v in ("scan", "run") for c in PAST] + [("scan", c) for c in PAST_IN_SCAN]
)
def test_a_source_past_a_limit_is_refused(verb, case):
    files, cause = (PAST | PAST_IN_SCAN)[case]
    status, output = capped(verb, plant(files))
    assert status == (1 if verb == "scan" else 2)
    assert re.search(cause, output), output[-500:]


@pytest.mark.usefixtures("folder")
def test_sources_at_the_limits_are_read(scan):
    plant(chain("a.f90", FORTRAN, 199, 1) | {"199.h": "call g05cbf(1)\nend\n!" + "x" * 999_999})
    plant({"b.c": "int f(void)\n" + "{" * 1000 + "}" * 1000})
    report = scan("a.f90", "b.c")
    assert (len(report["calls"]), report["findings"]) == (1, [])


@pytest.mark.parametrize("verb", ["witness", "verify"])
def test_an_endless_device_is_refused(verb):
    status, output = capped(verb, "/dev/zero")
    assert status == 2
    assert re.search("/dev/zero.*MiB, the limit", output)


def test_load_refuses_too(folder):
    with pytest.raises(ValueError, match="100,000 inclusions"):
        pyshim.load(folder / plant(PAST["bomb"][0]))


def test_a_state_is_found_in_a_log_of_the_largest_size(folder):
    state = pyshim.Generator(1).state
    half = b"7 12 5\n" * (2**25 // 7 - 1000)
    (folder / "log").write_bytes(half + " ".join(map(str, state)).encode() + b"\n" + half)
    assert pyshim.load_state(folder / "log").tolist() == state.tolist()
    (folder / "log").write_bytes(half * 2)
    with pytest.raises(pyshim.G05Error, match="hold no state"):
        pyshim.load_state(folder / "log")


def test_a_checkpoint_is_not_awaited_for_ever(folder, monkeypatch):
    monkeypatch.setattr(_limits, "WRITER_SECONDS", 0)
    with pytest.raises(pyshim.G05Error, match="nothing was written"):
        pyshim.load_state(folder / plant({"pipe": None}))


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("verb", ["scan", "run", "verify", "check"])
def test_control_characters_are_spelled_out(verb):
    output = capped(verb, plant({"a\x1b[2J.f90": "include 'b\x07\x9b.inc'\ncall g05cbf(1)\nend\n"}))[1]
    assert "a\\x1b[2J.f90" in output
    assert not re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f]", output)


def test_the_manual_states_every_limit():
    manual = (Path(__file__).parents[2] / "docs/limits.md").read_text()
    for name, value in vars(_limits).items():
        if name.isupper() and isinstance(value, int):
            assert (f" {value >> 20} MiB" if name.endswith("BYTES") else f" {value:,} ") in manual, name
