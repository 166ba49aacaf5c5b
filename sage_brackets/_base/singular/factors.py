"""
Factors and common divisors of Sage's polynomials.

What is small depends on the coefficients. Over a tiny field or an extension, Singular can take
seconds for polynomials that take it a millisecond over the rationals.
"""

from collections.abc import Callable

from sage.categories.finite_fields import FiniteFields
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ..isolation import is_copy
from ..sage_types import Ring, SagePolynomial
from .calls import arithmetic, run

_LEAST_LARGE_PRIME = 10**4
_MOST_CHARACTERS = 10**5  # which bounds the coefficients


def factor(f: SagePolynomial) -> Factorization:
    """Return the factorization of a non-zero polynomial in several variables."""
    # Over the integers, Sage also factors the common divisor of the coefficients.
    is_small = _is_small(f) and (f.base_ring() is not ZZ or abs(f.content()) < 2**100)
    return run(lambda: _refusing(f.factor, proof=False), is_small)


def gcd(f: SagePolynomial, g: SagePolynomial) -> SagePolynomial:
    """Return a greatest common divisor of two polynomials of one ring in several variables."""
    return run(lambda: _refusing(f.gcd, g), _is_small(f) and _is_small(g))


def divides(f: SagePolynomial, g: SagePolynomial) -> bool:
    """Return whether a non-zero polynomial divides another, in several variables over a field."""
    return arithmetic(lambda: not g.reduce([f]), f.number_of_terms() * g.number_of_terms())


def _refusing[Answer](
    method: Callable[..., Answer], *arguments: object, **options: object
) -> Answer:
    """
    Return the result of a call of ``method``, or raise ``NotImplementedError`` if Singular refuses.

    It refuses a ring by a ``RuntimeError``, which a caller would take for the death of a copy.
    """
    try:
        return method(*arguments, **options)
    except RuntimeError as error:
        raise NotImplementedError(str(error)) from error


def _is_small(f: SagePolynomial) -> bool:
    if is_copy():  # then it does not matter, and the test would cost time
        return False
    ring = f.base_ring()
    terms, degree = _small_size(ring)
    return (
        f.number_of_terms() <= terms
        and f.degree() <= degree
        and (ring in FiniteFields() or len(str(f.coefficients())) <= _MOST_CHARACTERS)
    )


def _small_size(ring: Ring) -> tuple[int, int]:
    """Return the most terms and the greatest degree of a small polynomial over ``ring``."""
    if ring is QQ or ring is ZZ:
        return 2000, 24
    if ring not in FiniteFields():
        return 12, 4
    return (
        (400, 16) if ring.characteristic() > _LEAST_LARGE_PRIME and ring.degree() == 1 else (36, 6)
    )
