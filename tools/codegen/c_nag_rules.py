"""How the arguments of a function of NAG's C library follow from those of its Fortran twin."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TypeVar

from .c_nag_names import ENUMS
from .source import Argument

_Rule = TypeVar("_Rule")

# In these tables a key is a pattern for "routine.argument", without G05 and F. The first that matches counts.

_ENUM_OF = {
    r"k[fg]\.genid": "Nag_BaseRNG",
    r"y.\.genid": "Nag_QuasiRandom_Sequence",
    r"yn\.stype": "Nag_QuasiRandom_Scrambling",
    r"pm\.mode": "Nag_InitialValues",
    r"pm\.itype": "Nag_ExpSmoothType",
    r"..\.mode": "Nag_ModeRNG",
    r"td\.itype": "Nag_DiscreteDistrib",
    r"ne\.order": "Nag_SortOrder",
    r"..\.(sorder|rcord)": "Nag_OrderType",
    r"p.\.sordx": "Nag_DataByObsOrVar",
    r"px\.side": "Nag_SideType",
    r"px\.init": "Nag_InitializeA",
    r"p.\.dist": "Nag_ErrorDistn",
    r"xe\.bgord": "Nag_BridgeOrder",
    r"z.\.pad": "Nag_EmbedPad",
    r"z.\.icorr": "Nag_EmbedScale",
    r"z.\.icov.": "Nag_Variogram",
    r"zq\.even": "Nag_Parity",
    r"zr\.norm": "Nag_NormType",
}
#: The members of its enum that an argument does not take.
_REFUSED = {
    r"t.\.mode": ["Nag_ReGenerateFromReference"],
    r"pj\.mode": ["Nag_GenerateWithoutReference"],
    r"..\.mode": ["Nag_GenerateWithoutReference", "Nag_ReGenerateFromReference"],
    r"yn\.genid": ["Nag_QuasiRandom_Faure"],
    r"zr\.icov2": ["Nag_VgmCosine", "Nag_VgmBrownian"],
}
_RENAMED = {
    r"ne\.order": "sortorder",
    r"..\.(sorder|rcord)": "order",
    r"pj\.ldvar": "pdv",
    r"z.\.icorr": "corr",
    r"z.\.icov.": "cov",
    r"zq\.even": "parity",
    r"cb\.i": "seed",
    r"eh\.index": "indx",
    r"..\.ldim": "ldim",
}
#: The arguments that C lacks, and their values.
_IMPLIED = {
    r"ca\.x": "0",
    r"pz\.sorder": "2",
    r"ne\.pop": "ipop ? 'S' : 'D'",
    r"nf\.lipop": "ipop ? n : 0",
    r"p[vw]\.usey": "y != NULL",
    r"p[vw]\.usew": "w != NULL",
    r"z.\.iuser": "0",
}
#: When an array is read or written. Without a row that is always, or whenever its length is positive.
_USED_IF = {
    r"k[fg]\.state": "*lstate > 0",
    r"n[ef]\.ipop|p[vw]\.[yw]": "0",
    r"(t[^bkl]|r[cdyz]|pz)\.state|pz\.x": "mode != Nag_InitializeReference",
    r"(t[^bkl]|r[cdyz]|p[hj])\.x": "mode != Nag_InitializeReference && n > 0",
    r"t.\.r": "mode != Nag_GenerateWithoutReference && lr > 0",
    r"r[cdyz]\.(xmu|c)|pj\.(xmean|var)": "sets_up(mode)",
    r"p[hj]\.phi": "sets_up(mode) && ip > 0",
    r"p[hj]\.theta": "sets_up(mode) && iq > 0",
    r"pm\.init": "mode == Nag_InitialValuesSupplied",
    r"pm\.e": "en > 0 && islessequal(var, 0)",
    r"x.\.(term|diff)": "a == 1",
    r"(se|r.)\.x|y.\.quas": "n > 0",
}
#: The symmetric matrices of which one triangle is read, with their order and stride.
_TRIANGLES = {r"r[cdyz]\.c": ("m", "pdc"), r"pj\.var": ("k", "pdv")}
#: The parameters that come first, if not `order` alone.
_LEADING = {r"r[e-k]\.": ["order", "state", "theta"]}


def _rule(table: dict[str, _Rule], routine: str, argument: str) -> _Rule | None:
    return next((rule for key, rule in table.items() if re.fullmatch(key, f"{routine[3:5]}.{argument}")), None)


def leading(routine: str) -> list[str]:
    return _rule(_LEADING, routine, "") or ["order"]


@dataclass
class Passing:
    """How one Fortran argument gets its value."""

    name: str
    #: The parameter of the C function, if there is one.
    declaration: str | None
    actual: str
    #: Statements that may refuse the call, and those just before and after it.
    checks: list[str] = field(default_factory=list)
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


def c_type(argument: Argument) -> str:
    return {"int": "Integer", "real": "double", "logical": "Nag_Boolean", "char": "char"}[argument.type]


def _option(routine: str, argument: Argument, name: str, enum: str) -> Passing:
    passing = Passing(name, f"{enum} {name}", f"&{name}_f")
    if not ENUMS[enum].fortran:
        return passing
    refused = _rule(_REFUSED, routine, argument.name) or []
    meanings = {member: meaning for member, meaning in ENUMS[enum].meanings.items() if member not in refused}
    if argument.name == "rcord":
        meanings = {"Nag_RowMajor": 1, "Nag_ColMajor": 2}
    passing.checks = [
        f"{c_type(argument)} {name}_f;",
        f"switch ({name}) {{",
        *(f"case {member}: {name}_f = {meaning!r}; break;" for member, meaning in meanings.items()),
        f'default: g05_nag_bad_option(__func__, fail, "{name}", {name}, "{", ".join(meanings)}"); return;',
        "}",
    ]
    return passing


def _array(routine: str, argument: Argument, name: str) -> Passing:
    const = "const " * (argument.intent == "in")
    length = ", ".join(argument.dimensions)
    used = _rule(_USED_IF, routine, name) or (f"{length} > 0" if length.isidentifier() else "1")
    passing = Passing(name, f"{const}{c_type(argument)} {name}[]", name, [f"NEED_IF({used}, {name});"])
    if triangle := _rule(_TRIANGLES, routine, name):
        order, stride = triangle
        passing.before = [
            "struct g05_nag_square copy;",
            "copy.allocated = NULL;",
            "if (order == Nag_RowMajor && sets_up(mode)",
            f"    && !g05_nag_by_columns(__func__, fail, {order}, &{name}, &{stride}, &copy)) return;",
        ]
        passing.after = ["if (copy.allocated) free(copy.allocated);"]
    return passing


def _callback(name: str) -> Passing:
    lags = "double x, " if name == "cov1" else "double x, double y, "
    declaration = f"void (NAG_CALL *{name})({lags}double *gamma, Nag_Comm *comm)"
    before = [f"struct variogram variogram = {{.{name} = {name}, .comm = comm}};"]
    return Passing(name, declaration, f"(void *)call_{name}", [f"NEED({name});"], before)


def passing(routine: str, argument: Argument) -> Passing:
    name = _rule(_RENAMED, routine, argument.name) or re.sub("^ld", "pd", argument.name)
    if value := _rule(_IMPLIED, routine, argument.name):
        return Passing(name, None, f"&{name}_f", [f"{c_type(argument)} {name}_f = {value};"])
    if enum := _rule(_ENUM_OF, routine, argument.name):
        return _option(routine, argument, name, enum)
    if argument.type == "callback":
        return _callback(name)
    if name == "ifail":
        return Passing("fail", "NagError *fail", "&ifail", before=["Integer ifail = QUIET;"])
    if name == "ruser":
        return Passing("comm", "Nag_Comm *comm", "&variogram")
    if argument.dimensions:
        return _array(routine, argument, name)
    if argument.intent != "in":
        return Passing(name, f"{c_type(argument)} *{name}", name, [f"NEED({name});"])
    if argument.type == "logical":
        return Passing(name, f"Nag_Boolean {name}", f"&(Integer){{{name} != Nag_FALSE}}")
    return Passing(name, f"{c_type(argument)} {name}", f"&{name}")
