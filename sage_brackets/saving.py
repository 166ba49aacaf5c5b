r"""
The versioned format behind Sage's ``save`` and ``load``, and behind ``pickle``.

A saved object is one call of :func:`restore` on plain data, so it names no private module.

EXAMPLES::

    sage: from sage_brackets import catalog
    sage: loads(dumps(catalog.conic()))
    [123][145][246][356] - [124][135][236][456]
"""

from collections.abc import Callable
from typing import Any

__all__ = ["restore"]

_FORMAT = 1
_READERS: dict[str, Callable[..., Any]] = {}


def restore(version: int, kind: str, *data: Any) -> Any:
    r"""
    Rebuild a saved object. Saved files call this; users call ``load``.

    EXAMPLES::

        sage: from sage_brackets.saving import restore
        sage: restore(1, "BracketAlgebra", QQ, 2, ("a", "b", "c"))
        Bracket algebra of dimension 2 on the vectors a, b, c over Rational Field
    """
    if version != _FORMAT or kind not in _READERS:
        raise ValueError(
            f"cannot read a {kind} saved in format {version}: this release of sage_brackets "
            f"knows format {_FORMAT}, so a newer one may be needed"
        )
    return _READERS[kind](*data)


def _register(kind: str, reader: Callable[..., Any]) -> None:
    """Say how to rebuild a kind. A kind and its data, once released, never change."""
    _READERS[kind] = reader


def _saved(kind: str, *data: Any) -> tuple[Any, ...]:
    """What ``__reduce__`` returns for an object of a registered kind."""
    return restore, (_FORMAT, kind, *data)
