"""Call an entry by name, with the arguments that matter."""

import numpy as np
from trust.calls import ROUTINES, Call


def attempt(name, **given):
    """The Outcome. Arrays are cut or repeated to their declared extents, and other arguments are valid ones."""
    assert set(given) <= {argument.name for argument in ROUTINES[name].arguments}
    return Call(name, 0, **{key: np.array(v) if isinstance(v, tuple) else v for key, v in given.items()}).run()


def results(name, **given):
    """The arguments after a call that must succeed."""
    outcome = attempt(name, **given)
    assert not outcome.ifail, outcome.message
    return outcome.values


def assert_refused(name, given, code, words):
    outcome = attempt(name, **given)
    assert outcome.ifail == code, outcome.message
    assert words in outcome.message
