"""Two changes that make a problem smaller or plainer before an algorithm sees it."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from itertools import chain
from math import lcm
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._combinatorics.monomials import Terms, collect, content_word

Straighten = Callable[[Terms, Any], Terms]


def content_of(terms: Terms) -> tuple[int, tuple[int, ...]]:
    """The dimension of terms of one content, and how often each of their vectors occurs."""
    monomial = next(iter(terms))
    return len(monomial[0]), tuple(Counter(content_word(monomial)).values())


def on_own_vectors(straighten: Straighten) -> Straighten:
    """Number the vectors that occur from 0, so that unused ones cost nothing and caches hit."""

    @wraps(straighten)
    def renumbered(terms: Terms, ring: Any) -> Terms:
        vectors = sorted(set(content_word(next(iter(terms)))))
        numbers = {vector: number for number, vector in enumerate(vectors)}
        return _renamed(straighten(_renamed(terms, numbers), ring), vectors)

    return renumbered


def over_the_integers(straighten: Straighten) -> Straighten:
    """Serve every ring by linearity, though ``straighten`` is only ever given integers."""

    @wraps(straighten)
    def extended(terms: Terms, ring: Any) -> Terms:
        return collect(
            chain.from_iterable(
                ((monomial, scalar * c) for monomial, c in straighten(part, ZZ).items())
                for scalar, part in _integer_parts(terms, ring)
            )
        )

    return extended


def _renamed(terms: Terms, names: Mapping[int, int] | Sequence[int]) -> Terms:
    return {
        tuple(tuple(names[vector] for vector in row) for row in monomial): coefficient
        for monomial, coefficient in terms.items()
    }


def _integer_parts(terms: Terms, ring: Any) -> list[tuple[Any, Terms]]:
    """Scalars and integer polynomials whose products add up to ``terms``."""
    if ring is QQ:
        common = lcm(*(c.denominator() for c in terms.values()))
        return [(QQ.one() / common, {m: ZZ(c * common) for m, c in terms.items()})]
    if ring.is_exact():
        try:
            lifted = {monomial: ZZ(c) for monomial, c in terms.items()}
        except (TypeError, ValueError, NotImplementedError):
            pass
        else:
            if all(ring(lifted[monomial]) == c for monomial, c in terms.items()):
                return [(ring.one(), lifted)]
    return [(c, {monomial: ZZ.one()}) for monomial, c in terms.items()]
