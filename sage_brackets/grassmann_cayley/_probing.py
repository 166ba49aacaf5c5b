"""
Values of a polynomial at pseudo-random vectors over a large finite field, which test it for zero.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import count
from operator import mul

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from .._base.monitor import Monitor
from .._base.sage_types import Scalar
from .._combinatorics.monomials import Row
from .._kernel import native
from .._terms.evaluation import fixed_point, large_field
from .._terms.polynomial import Polynomial
from .._terms.shortening import shorten
from .._terms.substitution import minors, substitute

Point = Sequence[Scalar]

_PRIMES = (2**26 - 5, 2**26 - 27, 2**26 - 45, 2**26 - 87)
_LEAST_BITS = 22
_FEW_TERMS = 100


class Probe:
    """
    The values, up to one constant factor, of a polynomial over ``QQ`` or a prime field.

    A value that is not zero proves that the polynomial is not. A zero is a chance of about one in a
    million at most. Each ``attempt`` has other points.
    """

    def __init__(self, f: Polynomial, attempt: int) -> None:
        self.dimension, self._names = f.dimension, (f"probe {attempt} {i}" for i in count())
        prime = int(f.ring.characteristic()) or _PRIMES[attempt % len(_PRIMES)]
        self.field = large_field(GF(prime), _LEAST_BITS)
        self._evaluator = None
        if native is not None and self.field.order() == prime <= native.GREATEST_MODULUS:
            ((_, operand),) = f.operands()
            self._evaluator = native.Evaluator(operand, prime, Monitor())
        else:
            terms = f.shortest_form()
            if native is not None and len(terms) > _FEW_TERMS:
                terms = f.remembered("short form", lambda: shorten(f, 0, None)).terms
            unit = ~next(iter(terms.values()))
            self._terms = {m: self.field(c * unit) for m, c in terms.items()}

    def point(self, span: Sequence[Point] | None = None) -> Point:
        """Return the next test vector: in the span of some vectors, or else in the whole space."""
        weights = fixed_point(next(self._names), len(span) if span else self.dimension, self.field)
        if not span:
            return weights
        return [sum(map(mul, weights, column, strict=True)) for column in zip(*span, strict=True)]

    def value(self, points: Mapping[int, Point]) -> Scalar:
        """Return the value of the polynomial, given a vector for each position that occurs."""
        if self._evaluator is None:
            return substitute(self._terms, self._brackets(points), self.field)
        absent = [0] * self.dimension
        entries = [int(x) for v in range(max(points) + 1) for x in points.get(v, absent)]
        return self.field(self._evaluator.at(entries, Monitor()))

    def _brackets(self, points: Mapping[int, Point]) -> Callable[[Row], Scalar]:
        if self.dimension <= 6:
            return minors(points, self.field)
        return cache(lambda row: matrix(self.field, [points[v] for v in row]).det())
