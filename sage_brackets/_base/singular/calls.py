"""
Where a call of Singular runs: in a copy of the process, or here if it is small.

A copy costs some hundredths of a second. A small call takes less than that, so an interrupt can
wait until it is over. Otherwise Sage would jump out of Singular, and leave its data half changed.
"""

import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar, copy_context
from time import monotonic

from cysignals.pysignals import getossignal, setsignal

from ..isolation import is_copy, isolated

FEW_TERMS = 10**5  # so many take a few megabytes, and less time than a copy

_is_trial = ContextVar("is_trial", default=False)


class _NotSmallError(Exception):
    """A trial in this process has come to a call that needs a copy."""


def run[Answer](task: Callable[[], Answer], is_small: bool = False) -> Answer:
    """
    Return the result of ``task``, from a copy of the process unless it ``is_small``.

    The result must pickle. A small task must make no call that is not small.
    """
    return _uninterrupted(task) if is_small and not is_copy() else _in_a_copy(task)


def arithmetic[Answer](task: Callable[[], Answer], terms: int) -> Answer:
    """Return the result of ``task``, from a copy of the process if it can reach many ``terms``."""
    return task() if terms <= FEW_TERMS else _in_a_copy(task)


def run_here_if_small[Answer](task: Callable[[], Answer]) -> Answer:
    """
    Return the result of a ``task`` that makes many calls, with at most one copy of the process.

    It runs here until a call is not small, and then starts again in a copy.
    """

    def trial() -> Answer:
        _is_trial.set(True)
        return task()

    if not is_copy():
        with suppress(_NotSmallError):
            return copy_context().run(trial)
    return _in_a_copy(task)


def _in_a_copy[Answer](task: Callable[[], Answer]) -> Answer:
    if _is_trial.get():
        raise _NotSmallError
    return isolated(task)


def _uninterrupted[Answer](task: Callable[[], Answer]) -> Answer:
    """Return the result of ``task``. Ctrl-C and Sage's ``alarm`` take effect when it is over."""
    if threading.current_thread() is not threading.main_thread():
        return task()  # only the main thread may handle signals
    handlers = signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)
    if not callable(handlers[0]):
        return task()
    pressed: list[int] = []
    start, (delay, interval) = monotonic(), signal.setitimer(signal.ITIMER_REAL, 0)
    try:
        try:
            signal.signal(signal.SIGINT, lambda number, frame: pressed.append(number))
            return task()
        finally:
            setsignal(signal.SIGINT, *handlers)
    except KeyboardInterrupt:  # one that was already on its way may have cut that line short
        setsignal(signal.SIGINT, *handlers)
        raise
    finally:
        if delay:
            signal.setitimer(signal.ITIMER_REAL, max(start + delay - monotonic(), 1e-6), interval)
        if pressed:
            signal.raise_signal(signal.SIGINT)
