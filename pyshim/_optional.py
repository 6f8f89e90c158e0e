"""Imports of the packages that are extras."""

from __future__ import annotations

import importlib
from typing import Any


def require(module: str, extra: str) -> Any:
    """Import a module, or say which extra of pyshim brings it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        message = f"this needs {package}: install pyshim with its extra [{extra}], or run `pip install {package}`"
        raise ImportError(message, name=package) from error
