import io
import os
import pickle

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import fortran

from pyshim import G05Error, Generator, g05, load_state, save_state

STATE = Generator(2**40, "mrg32k3a").state
NUMBERS = [str(word) for word in STATE.tolist()]
LINE = " ".join(NUMBERS)


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        return load_state(tmp_path / "file", **options)

    return read


def record(data, marker="<i4"):
    return (length := np.array([len(data)], marker).tobytes()) + data + length


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


@pytest.mark.parametrize("engine", ["basic", "wichmann_hill_1", "mt19937", "wichmann_hill_2", "acorn", "philox"])
@pytest.mark.parametrize("name", ["a.npy", "a.txt", "a.unf"])
@pytest.mark.parametrize("options", [{}, {"byteorder": ">"}, {"integer_size": 8, "byteorder": ">"}, {"length": 2000}])
def test_a_loaded_state_goes_on_where_the_saved_one_stood(engine, name, options, tmp_path):
    rng = Generator(1, engine)
    rng.random(3)
    save_state(tmp_path / name, rng, **options)
    assert Generator.from_state(load_state(tmp_path / name)).random(700).tolist() == rng.random(700).tolist()
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize(
    ("flags", "options"),
    [([], {}), (["-fconvert=big-endian", "-fdefault-integer-8"], {"byteorder": ">", "integer_size": 8})],
)
def test_fortran_reads_what_we_write_and_we_read_what_it_writes(flags, options, tmp_path):
    save_state(tmp_path / "in.unf", STATE, length=70, **options)
    save_state(tmp_path / "in.txt", STATE, length=70)
    source = """
        program hand_back
            integer :: state(70), other(70)
            namelist /rng/ state
            open (10, file="in.unf", form="unformatted")
            read (10) state
            open (11, file="in.txt")
            read (11, *) other
            if (any(state /= other)) error stop
            write (20) state
            write (21) "run", 1.5d0
            write (21) "a", 70, state, 2.5
            write (22, *) "STATE =", state
            write (23, "(7i11)") state
            write (24, nml=rng)
            open (25, file="fort.25", access="stream")
            write (25) state
        end program
    """
    fortran.run(tmp_path, source, *flags)
    for unit in range(20, 26):
        np.testing.assert_array_equal(load_state(tmp_path / f"fort.{unit}"), STATE, strict=True)


def test_the_twister_goes_to_a_program_with_the_short_state_and_back(tmp_path):
    rng = Generator(1, "mt19937")
    rng.random(700)
    save_state(tmp_path / "fort.10", rng, "fortran", length=633)
    source = """
        integer :: state(633), ifail = 0
        double precision :: x(700)
        read (10) state
        call g05saf(700, state, x, ifail)
        write (11) state
        end
    """
    fortran.run(tmp_path, source)
    back = Generator.from_state(load_state(tmp_path / "fort.11"))
    assert back.advance(10**6).random() == rng.advance(700 + 10**6).random()


@pytest.mark.parametrize(
    "content",
    [
        ", ".join(NUMBERS),
        ";".join(NUMBERS),
        "\r\n".join(NUMBERS) + "\r\n\x1a",
        "\r".join(NUMBERS),
        "\ufeff" + LINE,
        *((f"# état 3\n{LINE}\n").encode(code) for code in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        LINE.replace(" 0 0 ", " 2*0 ").replace(" 1 1 ", " 2*1 "),
        f"Checkpoint of run 17 on 2024-01-05\n61\n{LINE} ! the end",
        LINE.replace(" -", "-"),
        LINE.replace("-", "\N{MINUS SIGN}").replace(" ", "\N{NO-BREAK SPACE}"),
        '"' + '","'.join(NUMBERS) + '"',
        repr(STATE),
        "\n".join(f"{word:.18e}" for word in STATE),
        "DATA STATE /" + ", &\n & ".join(NUMBERS) + "/",
        ",state\n" + "".join(f"{place},{word}\n" for place, word in enumerate(NUMBERS)),
        "".join(f"STATE({place}) = {word}\n" for place, word in enumerate(NUMBERS, 1)),
        "".join(f"{word};a note\n" for word in NUMBERS),
        f"INTEGER :: STATE (61) = (/ {LINE} /)",
        record(STATE.tobytes(), "<i8"),
        record(b"") + record(STATE.tobytes()),
        npy(STATE.astype(">i8")[:, None]),
    ],
    ids=lambda content: ascii(content[:12]),
)
def test_a_state_is_read_as_people_and_programs_write_it(content, read):
    np.testing.assert_array_equal(read(content), STATE, strict=True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (" ".join(NUMBERS[:30]), "has 61 integers, and 30 are there"),
        (LINE[:-1], "is 123 and not 1234"),
        (" ".join([*NUMBERS[:9], "7", *NUMBERS[9:]]), "lost or gained"),
        ("\n".join([*NUMBERS[:5], "1O5", *NUMBERS[6:]]), "line 6 has '1O5'"),
        (" ".join([*NUMBERS[:5], "********", *NUMBERS[6:]]), "too narrow"),
        (" ".join([*NUMBERS[:5], "1.23457E+09", *NUMBERS[6:]]), "rounded away"),
        (" ".join([*NUMBERS[:5], "1.5", *NUMBERS[6:]]), "not a whole number"),
        (" ".join([*NUMBERS[:5], str(2**32), *NUMBERS[6:]]), "beyond 32 bits"),
        (" ".join([*NUMBERS[:2], "77", *NUMBERS[3:]]), "generator, 77"),
        (" ".join([*NUMBERS[:3], "1", *NUMBERS[4:]]), "later release"),
        (f"{LINE}\n{LINE[:100]}", "cut short"),
        (" ".join([*NUMBERS[:5], "(105)", *NUMBERS[6:]]), r"'\(105\)' inside the state, and brackets"),
        ("\n".join(f"{word:,}" for word in STATE), "'1,234' is one number"),
        (" ".join(["NaN", *NUMBERS[1:]]), "lacks its first integer"),
        ("999999999999*0", "more than"),
        ("1 2 3", r"integers \(1, 2, 3\) hold no state"),
        ("Dear colleague", "no integers"),
        (record(STATE.tobytes())[:-4], "cut short"),
        (record(STATE.tobytes()) + record(STATE.tobytes())[:50], "record 2 is cut short"),
        (record(np.ones(9).tobytes()), "hold no state"),
        (npy(STATE)[:-1], "cut short"),
        (npy(STATE)[:40], "header"),
        (npy(STATE.astype(float)), "dtype float64"),
        (npy(STATE.astype(object)), "dtype object"),
        (npy(np.stack([STATE, STATE])), "shape"),
        (pickle.dumps(STATE, 4), "pickle"),
        (b"PK\x03\x04" + bytes(40), "zip"),
        (bytes(1000), "binary"),
    ],
    ids=lambda value: ascii(value[:12]),
)
def test_a_cut_or_foreign_file_is_refused_with_the_cause(content, cause, read):
    with pytest.raises(G05Error, match=f"file: .*{cause}"):
        read(content)


@pytest.mark.parametrize("format", ["npy", "text", "fortran"])
def test_no_cut_goes_unnoticed(format, read, tmp_path):
    save_state(tmp_path / "whole", Generator(1), format)
    whole = (tmp_path / "whole").read_bytes().rstrip(b"\n")
    for length in range(len(whole)):
        with pytest.raises(G05Error):
            read(whole[:length])


@pytest.mark.parametrize("join", [lambda s: " ".join(map(str, s)).encode() + b"\n", lambda s: record(s.tobytes())])
def test_a_file_of_several_states_needs_an_index(join, read):
    states = [g05.g05kff(1, 1, [seed]) for seed in range(3)]
    content = b"".join(map(join, states))
    np.testing.assert_array_equal(read(content, index=-1), states[2])
    for index in (None, 3):
        with pytest.raises(G05Error, match="holds 3 states"):
            read(content, index=index)


def test_states_side_by_side_are_several(read):
    states = [g05.g05kff(1, 1, [seed]) for seed in range(3)]
    np.savetxt(table := io.BytesIO(), np.transpose(states), "%d", ",")
    np.testing.assert_array_equal(read(table.getvalue(), index=1), states[1])


@settings(max_examples=200, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from([LINE.encode(), LINE.encode("utf-16"), npy(STATE), record(STATE.tobytes()), STATE.tobytes(), b""]),
    st.lists(
        st.tuples(
            st.integers(0, 600),
            st.integers(0, 8) | st.integers(0, 600),
            st.binary(max_size=8) | st.text("0123456789*-+.eE, \n(')", max_size=12).map(str.encode),
        ),
        max_size=4,
    ),
)
def test_any_damage_gives_an_error_or_a_state_that_works(read, content, edits):
    for place, removed, inserted in edits:
        content = content[:place] + inserted + content[place + removed :]
    try:
        state = read(content)
    except G05Error:
        return
    u = g05.g05saf(50, state)
    assert ((u > 0) & (u <= 1)).all()


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    save_state(tmp_path / "a.txt", STATE)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"No space.*a\.txt"):
        save_state(tmp_path / "a.txt", Generator(1))
    np.testing.assert_array_equal(load_state(tmp_path / "a.txt"), STATE)
    assert os.listdir(tmp_path) == ["a.txt"]


def test_a_write_keeps_the_link_and_the_permissions(tmp_path):
    (tmp_path / "real").touch(0o600)
    (tmp_path / "link.npy").symlink_to("real")
    save_state(tmp_path / "link.npy", STATE)
    np.testing.assert_array_equal(np.load(tmp_path / "real"), STATE, strict=True)
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize(
    ("name", "state", "options", "message"),
    [
        ("a.dat", STATE, {}, "names no format"),
        ("a.txt", STATE, {"format": "json"}, "json"),
        ("a.txt", STATE[:30], {}, "cut short"),
        ("a.txt", STATE, {"length": 17}, "length = 17"),
        ("a.unf", STATE, {"integer_size": 2}, "integer_size = 2"),
        ("a.unf", STATE, {"byteorder": "big"}, "byteorder"),
        (".", STATE, {"format": "text"}, "regular file"),
    ],
)
def test_a_bad_request_writes_nothing(name, state, options, message, tmp_path):
    with pytest.raises(G05Error, match=message):
        save_state(tmp_path / name, state, **options)
    assert not os.listdir(tmp_path)
