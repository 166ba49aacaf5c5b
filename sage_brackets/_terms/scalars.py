"""
What division needs from a base ring.

Over unusual rings Sage's own ``//`` can be wrong, or end the process. So polynomials are divided
here, and every other quotient is checked by multiplying back.
"""

from contextlib import suppress
from functools import lru_cache
from operator import floordiv, truediv

from sage.arith.misc import gcd
from sage.categories.fields import Fields
from sage.categories.number_fields import NumberFields
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from .._base import singular
from .._base.sage_types import Ring, Scalar

#: How Sage says that a ring cannot do something.
REFUSALS = (TypeError, ValueError, NotImplementedError, ArithmeticError, AttributeError)

_Exponents = tuple[int, ...]


def is_field(ring: Ring) -> bool:
    """
    Return whether ``ring`` is a field. ``Zmod(7)`` is not in Sage's category until it is asked.
    """
    return ring in Fields() or (isinstance(ring, IntegerModRing_generic) and ring.is_field())


def is_exact_domain(ring: Ring) -> bool:
    """Return whether ``ring`` has neither rounding nor a zero divisor."""
    return ring.is_exact() and ring.is_integral_domain(proof=False)


def require_exact_domain(ring: Ring, purpose: str) -> None:
    """Raise an error that names the ``purpose``, unless ``ring`` is an exact integral domain."""
    if not is_exact_domain(ring):
        raise TypeError(f"{purpose} needs a base ring that is an exact integral domain, not {ring}")


def has_variables(scalar: Scalar) -> bool:
    """Return whether a scalar is a polynomial, with negative exponents or without."""
    return isinstance(scalar, Polynomial | MPolynomial | LaurentPolynomial)


@lru_cache(maxsize=64)
def has_unique_forms(ring: Ring) -> bool:
    """
    Return whether equal elements of ``ring`` are known to look the same, however they were
    computed.

    That fails with rounding, with fractions that need not be reduced, and with brackets.
    """
    if has_variables(ring.zero()):
        return has_unique_forms(ring.base_ring())
    is_finite = isinstance(ring, FiniteField | IntegerModRing_generic)
    return ring is ZZ or is_finite or ring in NumberFields()


def by_exponents(scalar: Scalar) -> dict[_Exponents, Scalar]:
    """Return ``{exponents: coefficient}`` for a scalar that is a polynomial."""
    terms = scalar.dict().items()
    return {tuple(e) if hasattr(e, "__iter__") else (int(e),): c for e, c in terms if c}


def _from_exponents(ring: Ring, terms: dict[_Exponents, Scalar]) -> Scalar:
    total = ring.zero()
    for exponents, coefficient in terms.items():
        term = ring(coefficient)
        for variable, exponent in zip(ring.gens(), exponents, strict=True):
            term *= variable**exponent
        total += term
    return total


def is_nilpotent(scalar: Scalar) -> bool:
    """Return whether some power of a scalar is zero."""
    if scalar.parent().is_integral_domain(proof=False):
        return not scalar
    if has_variables(scalar):
        return all(map(is_nilpotent, by_exponents(scalar).values()))
    try:
        return scalar.is_nilpotent()
    except NotImplementedError, AttributeError:
        raise NotImplementedError(f"Sage cannot tell nilpotents in {scalar.parent()}") from None


def is_unit(scalar: Scalar) -> bool:
    """Return whether ``scalar`` is known to be a unit; some rings cannot tell."""
    if _has_zero_divisors_below(scalar):
        return _inverse_with_nilpotents(scalar) is not None
    try:
        return scalar.is_unit()
    except NotImplementedError:
        return False


def inverse(unit: Scalar) -> Scalar:
    """Return the inverse of a unit, in its own ring."""
    if _has_zero_divisors_below(unit):
        return _inverse_with_nilpotents(unit)
    return unit.parent()(~unit)


def _has_zero_divisors_below(scalar: Scalar) -> bool:
    return has_variables(scalar) and not scalar.base_ring().is_integral_domain(proof=False)


def _inverse_with_nilpotents(scalar: Scalar) -> Scalar | None:
    """
    Return the inverse of a polynomial whose coefficients may be zero divisors, or ``None``.

    A unit there is an invertible term plus a nilpotent, so the geometric series ends.
    """
    ring = scalar.parent()
    solid = [(e, c) for e, c in by_exponents(scalar).items() if not is_nilpotent(c)]
    if len(solid) != 1 or not is_unit(solid[0][1]):
        return None
    ((exponents, coefficient),) = solid
    if any(exponents) and not isinstance(scalar, LaurentPolynomial):
        return None
    first = _from_exponents(ring, {tuple(-e for e in exponents): inverse(coefficient)})
    total, term = ring.zero(), first
    while term:
        total, term = total + term, term * (1 - first * scalar)
    return total


def exact_ratio(multiple: Scalar, divisor: Scalar) -> Scalar | None:
    """
    Return an element that gives ``multiple`` when multiplied by ``divisor``, if there is one.

    Among polynomials with zero divisors, one that long division does not find is missed.
    """
    ring = divisor.parent()
    if divisor.is_one():
        return multiple
    if is_unit(divisor):
        return multiple * inverse(divisor)
    if isinstance(ring, IntegerModRing_generic):
        common, cofactor, _ = divisor.lift().xgcd(ring.order())
        ratio = ring(multiple.lift() // common * cofactor)
        return ratio if ratio * divisor == multiple else None
    if has_variables(divisor) and ring.is_exact() and not _divides_reliably(divisor):
        return _long_division(ring(multiple), divisor)
    for operator in (floordiv, truediv):
        with suppress(*REFUSALS):
            ratio = ring(operator(multiple, divisor))
            return ratio if ratio * divisor == multiple else None
    return None


def _divides_reliably(divisor: Scalar) -> bool:
    base = divisor.base_ring()
    return (base is ZZ or base is QQ) and not isinstance(divisor, LaurentPolynomial)


def _long_division(multiple: Scalar, divisor: Scalar) -> Scalar | None:
    rest, terms = by_exponents(multiple), by_exponents(divisor)
    if not rest or not terms:
        return None if rest else multiple
    lead, quotient = max(terms), {}
    least = [0] * len(lead)
    if isinstance(divisor, LaurentPolynomial):
        least = [min(e[k] for e in rest) - min(e[k] for e in terms) for k in range(len(lead))]
    while rest:
        top = max(rest)
        shift = tuple(a - b for a, b in zip(top, lead, strict=True))
        ratio = exact_ratio(rest[top], terms[lead])
        if ratio is None or any(a < b for a, b in zip(shift, least, strict=True)):
            return None
        quotient[shift] = ratio
        for exponents, coefficient in terms.items():
            place = tuple(a + b for a, b in zip(exponents, shift, strict=True))
            if left := rest.pop(place, 0) - ratio * coefficient:
                rest[place] = left
    return _from_exponents(divisor.parent(), quotient)


def scalar_gcd(scalars: list[Scalar]) -> Scalar:
    """Return a greatest common divisor of some scalars, after checking that it divides them."""
    ring = scalars[0].parent()
    if any(map(is_unit, scalars)):
        return ring.one()
    with suppress(*REFUSALS):
        if not (common := ring(_gcd(scalars))):
            return common
        if ring is ZZ or all(exact_ratio(scalar, common) is not None for scalar in scalars):
            return common
    raise NotImplementedError(f"Sage cannot find common divisors in {ring}")


def _gcd(scalars: list[Scalar]) -> Scalar:
    common, *others = scalars
    if not singular.is_ring_of_singular(common.parent()):
        return gcd(scalars)
    for scalar in others:
        if (common := singular.gcd(common, scalar)).is_one():
            break
    return common


def unit_part(scalar: Scalar) -> Scalar:
    """Return the unit to divide by so as to make a non-zero scalar 1, positive or monic."""
    ring = scalar.parent()
    if is_unit(scalar):
        return scalar
    if ring is ZZ:
        return scalar.sign()
    if isinstance(scalar, Polynomial):
        return ring(unit_part(scalar.leading_coefficient()))
    if isinstance(scalar, MPolynomial):
        return ring(unit_part(scalar.lc()))
    if isinstance(scalar, LaurentPolynomial):
        terms = by_exponents(scalar)
        least = tuple(map(min, zip(*terms, strict=True)))
        return _from_exponents(ring, {least: unit_part(terms[max(terms)])})
    return ring.one()
