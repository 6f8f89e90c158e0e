"""Large requests: on a small stack, under a memory cap, and too large for any machine."""

import contextlib
import re
import threading

import pytest
from trust import recipes
from trust.calls import ROUTINES, Call, TooLargeError, original
from trust.foreign import keep_blas_serial, prepare
from trust.isolation import EFFORT, SANITIZED, assert_sound, memory_cap, step

#: The sanitizers put a red zone about every local array.
STACK = 2**20 if SANITIZED else 2**18
OUT_OF_MEMORY = -999

each_interface = pytest.mark.parametrize("interface", sorted({routine.interface for routine in ROUTINES.values()}))


def large_calls(name):
    """Valid calls in which one size at a time is large, and the others are the least that the recipe has."""
    routine = ROUTINES[name]
    extents = {word for a in routine.arguments for extent in a.dimensions for word in re.findall(r"\w+", extent)}
    sizes = [a.name for a in routine.arguments if a.type == "int" and a.name in extents | recipes.OTHER_SIZES]
    for size in (size for size in sizes if not size.startswith(("l", "sd")) and size not in recipes.NOT_SIZES):
        for case in range(min(EFFORT, 3)):
            step(f"{name} case {case} with a large {size}")
            changes = recipes.enlarged(Call(name, case), original(name), size)
            with contextlib.suppress(TooLargeError):
                if changes and (call := Call(name, case, **changes)).values:
                    step(str(call))
                    yield call


@each_interface
def test_large_requests_need_little_stack_and_fail_cleanly_without_memory(interface):
    def check(name):
        threading.stack_size(STACK)
        keep_blas_serial()
        for call in large_calls(name):
            make_call, outcome = prepare(call.routine, call.values)
            thread = threading.Thread(target=make_call)
            thread.start()
            thread.join()
            assert not outcome().ifail, outcome().message
            # The sanitizers have reserved their heap already, so no cap reaches it.
            for spare in [] if SANITIZED else [2**17 * 3**k // 2**k for k in range(20)]:
                step(f"{call} with {spare} bytes to spare")
                make_call, outcome = prepare(call.routine, call.values)
                with memory_cap(spare):
                    make_call()
                if not outcome().ifail:
                    break
                assert outcome().ifail == OUT_OF_MEMORY, outcome().message

    names = [name for name, routine in ROUTINES.items() if routine.interface == interface]
    # One tool writes all the single-precision twins, so the quick run takes only some.
    assert_sound(check, [name for i, name in enumerate(names) if EFFORT > 1 or not name.endswith("e") or i % 8 == 0])
