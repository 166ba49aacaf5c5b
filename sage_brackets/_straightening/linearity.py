"""
Straightening is linear, so a computation over the integers serves every commutative ring.

A polynomial is written as a short sum of ring elements times integer polynomials.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from math import gcd, lcm
from operator import index

from sage.categories.number_fields import NumberFields
from sage.rings.finite_rings.element_base import FinitePolyExtElement
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Coefficient

# A ring element times an integer polynomial. A key is a monomial, or whatever has a coefficient.
type _Part[Key] = tuple[Coefficient, dict[Key, int]]
_Summands = Iterable[tuple[Coefficient, Scalar]]  # ring elements, each times a rational number


def integer_parts[Key: Hashable](terms: Mapping[Key, Coefficient], ring: Ring) -> list[_Part[Key]]:
    """Return ring elements and integer polynomials whose products add up to ``terms``."""
    if len(terms) <= 1:
        return [(coefficient, {monomial: 1}) for monomial, coefficient in terms.items()]
    if ring is ZZ or ring is QQ:
        return [_clear_denominators(ring.one(), terms)]
    if isinstance(ring, IntegerModRing_generic):
        return [(ring.one(), {key: int(c.lift_centered()) for key, c in terms.items()})]
    groupings = [_grouped(terms, _coordinates)]
    if len(groupings[0]) > 1:
        groupings.append(_grouped(terms, lambda coefficient: [(coefficient, ZZ.one())]))
    return [_clear_denominators(*group) for group in min(groupings, key=len)]


def _clear_denominators[Key: Hashable](
    factor: Coefficient, rationals: Mapping[Key, Scalar]
) -> _Part[Key]:
    """
    Return a ring element and coprime integers whose product is ``factor`` times the rationals.
    """
    with suppress(TypeError):  # they are usually integers, and that is much quicker
        integers = {key: index(q) for key, q in rationals.items()}
        if gcd(*integers.values()) == 1:
            return factor, integers
    unit = QQ(gcd(*(q.numerator() for q in rationals.values())))
    unit /= lcm(*(q.denominator() for q in rationals.values()))
    if unit == 1:
        return factor, {monomial: int(q) for monomial, q in rationals.items()}
    return factor * factor.parent()(unit), {m: int(q / unit) for m, q in rationals.items()}


def _grouped[Key: Hashable](
    terms: Mapping[Key, Coefficient], summands: Callable[[Coefficient], _Summands]
) -> list[tuple[Coefficient, dict[Key, Scalar]]]:
    """
    Return the terms as ring elements times rational polynomials, one for each element up to sign.
    """
    groups: dict[Coefficient, dict[Key, Scalar]] = {}
    alone: list[tuple[Coefficient, dict[Key, Scalar]]] = []
    for monomial, coefficient in terms.items():
        for factor, rational in summands(coefficient):
            try:
                if factor not in groups and -factor in groups:
                    factor, rational = -factor, -rational
                groups.setdefault(factor, {})[monomial] = rational
            except TypeError, ArithmeticError:  # not every ring has hashes
                alone.append((factor, {monomial: rational}))
    return [*groups.items(), *alone]


def _coordinates(element: Coefficient) -> Iterator[tuple[Coefficient, Scalar]]:
    """
    Yield ring elements and rationals whose products add up to ``element``.

    The ring elements come from a basis of the ring where one is at hand; otherwise there is one.
    """
    ring = element.parent()
    if ring is ZZ or ring is QQ:
        yield ring.one(), element
    elif isinstance(element, IntegerMod_abstract):
        yield ring.one(), ZZ(element.lift_centered())
    elif ring.is_exact() and (expansion := _over_base_ring(element)):
        for basis_element, coefficient in expansion:
            for factor, rational in _coordinates(coefficient) if coefficient else ():
                yield basis_element * factor, rational
    else:
        yield element, ZZ.one()


def _over_base_ring(element: Coefficient) -> list[tuple[Coefficient, Coefficient]]:
    ring = element.parent()
    if isinstance(element, Polynomial | MPolynomial):
        return [(ring({power: 1}), c) for power, c in element.dict().items()]
    if isinstance(element, FinitePolyExtElement):
        return [(ring.gen() ** power, c) for power, c in enumerate(element.polynomial())]
    if ring in NumberFields():
        return [(ring.gen() ** power, c) for power, c in enumerate(element.list())]
    return []
