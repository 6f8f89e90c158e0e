"""The table of recipes covers the catalogue, its branches run clean, and its refusals draw nothing."""

import ctypes
import math
import re

import numpy as np
import pytest

from pyshim._catalogue import routines
from pyshim._witness import replay, trials
from pyshim._witness.callbacks import callbacks
from pyshim._witness.calling import Program
from pyshim._witness.seeding import SHARED

#: The routines that have a stream and a Fortran 77 name, but no recipe.
REASONS = {"rnin64": "its keys are 8-byte integers, which Fortran 77 lacks"}
each_routine = pytest.mark.parametrize("name", trials.witnessed())


def test_every_routine_with_a_stream_has_a_recipe_or_a_reason():
    drawing = {name for name, routine in routines().items() if routine.stream and not routine.needs_module}
    assert drawing - set(trials.witnessed()) == REASONS.keys()


@each_routine
def test_every_branch_runs_clean(name):
    streams = [trial for trial in trials.trials_of(name) if not trial.is_refusal]
    labels = list(dict.fromkeys(trial.label for trial in streams))
    assert labels
    for turn, label in enumerate(labels):
        # The branches take the generators and seeds in turn. The replay raises on any error or overrun.
        starts = [trial for trial in streams if trial.label == label]
        values = replay.values(starts[4 * turn % len(starts)])
        assert np.isfinite(values).all(), label
        assert values.any(), label


def places_around_the_bad_call(trial):
    script, library = trials.script(trial), replay._library()
    program = Program(library, 32, {name: each.pointer for name, each in callbacks(trial.is_single).items()})
    *earlier, bad = *script.seeding, *script.steps
    kept = [variable for variable in map(bad.argument, (*SHARED, "iref")) if variable]

    def place():
        seed, words, reals = ctypes.c_int(), (ctypes.c_int * 9)(), (ctypes.c_double * 4)()
        library.rnget_(ctypes.byref(seed))
        ni, nx, ifail = (ctypes.byref(ctypes.c_int(number)) for number in (9, 4, 1))
        library.g05cff_(words, ni, reals, nx, ifail)
        return seed.value, list(words), bytes(reals), [program.arrays[variable].tolist() for variable in kept]

    for variable in (*script.given, *bad.new):
        program.allocate(variable)
    for step in earlier:
        list(program.calls(step))
    before = place()
    list(program.calls(bad))
    after = place()
    for step in script.tidying:
        list(program.calls(step))
    return before, after


@pytest.mark.parametrize("name", [n for n in trials.witnessed() if any(t.is_refusal for t in trials.trials_of(n))])
def test_every_refusal_is_refused_with_the_stream_unmoved(name):
    for trial in trials.trials_of(name):
        if trial.is_refusal:
            code, severity = replay.answer(trial)
            assert code > 0, trial.key
            assert severity >= trials.FATAL or not severity, trial.key
            before, after = places_around_the_bad_call(trial)
            assert before == after, trial.key


@each_routine
def test_every_array_of_a_branch_has_its_declared_size(name):
    """The fences of the replay show a write past the end, but not a read."""
    for trial in {each.label: each for each in trials.trials_of(name) if not each.is_refusal}.values():
        for step in trials.script(trial).steps:
            given = {dummy.name: step.argument(dummy.name) for dummy in step.routine.arguments}
            numbers = {key: each.values[0] for key, each in given.items() if each and not each.is_array}
            for dummy in step.routine.arguments:
                # This leaves out assumed sizes, and extents that are elements of arrays.
                extents = [text for text in dummy.dimensions if text != "*" and not re.search(r"\w\(", text)]
                size = math.prod(eval(text.replace("/", "//"), {}, numbers) for text in extents)
                assert not extents or len(given[dummy.name].values) >= size, (trial.key, dummy.name)
