"""NAG's F06, F07 and F08 entries: each checks what LAPACK cannot report, and calls it with 32-bit integers."""

from __future__ import annotations

from .bodies import body_name
from .lapack import ROUTINES, TABLE, Routine, narrow_type
from .source import Argument, Procedure, continued

OFFERED = [routine for routine in ROUTINES if routine.nag_name]
#: Less work space will do, and the indices may be unset where the call does not use them.
_CLAMPED = ("lwork", "liwork", "il", "iu")
_FAMILIES = {"f06": ["blas"], "f07": ["lapacklin", "lapack"], "f08": ["lapackeig", "lapack"]}


def procedure(routine: Routine) -> Procedure:
    name = str(routine.nag_name)
    comment = [f"{'LAPACK' if routine.has_info else 'BLAS'} routine {routine.name.upper()}, with its arguments."]
    comment += [f"long name: nagf_{family}_{routine.name}" for family in _FAMILIES[name[:3]]]
    return Procedure(name, TABLE, False, comment, routine.arguments, routine.result)


def _faults(routine: Routine, argument: Argument) -> list[str]:
    """The conditions under which it is illegal."""
    name, rule = argument.name, routine.rules.get(argument.name)
    if argument.type == "char":
        return [f".not. among({name}, '{rule}')"] if rule else []
    if argument.type != "int" or argument.dimensions or argument.intent != "in" or name in _CLAMPED:
        return []
    found = [f"{name} > huge(0_i4) .or. {name} < -huge(0_i4)"]
    if rule == "nonzero":
        return [*found, f"{name} == 0"]
    return [*found, f"{name} < {f'max(1, {rule})' if name.startswith('ld') else rule}"] if rule else found


def _passing(routine: Routine, argument: Argument) -> tuple[str, list[str], list[str], list[str]]:
    """The actual argument, its declarations, and the statements before and after the call."""
    name, copy = argument.name, f"{argument.name}_32"
    if argument.type == "char" and argument.intent == "in":
        return f"capital({name})", [], [], []
    if argument.type not in ("int", "logical"):
        return name, [], [], []
    if not argument.dimensions:
        if argument.intent == "in":
            return f"clamped({name})" if name in _CLAMPED else f"int({name}, i4)", [], [], []
        return copy, [f"integer(i4) :: {copy}"], [f"{copy} = 0"], [f"{name} = {copy}"]
    length, values = f"int({routine.extents[name]}, i8)", "" if argument.intent == "out" else f", {name}"
    if any(other.name == "lwork" for other in routine.arguments):
        # A query for the work space may come with arrays of one element.
        length = f"merge(0_i8, {length}, lwork == -1)"
    before = [f"if (no_copy({copy}, {length}, me, info{values})) return"]
    after = [f"call keep({copy}, {name})"] if argument.intent != "in" and argument.type == "int" else []
    return copy, [f"{narrow_type(argument)}, allocatable :: {copy}(:)"], before, after


def _refusal(routine: Routine) -> str:
    shown = {"int": ("i", "{}"), "char": ("c", "iachar({})"), "real": ("r", "transfer({}, 0_i8)")}
    kinds, values = "", []
    for a in routine.arguments:
        kind, value = ("-", "0") if a.dimensions or a.intent == "out" or a.type not in shown else shown[a.type]
        kinds += kind
        values.append(value.format(a.name))
    names = ", ".join(f'"{a.name.upper()}"' for a in routine.arguments)
    lists = f'[character(6) :: {names}], "{kinds}", [integer(i8) :: {", ".join(values)}]'
    return f'call refuse(me, "{routine.name.upper()}", illegal, {lists})'


def _source(routine: Routine) -> list[str]:
    passed = [_passing(routine, argument) for argument in routine.arguments]
    lines = [
        f"{routine.kind} {body_name(str(routine.nag_name))}({routine.listed}){' result(r)' * bool(routine.result)}",
        "use g05_kinds, only: dp, i4, i8",
        f"use g05_lapack, only: {routine.name}",
        "use g05_lapack_arguments",
        "implicit none",
        f'character(*), parameter :: me = "{routine.nag_name}"',
        "integer :: illegal",
    ]
    for a in routine.arguments:
        # A logical comes back in the same register whatever its width, so SELECT goes straight through.
        declared = "logical(i4), external" if a.type == "callback" else a.declared
        lines.append(f"{declared} :: {a.name}{'(*)' * bool(a.dimensions)}")
    lines += [line for parts in passed for line in parts[1]]
    lines += [f"{routine.result.declared} :: r", "r = 0"] if routine.result else []
    checks = [f"if ({c}) illegal = {i}" for i, a in enumerate(routine.arguments, 1) for c in _faults(routine, a)]
    lines += ["illegal = 0", *reversed(checks), "if (illegal == 0) then"]
    lines += [line for parts in passed for line in parts[2]]
    lines += [f"{'r =' if routine.result else 'call'} {routine.name}({', '.join(parts[0] for parts in passed)})"]
    lines += ["illegal = -min(info_32, 0_i4)"] if routine.has_info else []
    lines += ["end if", "if (illegal /= 0) then", *["info = -illegal"] * routine.has_info, _refusal(routine), "return"]
    return [*lines, "end if", *(line for parts in passed for line in parts[3]), f"end {routine.kind}"]


def source() -> str:
    return "".join(f"{continued(line)}\n" for routine in OFFERED for line in _source(routine))
