"""The layout of write_matrix, as far as IMSL's manual and its examples show it."""

import pytest
from support.imsl_scenes import Scenes, in_both_precisions

BARE = "IMSLS_NO_ROW_LABELS, IMSLS_NO_COL_LABELS"
#: The arguments after the title, and the lines of the examples to the space.
LINES = {
    "1, 5, R(0.87, 0.361, 0.6581, 0.536, 0.7215), IMSLS_NO_COL_LABELS": [
        "    0.8700      0.3610      0.6581      0.5360      0.7215"
    ],
    "1, 2, R(7.7801, 0.2934)": ["         1           2", "     7.780       0.293"],
}
INTEGER_LINES = {
    "1, 4, INTS(5, 9, 1, 10), IMSLS_NO_COL_LABELS": ["  5    9    1   10"],
    "1, 5, INTS(6, 2, 5, 4, 6), IMSLS_NO_COL_LABELS": [" 6   2   5   4   6"],
}
SQUARE = f'3, 3, R(1, 2, 3, 4, 5, 6, 7, 8, 9), IMSLS_WRITE_FORMAT, "%3.0f", {BARE}'
WIDE = '2, 3, R(11, 12, 13, 21, 22, 23), IMSLS_WRITE_FORMAT, "%4.0f"'
#: The words of each line, with bars between the lines.
WORDS = {
    WIDE: "1 2 3|1 11 12 13|2 21 22 23",
    f"{WIDE}, IMSLS_TRANSPOSE": "1 2|1 11 21|2 12 22|3 13 23",
    f"{WIDE}, IMSLS_ROW_NUMBER_ZERO, IMSLS_COL_NUMBER_ZERO": "0 1 2|0 11 12 13|1 21 22 23",
    f'{WIDE}, IMSLS_COL_LABELS, (char *[]){{"who", "a", "b", "c"}}, IMSLS_ROW_LABELS, (char *[]){{"one", "two"}}': (
        "who a b c|one 11 12 13|two 21 22 23"
    ),
    f"2, 2, R(1, 2, NAN, 3, 4), IMSLS_A_COL_DIM, 3, {BARE}": "1.000 2.000|3.000 4.000",
    "2, 1, R(1.5, -22.25)": "1 1.50|2 -22.25",
    "1, 1, R(1.5), IMSLS_ROW_NUMBER, IMSLS_COL_NUMBER": "1|1 1.500",
    f'1, 3, R(1, 2, 3), IMSLS_WRITE_FORMAT, "%5.1f%10.2e", {BARE}': "1.0 2.00e+00 3.0",
    f'1, 2, R(12.5, 0.125), IMSLS_WRITE_FORMAT, "%12.6W", {BARE}': "12.5000 0.1250",
    f"1, 2, R(1.5e20, 2.5e-3), {BARE}": "1.500e+20 2.500e-03",
    f"{SQUARE}, IMSLS_PRINT_ALL": "1 2 3|4 5 6|7 8 9",
    f"{SQUARE}, IMSLS_PRINT_LOWER": "1|4 5|7 8 9",
    f"{SQUARE}, IMSLS_PRINT_UPPER": "1 2 3|5 6|9",
    f"{SQUARE}, IMSLS_PRINT_LOWER_NO_DIAG": "4|7 8",
    f"{SQUARE}, IMSLS_PRINT_UPPER_NO_DIAG": "2 3|6",
}
BODIES = in_both_precisions({given: f'imsls_x_write_matrix("", {given}, 0);' for given in LINES | WORDS})
BODIES |= {given: f'imsls_i_write_matrix("", {given}, 0);' for given in INTEGER_LINES}
BODIES |= {
    "title": f'imsls_d_write_matrix("ab\\ncdef", 1, 2, (double[]){{-1e-30, -1e30}}, {BARE}, 0);',
    "wide_title": f'imsls_i_write_matrix("a rather wider title", 1, 1, INTS(-7), {BARE}, 0);',
    "long_row": f"""int a[200]; for (int i = 0; i < 200; i++) a[i] = i - 2147483647 - 1;
        imsls_i_write_matrix("", 1, 200, a, {BARE}, 0);""",
    "math": 'imsl_f_write_matrix("t", 2, 2, (float[]){1, 2, 3, 4}, IMSL_TRANSPOSE, 0);',
    "stat": 'imsls_f_write_matrix("t", 2, 2, (float[]){1, 3, 2, 4}, 0);',
    "string": """char *text; imsl_d_write_matrix("t", 2, 2, (double[]){1, 3, 2, 4}, IMSL_RETURN_STRING, &text, 0);
        fputs(text, stderr); imsl_free(text);""",
    "file": """imsls_output_file(IMSLS_SET_OUTPUT_FILE, stderr, 0);
        imsls_f_write_matrix("t", 2, 2, (float[]){1, 3, 2, 4}, 0);""",
}


@pytest.fixture(scope="module")
def scenes(tmp_path_factory):
    return Scenes(tmp_path_factory.mktemp("write_matrix"), BODIES)


def lines(scenes, name):
    return [line.rstrip() for line in scenes.run(name).stdout.splitlines() if line.strip()]


@pytest.mark.parametrize("form", "fd")
@pytest.mark.parametrize("given", LINES)
def test_reals_have_four_digits_of_the_largest(scenes, given, form):
    assert lines(scenes, f"{form}_{given}") == LINES[given]


@pytest.mark.parametrize("given", INTEGER_LINES)
def test_integers_have_room_for_the_digits_and_a_sign(scenes, given):
    assert lines(scenes, given) == INTEGER_LINES[given]


@pytest.mark.parametrize("form", "fd")
@pytest.mark.parametrize("given", WORDS)
def test_shapes_labels_and_formats(scenes, given, form):
    assert "|".join(" ".join(line.split()) for line in lines(scenes, f"{form}_{given}")) == WORDS[given]


def test_the_narrower_of_title_and_matrix_is_centred(scenes):
    assert lines(scenes, "title") == [" " * 10 + "ab", " " * 9 + "cdef", "-1.000e-30  -1.000e+30"]
    assert lines(scenes, "wide_title") == ["a rather wider title", " " * 9 + "-7"]


def test_a_long_row_loses_nothing(scenes):
    assert list(map(int, scenes.run("long_row").stdout.split())) == list(range(-(2**31), 200 - 2**31))


def test_both_libraries_write_one_text_to_any_destination(scenes):
    expected = scenes.run("stat").stdout
    assert "3.000" in expected
    assert scenes.run("math").stdout == expected
    for name in ("string", "file"):
        done = scenes.run(name)
        assert (done.stdout, done.stderr) == ("", expected)
