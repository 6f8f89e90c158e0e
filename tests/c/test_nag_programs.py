"""What a C program sees of NAG's interface besides the numbers: names, types, errors, linking and memory."""

import re
from pathlib import Path

import numpy as np
import pytest
from published import cases
from scipy import stats
from support import c
from support.nag_calls import CODES
from support.nag_prototypes import GLOBAL, MEMBERS, PROTOTYPES

HERE = Path(__file__).parent
WIDTHS = pytest.mark.parametrize("wide", [False, True], ids=["32", "64"])


@WIDTHS
def test_each_name_has_its_prototype_and_is_the_same_function(tmp_path, wide):
    declared = {name: ([f"nag_random_{long}"], form) for name, (long, form) in GLOBAL.items()}
    for name, (long_names, parameters) in PROTOTYPES.items():
        declared[name] = long_names, f"void {{}}({', '.join(p.type for p in parameters)}, NagError *)"
    blocks = [
        f'{{ {form.format("(*f)")} = {name}; if (f != {other}) puts("{other}"); }}'
        for name, (long_names, form) in declared.items()
        for other in long_names
    ]
    # C++, which keeps each enum apart from the others and from the integers.
    source = "#include <nag.h>\n#include <nagg05.h>\n#include <stdio.h>\nint main() {\n" + "\n".join(blocks)
    source += '\nprintf("%zu", sizeof(Integer)); }\n'
    assert c.run(tmp_path, source, *c.WARNINGS, name="main.cpp", wide=wide).stdout == ("8" if wide else "4")


def test_the_names_of_enums_and_codes_go_both_ways(tmp_path):
    source = """
        #include <nag.h>
        #include <nagx04.h>
        #include <stdio.h>
        #define MEMBER(m) printf("%s %d\\n", nag_enum_value_to_name(m), nag_enum_name_to_value(#m) == m);
        #define CODE(c) printf("%s %d\\n", nag_code_to_error_name(c), nag_error_name_to_code(#c) == c);
        int main(void) {
            EACH
            printf("%d %d %d ", x04nac("Nag_Basi"), x04nac(""), x04nac(NULL));
            printf("%d %d %d ", !x04nbc(-7), !x04ndc(-7), x04ncc("NE_INT") == NE_INT);
            printf("%d %d %d %d", NE_NOERROR, NE_BAD_PARAM, NE_INITIALIZATION, NAG_ERROR_BUF_LEN);
        }"""
    each = [*(f"MEMBER({name})" for name in MEMBERS), *(f"CODE({name})" for name in CODES)]
    *lines, rest = c.run(tmp_path, source.replace("EACH", " ".join(each)), sanitized=True).stdout.splitlines()
    assert lines == [f"{name} 1" for name in MEMBERS + CODES]
    assert rest == "-1 -1 -1 1 1 1 0 70 2049 512"


@pytest.fixture(scope="module", params=[False, True], ids=["32", "64"])
def scene(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenes")
    program = c.build(folder, HERE / "nag_scenes.c", *c.WARNINGS, "-pthread", wide=request.param, sanitized=True)
    return lambda *arguments, **options: c.start(program, *arguments, **options)


def _is_about_the_variance(text):
    return "NE_REAL" in text and re.search(r"\bvar = -2\.5", text)


def test_an_error_is_quiet_after_init_fail_and_the_next_call_clears_it(scene):
    done = scene("quiet")
    assert done.stdout.startswith("NE_REAL\n")
    assert _is_about_the_variance(done.stdout.partition("\n")[2])
    assert done.stdout.endswith("\nNE_NOERROR 0.6364\n")
    assert done.stderr == ""


def test_set_fail_prints_the_message_once_and_returns(scene):
    done = scene("loud")
    assert _is_about_the_variance(done.stderr)
    assert "g05skc" in done.stderr
    assert done.stderr.count("-2.5") == 1
    assert done.stdout.endswith("\nNE_NOERROR 0.6364\n")


def test_the_handler_gets_the_message_the_code_and_the_name_of_errors_only(scene):
    done = scene("handler")
    (code, name, text), *others = re.findall(r"handler\((\w+), (.*?), (.*?)\)end", done.stdout, re.DOTALL)
    assert (code, others) == ("NE_REAL", [])
    assert "g05skc" in name
    assert re.search(r"\bvar = -2\.5", text)
    assert done.stdout.endswith("\nNE_NOERROR 0.6364\n")


def test_a_handler_may_jump_out(scene):
    assert scene("jump").stdout == "0.6364\n"


def test_the_default_ends_the_program_at_an_error_and_not_before(scene):
    done = scene("default", check=False)
    assert done.returncode > 0
    assert done.stdout == "0.6364\n"
    assert _is_about_the_variance(done.stderr)
    assert "Sanitizer" not in done.stderr


def test_each_thread_gets_its_own_errors(scene):
    assert scene("threads").stdout == "0 wrong\n"


def test_the_allocation_macros(scene):
    assert scene("allocation").stdout == "1 1 1 1\n"


def test_the_old_functions_print_the_published_cases(scene):
    shown = set()
    for case in cases.read().values():
        if not all(call.routine[:-1] + "c" in GLOBAL for call in case.calls):
            continue
        for_each = [
            [call.routine[:-1] + "c", *(words[0] for words in call.given.values())]
            for call in case.calls
            for _ in range(call.times or 1)
        ]
        printed = scene("global", *(word for call in for_each for word in call)).stdout.split()
        expected = [word for call in case.calls for word in call.printed.get("result", [])]
        assert all(cases.prints_as(float(x), word) for x, word in zip(printed, expected, strict=True)), case.name
        shown |= {call[0] for call in for_each}
    assert shown == GLOBAL.keys() - {"g05ccc"}


@pytest.mark.parametrize("seeder", ["g05cbc", "g05cbf"])
def test_the_old_functions_share_the_stream_of_g05caf(scene, seeder):
    printed = scene("global", seeder, 0, "g05cac", "g05caf", "g05cac", "g05caf", "g05cac").stdout.split()
    assert [f"{float(x):.4f}" for x in printed] == ["0.7951", "0.2257", "0.3713", "0.2250", "0.8787"]


def test_the_ends_of_g05dyc_come_in_either_order(scene):
    assert scene("global", "g05cbc", 0, *["g05dyc", 5, -5] * 5).stdout.split() == ["3", "-3", "-1", "-3", "4"]


def test_the_old_functions_that_fill_arrays_print_their_published_values(scene):
    assert scene("arrays").stdout == "NE_BAD_PARAM NE_REAL 78124635 6 0.7229 6.7603\n"


def test_a_matrix_is_printed_with_its_labels_in_blocks_that_fit(scene):
    assert [" ".join(line.split()) for line in scene("matrices").stdout.splitlines()] == [
        *("rows", "1 2 3", "1 1.0000 2.0000 3.0000", "2 4.0000 5.0000 6.0000"),
        *("upper", "1 2 3", "1 1.0000 2.0000 3.0000", "2 5.0000 6.0000"),
        *("narrow", "a b", "1.0", "4.0 1.0", "", "c", "", ""),
        *("NE_INT_2", "NE_INVALID_FORMAT"),
    ]


def test_g05ccc_leaves_the_repeatable_stream(scene):
    repeatable, other = scene("global", "g05cbc", 0, "g05cac", "g05cbc", 0, "g05ccc", "g05cac").stdout.split()
    assert repeatable != other


@pytest.mark.parametrize("static", [False, True], ids=["shared", "static"])
def test_a_function_of_the_program_wins_and_the_library_does_not_call_it(tmp_path, static):
    source = """
        #include <nag.h>
        #include <stdio.h>
        double g05cac(void) { return 7; }
        void g05sac(Integer n, Integer state[], double x[], NagError *fail) { x[0] = 8; }
        void g05sqf_(void) { puts("the program's G05SQF"); }
        const char *nag_code_to_error_name(int code) { puts("the program's x04ndc"); return ""; }
        int main(void) {
            Integer seed = 1762543, state[17], lstate = 17;
            double own, x;
            NagError fail;
            INIT_FAIL(fail);
            g05kfc(Nag_Basic, 1, &seed, 1, state, &lstate, &fail);
            nag_rand_basic(1, state, &own, &fail);
            g05sqc(-1, 0, 1, state, &x, &fail);
            g05sqc(1, 0, 1, state, &x, &fail);
            g05cbc(0);
            printf("%g %g %.4f %.4f", nag_random_continuous_uniform(), own, x, g05dac(0, 1));
        }"""
    assert c.run(tmp_path, source, static=static).stdout == "7 8 0.6364 0.7951"


def test_no_large_result_is_copied(tmp_path):
    program = c.build(tmp_path, HERE / "nag_large_results.c", *c.WARNINGS)
    lines = c.start(program, env={"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}).stdout.splitlines()
    growth = {call: float(share) for share, call in (line.split(" ", 1) for line in lines)}
    assert growth.pop("a copy") > 0.9
    assert len(growth) > 30
    assert {call: share for call, share in growth.items() if share > 0.5} == {}


def test_the_example_finds_the_value_at_risk(tmp_path):
    printed = c.run(tmp_path, HERE.parents[1] / "examples/c/nag_portfolio.c", "-std=c89", *c.WARNINGS).stdout
    holdings, mean = np.array([50, 30, 20]), np.array([0.05, 0.03, 0.08])
    covariance = np.array([[0.04, 0.006, 0.03], [0.006, 0.01, 0.003], [0.03, 0.003, 0.09]])
    loss = stats.norm(-holdings @ mean, np.sqrt(holdings @ covariance @ holdings))
    # The standard error is 0.19.
    assert float(re.search(r"at risk: (\S+)", printed)[1]) == pytest.approx(loss.ppf(0.99), abs=0.6)
    assert "NE_POS_DEF" in printed
