"""The straightening algorithms: one module each, all with one signature, in one table."""

from collections.abc import Callable
from typing import Any

from .._combinatorics.monomials import Coefficient, Monomial, Terms, split_by_content
from . import db

ALGORITHMS: dict[str, Callable[[Terms, Any], Terms]] = {
    "db": db.straighten,
}


def straighten(terms: Terms, ring: Any, algorithm: str, limit: Any = None) -> Terms:
    """The straight form by the named algorithm, content by content."""
    if not isinstance(algorithm, str) or algorithm not in ALGORITHMS:
        raise ValueError(
            f"unknown algorithm {algorithm!r}; choose from {', '.join(map(repr, ALGORITHMS))}, "
            "or name none for the fastest"
        )
    straight: dict[Monomial, Coefficient] = {}
    for part in split_by_content(terms).values():
        straight.update(ALGORITHMS[algorithm](part, ring))
    return straight
