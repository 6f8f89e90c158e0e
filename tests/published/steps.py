"""Make the calls of one case, and assert that they print its numbers."""

from published import callbacks, cases

from pyshim._witness.binding import bind
from pyshim._witness.calling import Program


def run(library, integer_bits, case, announce=lambda _: None):
    program, scope = Program(library, integer_bits, vars(callbacks)), {}
    for number, call in enumerate(case.calls, 1):
        announce(f"call {number}, {call.routine}")
        _make(call, program, scope)


def _make(call, program, scope):
    step = bind(call, scope)
    ifail = step.argument("ifail")
    outputs = {name: [] for name in call.printed}
    for result in program.calls(step):
        program.check_fences()
        assert not ifail or "ifail" in outputs or program.arrays[ifail][0] == 0, f"IFAIL = {program.arrays[ifail][0]}"
        for name, values in outputs.items():
            values += [result] if name == "result" else program.arrays[scope[name]].tolist()
    for name, values in outputs.items():
        _compare(name, values, call.printed[name])


def _compare(name, values, words):
    assert len(words) <= len(values), f"{name} has {len(values)} values, but {len(words)} are expected"
    for position, (value, word) in enumerate(zip(values, words, strict=False), 1):
        assert cases.prints_as(value, word), f"{name}({position}) = {value}, not {word}"
