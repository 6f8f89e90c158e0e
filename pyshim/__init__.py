"""The random number routines of NAG's chapter G05 and of IMSL, on state arrays that Fortran shares."""

from __future__ import annotations

import importlib
import os
import pkgutil
import sys
from typing import TYPE_CHECKING, Any

# In a checkout this folder hides the installed package, which alone has the built parts.
__path__ = pkgutil.extend_path(__path__, __name__)

if sys.platform == "win32":
    # Extensions find their DLLs only in the folders that are named so.
    for _folder in (os.path.join(place, "_built", "lib") for place in __path__):
        if os.path.isdir(_folder):
            os.add_dll_directory(_folder)

from pyshim._errors import G05Error, G05Warning

if TYPE_CHECKING:
    from pyshim import bridge as bridge
    from pyshim import copulas as copulas
    from pyshim import dask as dask
    from pyshim import fields as fields
    from pyshim import g05 as g05
    from pyshim import imsl as imsl
    from pyshim import methods as methods
    from pyshim import qmc as qmc
    from pyshim import quality as quality
    from pyshim import rand as rand
    from pyshim import timeseries as timeseries
    from pyshim._checkpoint import load_state as load_state
    from pyshim._checkpoint import save_state as save_state
    from pyshim._generator import Generator as Generator
    from pyshim._generator.bit_generator import BitGenerator as BitGenerator
    from pyshim._toolchain.compiler import BuildError as BuildError
    from pyshim._toolchain.loader import load as load
    from pyshim._toolchain.runtime import exclusive as exclusive

    __version__: str

__all__ = ["BitGenerator", "G05Error", "G05Warning", "Generator", "load_state", "save_state"]

# Loaded on first use, to keep the import quick: each name, and the module that it is or comes from.
_LAZY = {
    "Generator": "pyshim._generator",
    "BitGenerator": "pyshim._generator.bit_generator",
    "dask": "pyshim.dask",
    "load_state": "pyshim._checkpoint",
    "save_state": "pyshim._checkpoint",
    "BuildError": "pyshim._toolchain.compiler",
    "copulas": "pyshim.copulas",
    "bridge": "pyshim.bridge",
    "fields": "pyshim.fields",
    "g05": "pyshim.g05",
    "imsl": "pyshim.imsl",
    "methods": "pyshim.methods",
    "quality": "pyshim.quality",
    "timeseries": "pyshim.timeseries",
    "rand": "pyshim.rand",
    "qmc": "pyshim.qmc",
    "exclusive": "pyshim._toolchain.runtime",
    "load": "pyshim._toolchain.loader",
    "load_ipython_extension": "pyshim._toolchain.magic",
}


def _load(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version(__name__)
    if name not in _LAZY:
        raise AttributeError(f"module 'pyshim' has no attribute {name!r}")
    module = importlib.import_module(_LAZY[name])
    return globals().setdefault(name, module if _LAZY[name] == f"pyshim.{name}" else getattr(module, name))


if not TYPE_CHECKING:  # or a type checker would accept any misspelt name
    __getattr__ = _load


def __dir__() -> list[str]:
    """help() reads every name, so this leaves out the one that cannot be imported without SciPy."""
    has_scipy = importlib.import_module("importlib.util").find_spec("scipy")
    return sorted({*__all__, *_LAZY} - (set() if has_scipy else {"qmc"}))
