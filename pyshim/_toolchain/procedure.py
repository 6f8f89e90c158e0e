"""A loaded Fortran procedure, as Python calls it."""

import inspect
import keyword
import operator
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from pyshim._errors import G05Error
from pyshim._toolchain.callbacks import Callback
from pyshim._toolchain.loaded import Handle, Member
from pyshim._toolchain.procedure_stub import Parameter, ProcedureStub
from pyshim._toolchain.values import fill_with_blanks, padded

_F2PY_SIGNATURE = re.compile(r"(?:(?P<results>[\w,]+) = )?\w+\((?P<required>[\w,]*)(?:\[(?P<optional>[\w,]*)\])?\)")


def _python_name(f2py_name: str) -> str:
    name = f2py_name.removesuffix("_bn")  # f2py's suffix for a name that C has taken
    return f"{name}_" if keyword.iskeyword(name) else name


class Procedure(Member):
    """Checks the arguments that f2py would copy, truncate or wrap in silence, and calls its function."""

    def __init__(self, handle: Handle, function: Callable[..., Any], signature: ProcedureStub) -> None:
        super().__init__(handle)
        name = self.__name__ = handle.route[-1]
        self._callbacks = {_python_name(dummy): value for dummy, value in signature.callbacks.items()}
        self._function = function
        self._parameters = {_python_name(dummy): value for dummy, value in signature.parameters.items()}
        usage = _F2PY_SIGNATURE.search(function.__doc__ or "")
        results, required, optional = (re.findall(r"\w+", part or "") for part in (usage.groups() if usage else "   "))
        self._results = [_python_name(word) for word in results]
        self._keywords = {_python_name(word): word for word in required + optional}
        self._outputs = [word for word, parameter in self._parameters.items() if parameter.is_output]
        every = [word for word in map(_python_name, signature.dummies) if word in self._keywords]
        with_lengths = [word for word in every if word not in self._outputs]
        self._inputs = [word for word in with_lengths if self._keywords[word] in required]
        # The number of positional arguments tells these apart. Each is in Fortran's order.
        self._forms = (self._inputs, with_lengths, every)
        self.__signature__ = self._describe()
        self._usage = f"{name}{self.__signature__}"
        in_place = [word for word, parameter in self._parameters.items() if parameter.in_place]
        self.__doc__ = (
            f"{self._usage}\n\nReturns: {', '.join(self._results) or 'None'}\n"
            f"Changes in place: {', '.join(in_place) or 'nothing'}\n"
            f"Also takes Fortran's own list: {name}({', '.join(every)})\n"
        )

    def _describe(self) -> inspect.Signature:
        kind = inspect.Parameter
        optional = [kind(word, kind.KEYWORD_ONLY, default=None) for word in self._keywords if word not in self._inputs]
        return inspect.Signature([*(kind(word, kind.POSITIONAL_OR_KEYWORD) for word in self._inputs), *optional])

    def _summary(self) -> list[str]:
        return [self._usage + f" -> {', '.join(self._results)}" * bool(self._results)]

    def __repr__(self) -> str:
        return f"<Fortran procedure {self._usage}>"

    def __call__(self, /, *positional: Any, **named: Any) -> Any:
        arguments = dict.fromkeys(self._outputs, 0) | self._bind(positional, named)
        checked = {self._keywords[name]: self._check(name, value) for name, value in arguments.items()}
        try:
            return self._handle.code.owner.enter(self._function, checked)
        except G05Error:
            raise
        except Exception:
            self._name_a_wrong_shape(arguments)
            raise

    def _name_a_wrong_shape(self, arguments: dict[str, Any]) -> None:
        """f2py refuses these too, but names no argument, or does not raise a ValueError."""
        lengths = {name: (value, name) for name, value in arguments.items() if isinstance(value, int | np.integer)}
        for name, parameter in self._parameters.items():
            shape, bounds = np.shape(arguments.get(name, 0)), parameter.bounds
            if len(shape) > len(bounds) > 0 and name in arguments and parameter.in_place:
                raise ValueError(
                    f"{self._usage}: {name} has shape {shape}, but rank {len(bounds)} in Fortran"
                ) from None
            for extent, bound in zip(shape, bounds, strict=True) if len(shape) == len(bounds) else ():
                if bound.isdigit() or bound.isidentifier():
                    known = (int(bound), "") if bound.isdigit() else (extent, f"by the shape of {name}")
                    wanted, origin = lengths.setdefault(_python_name(bound), known)
                    if extent != wanted:
                        why = f", with {bound} = {wanted}" + f" {origin}" * origin.startswith("by ") if origin else ""
                        declared = f"{name}({', '.join(bounds)}){why}"
                        raise ValueError(f"{self._usage}: {name} has shape {shape}, but is {declared}") from None

    def _bind(self, positional: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
        if unknown := named.keys() - self._keywords.keys():
            raise TypeError(f"{self._usage} has no argument {min(unknown)!r}")
        for form in self._forms:
            if len(positional) <= len(form) and named.keys().isdisjoint(form[: len(positional)]):
                given = dict(zip(form, positional, strict=False)) | named
                if missing := [name for name in self._inputs if given.get(name) is None]:
                    raise TypeError(f"{self._usage} lacks the argument {missing[0]!r}")
                return {name: value for name, value in given.items() if value is not None}
        raise TypeError(f"{self._usage} was given too many arguments, or one of them twice")

    def _check(self, name: str, value: Any) -> Any:
        parameter = self._parameters.get(name)
        if name in self._callbacks and callable(value):
            return Callback(name, value, self._callbacks[name])
        if parameter is None:
            return value
        try:
            if not parameter.is_array:
                return _scalar(value, parameter.dtype)
            array = _in_place(name, value, parameter) if parameter.in_place else _input_array(value, parameter)
        except (TypeError, ValueError) as error:
            raise type(error)(f"{self._usage}: {name} {error}") from None
        if array.size < parameter.least_size:
            raise ValueError(
                f"{self._usage}: {name} has {array.size} elements, but is declared with {parameter.least_size}"
            )
        return array


def _scalar(value: Any, dtype: str) -> Any:
    if dtype == "S":
        return value.encode() if isinstance(value, str) else value
    if not isinstance(value, int | float) and (np.ndim(value) or np.asarray(value).dtype.kind not in "biufc"):
        raise TypeError(f"must be a single number, not {_kind_of(value)}; a scalar that Fortran sets is returned")
    if dtype.startswith("float") and not isinstance(value, int | float) and np.iscomplexobj(value):
        raise TypeError(f"must be real, not {value!r}")
    if not dtype.startswith("int"):
        return value
    try:
        whole = int(value) if isinstance(value, np.bool_) else operator.index(value)
    except TypeError:
        raise TypeError(f"must be an integer, not {value!r}") from None
    _check_range(whole, whole, dtype)
    return whole


def _check_range(least: int, greatest: int, dtype: str) -> None:
    limit = 1 << (int(dtype.removeprefix("int")) - 1)
    if least < -limit or greatest >= limit:
        raise ValueError(f"holds {least if least < -limit else greatest}, which does not fit Fortran's {dtype}")


def _input_array(value: Any, parameter: Parameter) -> Any:
    array, dtype = np.asarray(value), parameter.dtype
    if dtype == "S":
        return padded(array, parameter.length)
    if array.dtype == dtype or not array.size:
        return array
    if not np.can_cast(array.dtype, dtype, "same_kind"):
        raise TypeError(f"must hold {dtype} values, not {array.dtype}")
    if dtype.startswith("int"):
        _check_range(int(array.min()), int(array.max()), dtype)
    return array


def _in_place(name: str, value: Any, parameter: Parameter) -> Any:
    is_array = isinstance(value, np.ndarray)
    error: type[Exception]
    dtype = f"S{parameter.length or ''}" if parameter.dtype == "S" else parameter.dtype
    if not is_array or not (value.dtype.kind == "S" if dtype == "S" else value.dtype == dtype):
        error, fault = TypeError, f"it is {_kind_of(value)}"
    elif not value.flags.writeable:
        error, fault = ValueError, "it is read-only"
    elif not (value.flags.f_contiguous and value.flags.aligned):
        error, fault = ValueError, "it is not contiguous in Fortran's order"
    else:
        if parameter.dtype == "S":
            fill_with_blanks(value)
        return value
    raise error(
        f"is changed in place, so it cannot be copied, but {fault}; "
        f"first set {name} = numpy.array({name}, dtype={dtype!r}, order='F')"
    )


def _kind_of(value: object) -> str:
    return f"an array of {value.dtype}" if isinstance(value, np.ndarray) else f"of type {type(value).__name__}"
