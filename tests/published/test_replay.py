"""The replayer notices each way in which a case can go wrong."""

import math

import pytest
from published import cases, replay

from pyshim import g05
from pyshim._paths import LIBRARY_DIR

SEEDED = "g05kff genid=1 subid=1 seed=1762543 lseed=1 state=17*0 lstate=17\n"
UNSEEDED = "g05fdf a=0 b=1 n=2 x=2*0 -> x=1.2649 1.3269"
TRIALS = {
    "right": (SEEDED + "g05saf n=3 x=3*0 -> x=0.6364 ?\n  0.7460", replay.MATCHES),
    "unseeded": (UNSEEDED, replay.MATCHES),
    "unseeded-again": (UNSEEDED, replay.MATCHES),
    "last-digit": (SEEDED + "g05saf n=3 x=3*0 -> x=0.6364 ? 0.7461", "call 2, g05saf: x(3) = 0.746"),
    "early-call": (SEEDED + "g05saf n=1 x=0 -> x=0.5\ng05saf -> x=0.1065", "call 2, g05saf: x(1)"),
    "later-repeat": ("g05cbf i=0\n2*g05caf -> result=0.7951 0.7951", "result(2) = 0.2257"),
    "too-many-figures": (SEEDED + "g05saf n=1 x=0 -> x=0.6364 0.1065", "x has 1 values, but 2 are expected"),
    "overrun": (SEEDED + "g05saf n=3 x=2*0 -> x=0.6364", "it wrote outside x"),
    "refused": (SEEDED + "g05saf n=-1 x=0 -> x=0", "IFAIL = 1"),
    "refusal-expected": (SEEDED + "g05saf n=-1 x=0 -> ifail=1", replay.MATCHES),
    "stopped": (SEEDED + "g05saf n=-1 x=0 ifail=0 -> x=0", "the process ended with status"),
    "misspelt": (SEEDED + "g05saf n=1 x=0 m=1 -> x=0.6364", "it has no argument m"),
    "missing": (SEEDED + "g05saf x=0 -> x=0", "n has no value"),
    "mistyped": (SEEDED + "g05saf n=1 x=@seed -> x=0", "x holds another type"),
}


def write(folder, calls_by_name, heading='basis = "derived"\nsource = "made up"'):
    file = folder / "cases.toml"
    file.write_text("".join(f'[{name}]\n{heading}\ncalls = """{calls}"""\n' for name, calls in calls_by_name.items()))
    return file


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    g05.g05caf()  # No case may see this process's hidden stream.
    file = write(tmp_path_factory.mktemp("replay"), {name: calls for name, (calls, _) in TRIALS.items()})
    return replay.verdicts(LIBRARY_DIR / "libg05.so", files=[file])


@pytest.mark.parametrize("name", TRIALS)
def test_the_verdict_names_the_fault(verdicts, name):
    assert TRIALS[name][1] in verdicts[name]


@pytest.mark.parametrize(
    ("word", "near", "far"),
    [
        ("0.250", 0.2504, 0.2506),
        ("12", 12, 13),
        ("1.5D-03", 0.00146, 0.00144),
        ("0.0", -0.04, math.nan),
        ("1e3", 1400, math.inf),
        ("T", 1, 0),
        ("F", 0, 1),
    ],
)
def test_a_value_must_round_to_the_printed_digits(word, near, far):
    assert cases.prints_as(near, word)
    assert not cases.prints_as(far, word)


@pytest.mark.parametrize(
    ("heading", "calls", "complaint"),
    [
        ('basis = "derived"\nsource = "s"', "g05caf", "expects nothing"),
        ('basis = "derived"\nsource = "s"', "g05caf -> result=?", "expects nothing"),
        ('basis = "derived"\nsource = "s"', "g05caf -> 0.5", "follows no name"),
        ('basis = "derived"\nsource = "s"', "g05caf -> result=1 result=2", "must stand once"),
        ('basis = "guessed"\nsource = "s"', UNSEEDED, "the basis is 'guessed'"),
        ('basis = "derived"', UNSEEDED, "source"),
    ],
)
def test_a_case_that_proves_nothing_is_refused(tmp_path, heading, calls, complaint):
    with pytest.raises(ValueError, match=f"bad: .*{complaint}"):
        cases.read([write(tmp_path, {"bad": calls}, heading)])


def test_two_files_cannot_share_a_name(tmp_path):
    with pytest.raises(ValueError, match="another file"):
        cases.read([write(tmp_path, {"twice": UNSEEDED})] * 2)
