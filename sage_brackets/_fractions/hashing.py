"""The hash of a fraction that is no polynomial. It depends on no choice of lowest terms."""

from collections.abc import Callable
from math import prod

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._base.sage_types import Ring, Scalar
from .._ring.access import data
from .._ring.element import BracketPolynomial
from .._terms.evaluation import PARAMETER, extension, fixed_numbers, small_characteristic
from .._terms.scalars import REFUSALS, by_exponents, has_variables


def hash_of_ratio(top: BracketPolynomial, bottom: BracketPolynomial) -> int:
    """
    Return the hash of the value of ``top / bottom`` at the test point.

    Parameters of the base ring get fixed values too, since Sage's own hashes of rational functions
    depend on how they are written.
    """
    ring = top.base_ring()
    try:
        field = _constants(ring).fraction_field()
        if modulus := small_characteristic(ring):
            polynomials = PolynomialRing(field, PARAMETER)
            field = polynomials.quotient(polynomials(extension(modulus)))

        def point(name: str) -> Scalar:
            digits = fixed_numbers(f"parameter {name}", field.degree() if modulus else 4, width=1)
            if not modulus:
                return field(int.from_bytes(digits, "big"))
            return field.gen() if name == PARAMETER else field(digits)

        values = (data(f).fingerprint(f.parent().labels()) for f in (top, bottom))
        above, below = (_value(value, field, point) for value in values)
        return hash(tuple((above / below).list()) if modulus else above / below)
    except REFUSALS:  # there is rounding, or no hash
        return hash(top.degree() - bottom.degree())


def _constants(ring: Ring) -> Ring:
    """Return the ring that is left of ``ring`` without its parameters."""
    if isinstance(ring, FractionField_generic):
        return _constants(ring.ring())
    return _constants(ring.base_ring()) if has_variables(ring.zero()) else ring


def _value(scalar: Scalar, field: Ring, point: Callable[[str], Scalar]) -> Scalar:
    """Return the value in ``field`` of a scalar, where ``point`` gives that of each parameter."""
    if isinstance(scalar.parent(), FractionField_generic):
        return _value(scalar.numerator(), field, point) / _value(scalar.denominator(), field, point)
    if not has_variables(scalar):
        return field(scalar)
    values = list(map(point, scalar.parent().variable_names()))
    terms = by_exponents(scalar).items()
    return field.sum(
        _value(c, field, point) * prod(map(pow, values, e, strict=False)) for e, c in terms
    )
