"""The witness is plain Fortran 77, and on our library it prints the record that Python works out."""

import re
import shutil
import subprocess
from itertools import groupby

import numpy as np
import pytest
from support import fortran

from pyshim import g05
from pyshim._witness import program, record, replay, trials
from pyshim.cli import main

#: Fortran 77 has no other way to write these, and a callback need not use all its arguments.
UNAVOIDABLE = re.compile("Old-style character length|Unused dummy argument")
#: Their last bits are LAPACK's, and can change with its threads or with where an array lies.
THROUGH_LAPACK = re.compile(r"(G05(GA|GB|HD|PC|PJ|PX|PY|QA|QB)[EF]|D?RNCOR)/")


def witness(capsys, *words):
    assert main(["witness", *map(str, words)]) == 0
    return capsys.readouterr()


def expected(chosen):
    """Python goes backwards, so a trial that depends on those before it differs."""
    chosen, parts = program.in_order(chosen), []
    for number, trial in reversed(list(enumerate(chosen, 1))):
        if trial.is_refusal:
            parts.append(record.refusal_lines(trial, *replay.answer(trial), number))
        else:
            parts.append(record.lines(trial, replay.values(trial), number))
    return [record.header(chosen), *(line for part in reversed(parts) for line in part), record.closing(chosen)]


def printed(folder, source, *flags, library="g05"):
    output = fortran.run(folder, source, *flags, name="witness.f", library=library).stdout
    return [line for line in output.splitlines() if line.startswith(" @W")]


def keys(folder, source):
    return [line.split()[-1] for line in printed(folder, source) if line.startswith(" @WT")]


@pytest.fixture(scope="module")
def everything():
    """Each refusal, each branch on one of its starts in turn, and each start at least once."""
    chosen, met = [], set()
    for name in trials.witnessed():
        for _, group in groupby(trials.trials_of(name), lambda trial: (trial.label, trial.is_refusal)):
            own = list(group)
            chosen += [trial for trial in own if trial.start not in met] or [own[len(chosen) % len(own)]]
            met |= {trial.start for trial in own}
    return program.source(chosen), expected(chosen)


@pytest.mark.parametrize(("library", "flags"), [("g05", []), ("g05_i8", ["-fdefault-integer-8"])])
def test_the_witness_prints_the_record_that_python_works_out(tmp_path, everything, library, flags):
    source, lines = everything
    found = printed(tmp_path, source, *flags, library=library)
    rounded = {line.split()[1] for line in lines if line.startswith(" @WT") and THROUGH_LAPACK.match(line.split()[-1])}
    differing = [(ours.split(), theirs.split()) for ours, theirs in zip(lines, found, strict=False) if ours != theirs]
    for ours, theirs in differing:
        assert (ours[0], ours[1] in rounded, ours[:3]) == ("@WV", True, theirs[:3]), (ours, theirs)
        assert float(theirs[3]) == pytest.approx(float(ours[3]), rel=1e-6, abs=1e-12)
        assert float(theirs[5]) == pytest.approx(float(ours[5]), abs=1e-4)
    assert len(found) == len(lines)
    assert max(map(len, found)) <= 72


@pytest.mark.parametrize("interface", ["nag", "nag --mark 19", "nag --mark 20", "imsl"])
def test_a_whole_interface_is_strict_fortran_77_for_an_old_release(tmp_path, capsys, interface):
    source = witness(capsys, "--vendor", *interface.split()).out
    assert max(map(len, source.splitlines())) <= 72
    assert not re.search(r"(\n     \+.*){20}", source)
    code = re.sub(r"'[^']*'", "", re.sub(r"(?m)^C.*\n|\n     \+", "", source))
    assert not re.search(r"[^A-Z0-9 \n=+\-*/(),.]|END ?DO|IMPLICIT|INTEGER\*", code)
    assert set(re.findall(r"\b[A-Z]\w{6,}", code)) <= {
        *("PROGRAM", "SUBROUTINE", "FUNCTION", "INTEGER", "LOGICAL", "PRECISION", "CHARACTER"),
        *("EXTERNAL", "PARAMETER", "CONTINUE"),
    }
    assert not re.search(r"G05ZAF|RN(IN|SE|GE)(32|64)|G05..E\b|\bGG[A-Z]{3}", code)
    (tmp_path / "witness.f").write_text(source)
    strict = ["-std=f95", "-pedantic", "-Wall", "-fimplicit-none", "-fsyntax-only", "-fdiagnostics-plain-output"]
    complaints = fortran.execute("gfortran", *strict, "witness.f", cwd=tmp_path).stderr.splitlines()
    assert [line for line in complaints if not UNAVOIDABLE.search(line)] == []
    if shutil.which("f2c"):
        subprocess.run(["f2c", "-ext", "-u", "-Nn5000", "-Nx5000", "witness.f"], cwd=tmp_path, check=True)


def test_the_checksums_agree_on_awkward_values(tmp_path):
    values = [0.0, -0.0, np.nan, -np.inf, 5e-324, -1.7976931348623157e308, 1e-100, -1.0, 0.5, 2.0**53 - 1, 1 / 3]
    np.array(values).tofile(tmp_path / "values")
    stand_in = f"""
      FUNCTION G05DDF(A, B)
      DOUBLE PRECISION G05DDF, A, B, X({len(values)})
      SAVE X, I
      DATA I /0/
      IF (I .EQ. 0) OPEN (9, FILE='values', ACCESS='STREAM')
      IF (I .EQ. 0) READ (9) X
      G05DDF = X(MOD(I, {len(values)}) + 1)
      I = I + 1
      END\n"""
    trial = trials.trials_of("g05ddf")[0]
    ours = record.lines(trial, np.resize(values, trials.script(trial).length))
    assert printed(tmp_path, program.source([trial]) + stand_in, "-O2")[1:-1] == ours


def test_one_changed_bit_moves_only_the_exact_checksum_and_a_wrong_value_both():
    values = np.random.default_rng(1).normal(size=2000)
    rounded, wrong = values.copy(), values.copy()
    rounded[700], wrong[700] = np.nextafter(values[700], 9), values[700] + 1e-3
    base, rounded, wrong = map(record.digest, (values, rounded, wrong))
    assert list(np.flatnonzero(base.exact != rounded.exact)) == list(range(700, 2000))
    assert abs(rounded.tolerant[-1] - base.tolerant[-1]) < 1e-12
    assert abs(wrong.tolerant[-1] - base.tolerant[-1]) > 1e-4


def test_a_failed_seeding_is_recorded_and_skipped(tmp_path):
    chosen = [trial for trial in trials.trials_of("g05sjf") if not trial.is_refusal][:2]
    stand_in = """
      SUBROUTINE G05KFF(I, J, K, L, M, N, IFAIL)
      INTEGER K(*), M(*)
      IFAIL = 7
      END\n"""
    lines = [line.split() for line in printed(tmp_path, program.source(chosen) + stand_in)]
    assert [line[0] for line in lines] == ["@WH", "@WT", "@WS", "@WT", "@WS", "@WZ"]
    assert lines[4] == ["@WS", "2", "7", "0"]


def test_a_replay_leaves_the_hidden_stream_alone():
    g05.g05cbf(0)
    replay.values(trials.trials_of("g05ddf")[-1])
    assert round(g05.g05caf(), 4) == 0.7951


@pytest.mark.parametrize(
    ("statements", "present", "absent"),
    [
        (["CALL RNGAM(1, 2.0, R)"], ["^RNGAM/.*/7/", "^DRNGAM/", "^RNGAM/!"], ["/8/", "/9/", "^G05"]),
        (["CALL RNOPT(8)", "CALL RNGAM(1, 2.0, R)"], ["^RNGAM/.*/8/"], ["^RNGAM/.*/9/"]),
        (["X = G05DDF(0D0, 1D0)"], ["^G05DDF/.*/O/"], ["/W/", "^G05DDE"]),
        (["CALL G05ZAF('W')", "X = G05DDF(0D0, 1D0)"], ["^G05DDF/.*/W/"], ["^G05DDE"]),
    ],
)
def test_the_sources_choose_routines_and_generators(tmp_path, capsys, statements, present, absent):
    (tmp_path / "user.f").write_text("".join(f"      {line}\n" for line in [*statements, "END"]))
    found = "\n".join(keys(tmp_path, witness(capsys, tmp_path / "user.f").out))
    assert [pattern for pattern in present + absent if re.search(pattern, found, re.MULTILINE)] == present


def test_only_and_skip_take_names_and_patterns(tmp_path, capsys):
    source = witness(capsys, "--vendor", "imsl", "--only", "*RNGAM", "--skip", "d*", "--all-generators").out
    assert keys(tmp_path, source) == [trial.key for trial in trials.trials_of("rngam")]


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("", "give the sources"),
        ("a.f --vendor nag", "not both"),
        ("--vendor imsl --mark 19", "--mark 19 is for"),
        ("--vendor nag --skip g05sjx", "--skip g05sjx: no routine"),
        ("--vendor nag --only g05ddf", "--only g05ddf: no such routine"),
        ("--only g05sjf --skip g05s*", "nothing to witness"),
    ],
)
def test_a_senseless_request_is_refused(capsys, words, complaint):
    assert main(["witness", *words.split()]) == 2
    output = capsys.readouterr()
    assert complaint in output.err
    assert not output.out


def test_a_set_up_routine_brings_its_user_and_a_gap_is_named(tmp_path, capsys):
    (tmp_path / "user.f90").write_text("call g05ecf(2d0, r, 100, ifail)\ncall rand_gen(x)\nend\n")
    output = witness(capsys, tmp_path / "user.f90")
    assert "= G05EYF(" in output.out
    assert "no recipe for RAND_GEN," in output.err
