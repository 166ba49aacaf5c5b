"""
The restriction of bracket polynomials to a fixed line, along which every bracket is linear.

It is a homomorphism to polynomials in one variable, where divisors are cheap to find. What fails
to divide on the line fails in the algebra. If a polynomial keeps its degree on the line, so do its
factors, so what is irreducible or coprime there is so in the algebra. The converse is likely.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from sage.categories.number_fields import NumberFields
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._base.monitor import Monitor
from .._base.sage_types import Ring, SagePolynomial
from .._combinatorics.monomials import Row
from .._kernel import native
from .evaluation import fixed_point, large_field
from .forms.nodes import Form
from .forms.straight import cheapest_operands
from .forms.walks import fold
from .forms.written import written_terms
from .polynomial import IS_NONZERO, Polynomial
from .scalars import is_field
from .substitution import substitute

_PRIME = 2**26 - 5
_LEAST_BITS = 12  # a smaller field has too few points
_PLACE = 12345  # on the line
_HIGHEST_DEGREE = 500  # the cost of a term grows with the square of its degree
_HIGHEST_POWER = 10**6  # the greatest degree of the image of a power


class Line:
    """
    The line over a ``field``; ``modular_line`` and ``exact_line`` choose one for a base ring.

    If ``prime`` is not 0, it is the order of the field, and the kernel computes the images. If the
    field is ``None``, there are no images, and so the tests rule out nothing.
    """

    def __init__(self, field: Ring | None, prime: int = 0) -> None:
        self.field, self._prime = field, prime
        self._ring: Ring = None if field is None else PolynomialRing(field, "line")

    def image(self, f: Polynomial) -> SagePolynomial | None:
        """Return the polynomial in one variable that ``f`` becomes, if it can be computed."""
        if (field := self.field) is None:
            return None
        name = "line", self._prime
        try:
            found = fold(f.form, self._leaf, lambda c: self._ring(field(c)), name, _power)
        except ZeroDivisionError, OverflowError:  # the first, if the prime divides a denominator
            return None
        if found:
            f.remembered(IS_NONZERO, lambda: True)
        return found

    def _leaf(self, leaf: Form) -> SagePolynomial:
        ring, total = self._ring, self._ring.zero()
        if not (prime := self._prime):
            return substitute(written_terms(leaf), lambda row: _bracket(row, ring), ring)
        for factor, part in cheapest_operands(leaf):
            if part.degree > _HIGHEST_DEGREE:
                raise OverflowError
            residues = part.evaluate(lambda row: _residues(row, ring), prime, [], Monitor())
            total += ring.base_ring()(factor) * ring(residues)
        return total

    def restrict(self, f: Polynomial) -> SagePolynomial | None:
        """Return the image of a non-zero ``f`` if it has the degree of ``f``, or else ``None``."""
        image = self.image(f)
        return image if image is not None and image.degree() == f.degree() else None

    def may_divide(self, divisor: Polynomial, multiple: Polynomial) -> bool:
        """Return ``False`` only if ``divisor`` does not divide ``multiple``."""
        small, large = self.image(divisor), self.image(multiple)
        return not small or large is None or not large % small

    def rows_that_may_divide(self, rows: Iterable[Row], multiple: Polynomial) -> list[Row]:
        """Return the rows, less some whose brackets do not divide ``multiple``."""
        if (image := self.image(multiple)) is None:
            return list(rows)
        return [row for row in rows if not (b := _bracket(row, self._ring)) or not image % b]

    def shows_coprime(self, small: Polynomial, large: Polynomial) -> bool:
        """Return ``True`` only if no polynomial of positive degree divides both."""
        first, second = self.image(small), self.image(large)
        if not first or second is None or first.gcd(second).degree() > 0:
            return False
        return first.degree() == small.degree()  # last, since it may straighten

    def least_rank(self, rows: list[list[Polynomial]]) -> int:
        """Return a lower bound on the rank of a matrix that has at least one entry."""
        images = [list(map(self.image, row)) for row in rows]
        if any(image is None for row in images for image in row):
            return 0
        return matrix([[image(_PLACE) for image in row] for row in images]).rank()  # type: ignore[misc]


@lru_cache(maxsize=32)
def modular_line(base: Ring) -> Line:
    """Return the fast line, which needs the kernel, and rationals or residues modulo a prime."""
    order = base.order() if isinstance(base, IntegerModRing_generic) else 0
    prime = _PRIME if base is ZZ or base is QQ else int(order)
    if native is None or prime > native.GREATEST_MODULUS or not ZZ(prime).is_prime():
        return Line(None)
    return Line(GF(prime), prime)


@lru_cache(maxsize=32)
def exact_line(base: Ring) -> Line:
    """Return the line over a field that contains ``base``: a number field or a finite field."""
    if base is ZZ or base in NumberFields():
        return Line(base.fraction_field())
    return Line(large_field(base, _LEAST_BITS) if is_field(base) and base.is_finite() else None)


def _power(base: SagePolynomial, exponent: int) -> SagePolynomial:
    if base.degree() * exponent > _HIGHEST_POWER:
        raise OverflowError
    return base**exponent


@lru_cache(maxsize=2**14)
def _bracket(row: Row, ring: Ring) -> SagePolynomial:
    """Return the image of a bracket. Only the first coordinate moves, so it is two determinants."""
    field = ring.base_ring()
    scalars = field if field.characteristic() and field.degree() > 1 else ZZ
    points = [fixed_point(f"line {vector}", len(row) + 1, scalars) for vector in row]
    space = MatrixSpace(scalars, len(row))
    return ring([space([[p[k], *p[2:]] for p in points]).determinant() for k in (0, 1)])


@lru_cache(maxsize=2**14)
def _residues(row: Row, ring: Ring) -> list[int]:
    """Return the two coefficients of the image of a bracket, as the kernel takes them."""
    return list(map(int, _bracket(row, ring).padded_list(2)))
