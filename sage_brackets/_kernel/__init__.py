"""The compiled kernels. They know nothing of Sage, so one build serves every version."""

import warnings
from collections.abc import Callable

try:
    from . import native, shortcuts
except ImportError as error:
    native = shortcuts = None  # type: ignore[assignment]
    warnings.warn(
        f"sage_brackets has no compiled kernel ({error}), so it straightens in Python, which "
        "is far slower; install a C++ compiler and then install sage-brackets again",
        RuntimeWarning,
        stacklevel=2,
    )


def shortcut[Method](name: str, *arguments: object) -> Callable[[Method], Method]:
    """Return the decorator of that name in ``shortcuts``; with no kernel, one that does nothing."""
    if shortcuts is None:
        return lambda method: method
    decorator = getattr(shortcuts, name)

    def decorate(method: Method) -> Method:
        compiled = decorator(method, *arguments)
        compiled.__wrapped__ = method
        return compiled

    return decorate
