"""The library prints the numbers of every case, and no routine's `stream` tag claims more than the cases show."""

from functools import cache

import pytest
from published import cases, replay

from pyshim._catalogue import routines
from pyshim._paths import LIBRARY_DIR
from pyshim._witness.table import WRITTEN_TWINS

CASES = cases.read()
LIBRARIES = {32: "libg05.so", 64: "libg05_i8.so"}
#: Its example prints only the summary of a regression on its output, which no case can express.
#: legacy_api/test_sampling_entries.py fits that.
#: FAURE_NEXT has no symbol to replay; legacy_api/test_imsl_faure_and_rand.py has its example.
TESTED_ELSEWHERE = {"g05pwf", "faure_next"}

_verdicts = cache(replay.verdicts)


def _parameter(case):
    expected_failure = pytest.mark.xfail(bool(case.unreproduced), reason=case.unreproduced, strict=True)
    return pytest.param(case.name, marks=expected_failure)


@pytest.mark.parametrize("name", [_parameter(case) for case in CASES.values()])
@pytest.mark.parametrize("integer_bits", LIBRARIES)
def test_the_library_prints_the_case(integer_bits, name):
    assert _verdicts(LIBRARY_DIR / LIBRARIES[integer_bits], integer_bits)[name] == replay.MATCHES


def _original(name):
    """One name for a routine and its twin in the other precision."""
    return routines()[name].twin_of or WRITTEN_TWINS.get(name, name)


def _tagged(basis):
    return {_original(name) for name, routine in routines().items() if routine.stream == basis}


def _shown(basis):
    matching = [case for case in CASES.values() if case.basis == basis and not case.unreproduced]
    return {_original(call.routine) for case in matching for call in case.calls}


def test_each_tag_has_a_case_of_its_basis():
    bare = (_tagged("published") - _shown("published")) | (_tagged("remembered") - _shown("remembered"))
    assert bare == TESTED_ELSEWHERE


def test_no_routine_with_a_published_case_is_tagged_as_remembered():
    assert not _tagged("remembered") & _shown("published")
