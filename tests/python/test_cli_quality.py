"""``pyshim check`` and ``pyshim stream``."""

import io
import subprocess
import sys

import numpy as np
import pytest
from scipy.io import FortranFile

from pyshim import Generator, quality
from pyshim.cli import main

M = 2**31 - 1
INTEGERS = np.array([123457 * pow(16807, k, M) % M for k in range(1, 4201)])
VALUES = (INTEGERS / M).round(9)
LINES = [f"{u:.9f}" for u in VALUES]


def text(lines, encoding="ascii", end="\n"):
    return (end.join(lines) + end).encode(encoding)


def saved(array):
    np.save(buffer := io.BytesIO(), array)
    return buffer.getvalue()


@pytest.fixture
def check(tmp_path, capsys):
    def run(content, *options):
        (tmp_path / "values").write_bytes(content)
        return main(["check", str(tmp_path / "values"), *options]), *capsys.readouterr()

    return run


@pytest.fixture
def stream(capfdbinary):
    def run(*words):
        assert main(["stream", *words]) == 0
        return capfdbinary.readouterr().out

    return run


def test_check_fails_randu_and_draws_it(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["check", "randu", "--plot"]) == 1
    lines = capsys.readouterr().out.splitlines()
    assert next(line for line in lines if "^3 cells" in line).endswith("fail")
    assert any(line.split()[:2] == ["3", "118"] for line in lines)
    assert (tmp_path / "randu-check.png").read_bytes().startswith(b"\x89PNG")


def test_check_passes_the_twister(capsys):
    assert main(["check", "mt19937", "-n", "1e5", "--seed", "7"]) == 0
    assert capsys.readouterr().out == f"{quality.check(Generator(7, engine='mt19937'), 100000)}\n"


def test_check_takes_an_engines_parameters(capsys):
    main(["check", "lcg", "--set", "a=69069", "--set", "c=1", "--set", "m=2**32", "-n", "4000"])
    assert "4243209856" in capsys.readouterr().out


FILES = {
    "plain": (text(LINES), []),
    "windows": (text(LINES, "utf-8-sig", "\r\n") + b"\x1a", []),
    "utf-16": (text(LINES, "utf-16", "\r\n"), []),
    "heading": (text(["Zufallsgrößen, SEED = 123457", "", "-----", *LINES, "# end"], "latin-1"), []),
    "numeric heading": (text(["4200", *LINES]), ["--skip", "1"]),
    "trailer": (text([*LINES, "STOP"]), ["-n", "4200"]),
    "rows": (text([", ".join(LINES[i : i + 9]) for i in range(0, 4200, 9)]), []),
    "one line": (text(LINES, end=" "), []),
    "d exponent": (text([f"{u:18.9E}".replace("E", "D") for u in VALUES]), []),
    "bare exponent": (text([f"{u:.9f}+000" for u in VALUES]), []),
    "decimal comma": (text([line.replace(".", ",") + ";" for line in LINES]), []),
    "table": (text(["i,u", *(f'{i},"{line}",x' for i, line in enumerate(LINES))]), ["--column", "2"]),
    "european table": (
        text([f"{i:_};{u}".replace(".", ",").replace("_", ".") for i, u in enumerate(LINES, 990)]),
        ["--column", "2"],
    ),
    "quoted commas": (text([f'"run {i}, ""a""",0.5,{u}' for i, u in enumerate(LINES)]), ["--column", "3"]),
    "blanks in cells": (text([f"run #{i}, 0.5, {u}" for i, u in enumerate(LINES)]), ["--column", "3"]),
    "line ends in cells": (text([f'0.5,{u},"a\nb"' for u in LINES]), ["--column", "2"]),
    "empty between tabs": (text([f"a, b\t\t{u}\t0.5" for u in LINES], "utf-16-le", "\r\n"), ["--column", "3"]),
    "quoted decimal commas": (text([f'7,"{u.replace(".", ",")}",1' for u in LINES], "utf-8-sig"), ["--column", "2"]),
    "commas of both kinds": (text([f"7, {u}, 0.5".replace(".", ",") for u in LINES]), ["--column", "2"]),
    "fortran table": (text(["  I  U", *(f"  7{u:18.9E}".replace("E", "D") for u in VALUES)]), ["--column", "2"]),
    "labels": (text([f"U = {line}" for line in LINES]), ["--column", "3"]),
    "integers": (text([f"{round(u * 1e9)}" for u in VALUES]), ["--modulus", "1e9"]),
    "npy": (saved(VALUES), []),
    "big-endian": (VALUES.astype(">f8").tobytes(), ["--dtype", ">f8"]),
    "binary integers": ((VALUES * 1e9).round().astype("u4").tobytes(), ["--dtype", "u4", "--modulus", "10^9"]),
}


@pytest.mark.parametrize("name", FILES)
def test_every_form_of_a_file_gives_the_same_report(check, name):
    content, options = FILES[name]
    assert check(content, *options)[:2] == (0, f"{quality.check(VALUES)}\n")


def test_unformatted_records(check, tmp_path):
    with FortranFile(tmp_path / "fort.10", "w") as file:
        for record in np.array_split(VALUES, 11):
            file.write_record(record)
    content = (tmp_path / "fort.10").read_bytes()
    assert check(content, "--dtype", "f8", "--records")[:2] == (0, f"{quality.check(VALUES)}\n")
    assert "--records" in check(content, "--dtype", "f8")[2]
    assert "record 11" in check(content[:-9], "--dtype", "f8", "--records")[2]


BAD_FILES = {
    "found no values": (b"", []),
    "at least 4000 values, and n = 99": (text(LINES[:99]), []),
    "holds only 4200": (text(LINES), ["-n", "5000"]),
    "line 1: NaN is not": (text(["NaN", *LINES]), []),
    "line 3001: expected numbers, and found '*****'": (text([*LINES[:3000], "*****", *LINES]), []),
    "line 1: 2074941799 is not a uniform": (text(map(str, INTEGERS)), []),
    "line 1: 0.966220070 is not an integer": (text(LINES), ["--modulus", "2**31-1"]),
    "counter": (text([f"{i} {x}" for i, x in enumerate(INTEGERS)]), ["--modulus", "2**31-1"]),
    "thousands": (text([f"{x:,}" for x in INTEGERS]), ["--modulus", "2**31-1"]),
    "line 2: expected a number in column 2": (text(["1 0.5", "2"]), ["--column", "2"]),
    "line 1: expected a number in column 2": (text(["1,,0.5", "2,0.5,0.5"]), ["--column", "2"]),
    "line 2 has 4 cells": (text(["York 0.1 0.2", "New York 0.1 0.2"]), ["--column", "3"]),
    "commas may be decimal points": (text([f"7,{u}".replace(".", ",") for u in LINES]), ["--column", "2"]),
    "not text": (VALUES.tobytes(), []),
    "ends within a value": (VALUES.tobytes()[:-1], ["--dtype", "f8"]),
    "must be a vector": (saved(VALUES.reshape(2, -1)), []),
    "--seed is for an engine": (text(LINES), ["--seed", "1"]),
    "image format": (text(LINES), ["--plot", "values.txt"]),
}


@pytest.mark.parametrize("message", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(check, message):
    content, options = BAD_FILES[message]
    status, out, err = check(content, *options)
    assert (status, out) == (2, "")
    assert message in err


def test_an_unknown_name_lists_the_engines(capsys):
    assert main(["check", "mt1993"]) == 2
    assert "mt19937" in capsys.readouterr().err


def test_a_32_bit_engine_streams_its_own_words(stream):
    words = np.frombuffer(stream("mt19937_2002", "--seed", "5489", "-n", "20000"), np.uint32)
    assert words.size == 20000
    assert words[[0, 1, 2, 9999]].tolist() == [3499211612, 581869302, 3890346734, 4123659995]  # C++ std::mt19937


def test_a_31_bit_engine_streams_two_leading_halves_a_word(stream):
    x = [pow(65539, k, 2**31) for k in range(1, 5)]
    words = np.frombuffer(stream("randu", "--seed", "1", "-n", "2"), np.uint32)
    assert words.tolist() == [(x[0] >> 15 << 16) + (x[1] >> 15), (x[2] >> 15 << 16) + (x[3] >> 15)]
    assert np.frombuffer(stream("randu", "--seed", "1", "-n", "4", "--bits", "32"), np.uint32).tolist() == [
        2 * value for value in x
    ]


@pytest.mark.parametrize("engine", ["philox", "basic", "wichmann_hill_1", "mrg32k3a", "minstd", "uni"])
def test_every_bit_of_a_word_is_filled(stream, engine):
    bits = np.unpackbits(np.frombuffer(stream(engine, "-n", "10000"), np.uint8)).reshape(-1, 32)
    assert np.abs(bits.mean(axis=0) - 0.5).max() < 0.025


def test_raw_and_text_formats(stream):
    assert np.array_equal(np.frombuffer(stream("minstd", "-n", "4200", "--format", "raw"), np.uint64), INTEGERS)
    lines = stream("minstd", "-n", "4200", "--format", "text").split()
    assert np.array(lines, dtype=float) == pytest.approx(INTEGERS / M, rel=1e-15)


def test_an_endless_stream_ends_quietly_when_check_has_read_enough():
    pyshim = [sys.executable, "-m", "pyshim"]
    with subprocess.Popen([*pyshim, "stream", "philox"], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as source:
        options = ["-", "-n", "20000", "--dtype", "u4", "--modulus", "2**32"]
        report = subprocess.run([*pyshim, "check", *options], stdin=source.stdout, capture_output=True, check=True)
        source.stdout.close()
        assert (source.stderr.read(), source.wait()) == (b"", 0)
    assert report.stdout.endswith(b"verdict on 20,000 values: pass\n")
