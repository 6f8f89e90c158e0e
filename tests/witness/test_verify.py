"""`pyshim verify`, on what real witnesses print: against our library, and against ones with a planted difference."""

import contextlib
import io
import json
import re
import sys
from pathlib import Path

import pytest
from support import fortran

from pyshim._witness import program, record, replay
from pyshim._witness.trials import trial
from pyshim.cli import main

KEYS = [
    "G05SAF/all/1/1762543",
    "G05SJF/a<1/3/1",
    "G05SJF/a>1/3/1",
    "G05TLF/wide/3/1",
    "G05DDF/any/O/0",
    "RNGAM/a=3/1/123457",
    "G05SAF/!n<0",
]
UNIFORMS, SMALL_SHAPE, _, INTEGERS, _, SINGLE, REFUSAL = KEYS
SIGNATURES = {
    "g05saf": "int *n, int *state, double *x, int *ifail",
    "g05sjf": "int *n, double *a, double *b, int *state, double *x, int *ifail",
    "g05tlf": "int *n, int *a, int *b, int *state, int *x, int *ifail",
    "rngam": "int *n, float *a, float *x",
}


def witnessed(folder, routine=None, body=""):
    """Run the witness. `body` stands in for a routine: OURS calls the real one, and `calls` counts from 1."""
    flags = []
    if routine:
        signature = SIGNATURES[routine]
        actuals = ", ".join(re.findall(r"\*(\w+)", signature))
        (folder / "planted.c").write_text(
            "#define _GNU_SOURCE\n#include <dlfcn.h>\n#include <math.h>\n#include <stdlib.h>\n"
            f'#define OURS ((void (*)({signature})) dlsym(RTLD_NEXT, "{routine}_"))({actuals})\n'
            f"void {routine}_({signature}) {{ static int calls; calls++; {body} }}\n"
        )
        flags = ["planted.c"]
    source = program.source(map(trial, KEYS))
    return fortran.run(folder, source, *flags, name="witness.f", check=False).stdout


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    return witnessed(tmp_path_factory.mktemp("ours"))


@pytest.fixture
def verify(tmp_path, capsys):
    def run(data, *words):
        (tmp_path / "printed.txt").write_bytes(data if isinstance(data, bytes) else data.encode())
        status = main(["verify", str(tmp_path / "printed.txt"), *words])
        return status, "".join(capsys.readouterr())

    return run


@pytest.fixture
def unlike(verify):
    """Return the status, and the trials that do not have the same bits."""

    def run(data):
        status, output = verify(data, "--json")
        report = json.loads(output, parse_constant=pytest.fail)
        assert report["status"] == status
        trials = [each for routine in report["routines"] for each in routine["trials"]]
        assert len(trials) >= len(KEYS)
        return status, {each["key"]: each for each in trials if each["verdict"] != "same"}

    return run


def test_our_own_library_gives_the_same_bits(printed, verify):
    status, output = verify(printed)
    assert status == 0
    assert "G05SAF  streams: 1 the same bits; error codes: 1 the same\n" in output
    assert "G05SJF  streams: 2 the same bits\n" in output


@pytest.mark.parametrize(
    ("routine", "body", "key", "first", "last"),
    [
        pytest.param(
            "g05sjf",
            "double s = *a; *a += s < 1; OURS; for (int i = 0; i < *n; i++) x[i] *= s / *a; *a = s;",
            *(SMALL_SHAPE, 1, 1),
            id="a wrong branch",
        ),
        pytest.param(
            "g05saf", "if (calls == 2) { *n = 1; OURS; *n = 500; } OURS;", UNIFORMS, 257, 1024, id="a shifted stream"
        ),
        pytest.param("g05saf", "OURS; if (calls == 1) x[29] += 1e-8;", UNIFORMS, 17, 64, id="one wrong value"),
        pytest.param("rngam", "OURS; if (calls == 4) x[9] *= 1.01;", SINGLE, 1025, 2000, id="one in single precision"),
        pytest.param("g05tlf", "OURS; if (calls == 4) x[9] += 1;", INTEGERS, 1025, 2000, id="one integer, by 1"),
        pytest.param("g05saf", "OURS; if (calls == 1) x[2] = NAN;", UNIFORMS, 3, 3, id="NaN"),
        pytest.param("g05saf", "OURS; if (calls == 1) x[4] = INFINITY;", UNIFORMS, 5, 16, id="infinity"),
    ],
)
def test_a_planted_difference_is_found_and_placed(tmp_path, unlike, routine, body, key, first, last):
    status, found = unlike(witnessed(tmp_path, routine, body))
    assert (status, list(found)) == (1, [key])
    assert (found[key]["verdict"], found[key]["first"], found[key]["last"]) == ("different", first, last)
    assert found[key]["ours"] == replay.values(trial(key))[last - 1]
    assert (found[key]["theirs"] == found[key]["ours"]) == (first > 4 and last != 1024)


@pytest.mark.parametrize(
    ("routine", "body", "key"),
    [
        ("g05saf", "OURS; if (calls == 3) x[77] = nextafter(x[77], 2);", UNIFORMS),
        ("g05saf", "OURS; for (int i = 0; i < *n; i++) x[i] = nextafter(x[i], 2);", UNIFORMS),
        ("rngam", "OURS; for (int i = 0; i < *n; i++) x[i] = nextafterf(x[i], 0);", SINGLE),
    ],
)
def test_a_last_bit_is_the_same_to_rounding(tmp_path, unlike, routine, body, key):
    assert unlike(witnessed(tmp_path, routine, body)) == (0, {key: {"key": key, "verdict": "rounding"}})


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("OURS; if (*ifail) *ifail = 7;", "G05SAF/!n<0: IFAIL = 7 in the record, IFAIL = 1 here"),
        ("OURS; *ifail = 0;", "G05SAF/!n<0: no error in the record, IFAIL = 1 here"),
        ("OURS; if (calls == 2) *ifail = 9;", "a call that works here failed in the record, with IFAIL = 9"),
    ],
)
def test_another_ifail_is_found(tmp_path, verify, body, message):
    status, output = verify(witnessed(tmp_path, "g05saf", body))
    assert status == 1
    assert message in output


def test_a_routine_that_stops_the_witness_is_named(tmp_path, verify):
    status, output = verify(witnessed(tmp_path, "g05tlf", "if (calls == 2) exit(1); OURS;"))
    assert status == 2
    assert re.search(r"cut short in trial 4 of 7, G05TLF/wide/3/1\. .* --skip g05tlf$", output, re.M)
    assert "G05TLF  streams: 1 not compared" in output
    assert "G05SJF  streams: 2 the same bits" in output


def reals(text, spell):
    return re.sub(r"-?\d\.\d+E[-+]\d+", lambda found: spell(float(found[0])), text)


def with_no_leading_digit(value):
    digits, exponent = f"{value:.16E}".split("E")
    return "{}.{}{}D{:+03}".format(*re.fullmatch(r"(-?)(\d)\.(\d+)", digits).groups(), int(exponent) + 1)


FORMS = {
    "crlf": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "cr": lambda text: text.replace("\n", "\r"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "bom": lambda text: text.encode("utf-8-sig"),
    "control column eaten": lambda text: re.sub("(?m)^ ", "", text),
    "control column kept": lambda text: "1" + text[1:].replace("\n @WT", "\n0@WT").replace("\n @WE", "\n\f@WE"),
    "padded": lambda text: "".join(f"{line:133}\n\n" for line in text.splitlines()),
    "blanks squeezed": lambda text: re.sub(" +", "\t", text),
    "no last line end": str.rstrip,
    "D exponents": lambda text: re.sub(r"E(?=[-+])", "D", text),
    "no exponent letter": lambda text: re.sub(r"E(?=[-+])", "", text),
    "blank for plus": lambda text: text.replace("E+", "E "),
    "no leading digit": lambda text: reals(text, with_no_leading_digit),
    "fewer digits": lambda text: reals(text, "{:.6E}".format),
    "banner": lambda text: f"Licence \xa9 1999, admin@Works 1 2 3\n{text}STOP\n".encode("latin-1"),
    "messages": lambda text: text.replace("\n", "\n ** ABNORMAL EXIT: IFAIL = 1\n\x1b[0m *** FATAL"),
    "two runs": lambda text: text * 2,
}


@pytest.mark.parametrize("form", FORMS)
def test_other_systems_output_is_read(printed, unlike, form):
    assert unlike(FORMS[form](printed)) == (0, {})


def changed(printed, change):
    values = replay.values(trial(UNIFORMS))
    ours = "\n".join(record.lines(trial(UNIFORMS), values))
    assert ours in printed
    values[29] += change
    return printed.replace(ours, "\n".join(record.lines(trial(UNIFORMS), values)))


@pytest.mark.parametrize("form", FORMS)
def test_no_form_hides_a_difference(printed, unlike, form):
    status, found = unlike(FORMS[form](changed(printed, 0.01)))
    assert (status, list(found), found[UNIFORMS]["last"]) == (1, [UNIFORMS], 64)


def test_too_few_digits_do_not_pass_a_difference_as_rounding(printed, unlike):
    status, found = unlike(FORMS["fewer digits"](changed(printed, 1e-7)))
    assert (status, found[UNIFORMS]["verdict"]) == (2, "unread")


def test_no_lost_line_and_no_cut_passes(printed, verify):
    lines = printed.splitlines(keepends=True)
    texts = ["".join(lines[:i] + lines[i + 1 :]) for i in range(len(lines))]
    texts += [printed[:size] for size in range(0, len(printed) - 1, 41)]
    assert {verify(text)[0] for text in texts} == {2}


@pytest.mark.parametrize("columns", [(16, 41), (41, 51), (51, 72), (16, 72), (4, 10)])
def test_asterisks_are_not_the_same_as_anything(printed, unlike, columns):
    lines, (start, end) = printed.split("\n"), columns
    lines[3] = lines[3][:start] + "*" * (end - start) + lines[3][end:]
    status, found = unlike("\n".join(lines))
    assert (status, list(found), found[UNIFORMS]["verdict"]) == (2, [UNIFORMS], "unread")


def test_a_difference_counts_in_a_record_that_is_cut_short(printed, verify):
    status, output = verify(changed(printed, 0.01)[:1500])
    assert status == 1
    assert "cut short" in output


def test_a_refused_generator_is_not_compared(printed, unlike):
    status, found = unlike(re.sub(r"( @WV     1 .*\n)+", " @WS 1 1 0\n", printed))
    assert (status, list(found)) == (2, [UNIFORMS])
    assert "refused the generator" in found[UNIFORMS]["message"]


def test_lines_that_contradict_each_other_are_not_compared(printed, unlike):
    status, found = unlike(printed.replace(" @WZ", " @WE 7 5 0\n @WZ"))
    assert (status, list(found)) == (2, [REFUSAL])


@pytest.mark.parametrize("key", ["G05SAF/new/1/1", "G05ZZZ/a/1/1", "\x1b]0;title\x07\x9b\u202e/\x08", "/"])
def test_an_unknown_key_is_said_to_be_so_in_plain_characters(printed, verify, key):
    status, output = verify(printed.replace(UNIFORMS, key))
    assert status == 2
    assert "this release does not know the trial" in output
    assert re.fullmatch("[ -~\n]+", output)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "no record here"),
        (bytes(range(256)), "no record here"),
        (" @WH 2 NAG 1 more\n", "format 2, which needs a later release"),
        (" @WH 1 NAG 0\n @WZ 0\n", "header"),
        (" @WH 1 NAG 3\n @WZ 3\n", "lost 3 of its 3"),
        (" @WH 1 NAG 3\nNo licence\n", "before the first of its 3 trials"),
        (" @WT 1 0 G05SAF/!n<0\n", "lost its start"),
        ("      WRITE (*, '(A)') ' @WH 1 NAG 3'\n", "source of a witness"),
    ],
)
def test_what_is_no_record_gets_its_reason(verify, data, message):
    status, output = verify(data)
    assert status == 2
    assert message in output


def test_the_commands_make_a_pipeline(tmp_path):
    with contextlib.redirect_stdout(io.StringIO()) as source:
        assert main(["witness", "--only", "g05saf", "rnun"]) == 0
    output = fortran.run(tmp_path, source.getvalue(), name="witness.f").stdout
    done = fortran.execute(sys.executable, "-m", "pyshim", "verify", "-", stdin=output, cwd=tmp_path)
    assert re.fullmatch(r"G05SAF .*\nRNUN .*\nEverything is the same\.\n", done.stdout)


@pytest.mark.parametrize("path", sorted(Path(__file__).with_name("stored").glob("*.txt")), ids=lambda path: path.name)
def test_the_record_of_an_earlier_release_is_read(unlike, path):
    assert unlike(path.read_bytes()) == (0, {})
