"""
Starting Sage, which takes seconds.

Sage starts, as a whole, with the first import that needs it: one of Sage's own modules, or one of
ours that is not in ``_WITHOUT_SAGE``. So the command line shows its help at once, and a worker that
runs only the kernel needs no Sage.
"""

import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

_PACKAGE = __name__.partition(".")[0]
_WITHOUT_SAGE = {"__main__", "_base", "_combinatorics", "_command_line", "_kernel"}
_PAPER = "capelli counts dual_brackets experiments orders tableau_polynomials tableaux"

#: Modules under the names that programs and old pickles know them by.
MOVED = {name: f"paper.{name}" for name in _PAPER.split()} | {
    "_algebra": "_ring",
    "_algebra.element": "_ring.element",
    "_algebra.many": "_ring.many",
    "_algebra.parent": "_ring.parent",
    "_commutative": "_factors",
    "_commutative.fractions": "_fractions.fractions",
    "_commutative.ideal": "_ideals",
    "_commutative.matrices": "_fractions.matrices",
    "_geometry": "grassmann_cayley",
    "_geometry.element": "grassmann_cayley",
    "_ideals.ideal": "_ideals",
    "representations._padded": "_padded.spaces",
}


def _is_started() -> bool:
    return "sage.all" in sys.modules


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def start_sage() -> None:
    """Import Sage as a whole: under plain Python, importing a part first is a circular import."""
    if not _is_started() and not _is_main_thread():
        raise ImportError(
            "Sage can start only on the main thread; "
            "run 'from sage_brackets import BracketAlgebra' there first"
        )
    try:
        import sage.all  # noqa: F401
    except ModuleNotFoundError as error:
        if error.name not in ("sage", "sage.all"):
            raise
        raise ModuleNotFoundError(
            "sage_brackets needs SageMath. In the source folder of sage-brackets, run "
            "'-m pip install .' with the Python of your Sage, "
            "or 'pip install \".[passagemath]\"' to get one",
            name=error.name,
        ) from None


class Importer(Loader):
    """Python shows this each module before importing it. It sees to the rule, and to old names."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: object = None
    ) -> ModuleSpec | None:
        """Start Sage if the module needs it. Python then finds the module in its usual way."""
        package, _, module = name.partition(".")
        if package == "sage" and module != "all" and not _is_started() and _is_main_thread():
            # A program may import this package, and then a part of Sage that cannot come first.
            return ModuleSpec(name, self) if module and PathFinder.find_spec(name, path) else None
        if package != _PACKAGE or not module:
            return None
        if not _is_started() and module.partition(".")[0] not in _WITHOUT_SAGE:
            start_sage()
        return ModuleSpec(name, self, is_package=True) if module in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        """Put the true module into ``sys.modules``: one of ours that has moved, or one of Sage."""
        name = module.__name__
        del sys.modules[name]
        start_sage()
        package, _, rest = name.partition(".")
        sys.modules[name] = import_module(name if package == "sage" else f"{package}.{MOVED[rest]}")
