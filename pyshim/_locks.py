"""Locks that a forked child does not inherit from a thread that it lacks. A signal handler may take them again."""

from __future__ import annotations

import os
import threading
import weakref
from typing import Any

_ALL: weakref.WeakSet[Any] = weakref.WeakSet()


def new_lock() -> Any:
    lock = threading.RLock()
    _ALL.add(lock)
    return lock


def _free_in_child() -> None:
    # In place, as the standard library does with its own: C code and NumPy hold on to these objects.
    for lock in _ALL:
        if not lock._is_owned():
            lock._at_fork_reinit()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_free_in_child)
