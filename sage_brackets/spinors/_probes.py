"""
Random kinematics in a finite field of at least 2^255 elements, into which the base ring is mapped.

The map is a homomorphism, so what is not zero there is not zero. The converse can fail, if the
prime or the point is unlucky. Both are drawn from the system's randomness once in each process, so
no input, however it was made, is likelier to fail than another.
"""

import secrets
from collections.abc import Callable
from math import ceil, log2, prod
from random import Random

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import NumberField_absolute
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._base.sage_types import Ring, Scalar
from .._terms.scalars import by_exponents, has_variables, is_field
from ._kinematics import Point, conserving, perpendicular
from ._padding import Padding

_BITS = 256
_SEED = secrets.token_hex(32)

_Map = Callable[[Scalar], Scalar]


class Probe:
    """A large field and a map into it. Probes with different names are independent."""

    def __init__(self, padding: Padding, field: Ring, convert: _Map, name: str) -> None:
        self._padding, self.field, self._convert, self._name = padding, field, convert, name

    def _drawing(self, name: str) -> Callable[[], Scalar]:
        rng = Random(f"{_SEED} {self._name} {name}")
        return lambda: _draw(self.field, rng)

    def point(self, index: int = 0) -> Point:
        """Return one of a sequence of random points."""
        spinors = conserving(self._padding.legs, self._drawing(f"point {index}"))
        return Point(self._padding, spinors, self.field, self._convert)

    def line(self, kind: int) -> Point:
        """
        Return a random line, on which each bracket of one kind is linear and the others constant.

        With the rest fixed, the first entries of those spinors range over a vector space. So two
        irreducible polynomials that have such brackets stay coprime on a random line in it.
        """
        draw, ring = self._drawing(f"line {kind}"), PolynomialRing(self.field, "line")
        fixed, moving = conserving(self._padding.legs, draw)
        steps = zip(moving, perpendicular(fixed, draw), strict=True)
        spinors = [[(ring([a, step]), ring([b])) for (a, b), step in steps]]
        spinors.insert(1 - kind, [(ring([a]), ring([b])) for a, b in fixed])
        return Point(self._padding, spinors, ring, lambda c: ring([self._convert(c)]))


def make_probe(padding: Padding, ring: Ring, name: str) -> Probe | None:
    """Return a probe for a base ring, or ``None`` if no map into a large finite field is known."""
    found = _homomorphism(ring, Random(f"{_SEED} {name}"))
    return found and Probe(padding, *found, name)


def _homomorphism(ring: Ring, rng: Random) -> tuple[Ring, _Map] | None:
    if ring is ZZ or ring is QQ:
        return (field := _prime_field(rng)), field
    if isinstance(ring, NumberField_absolute):
        while not (roots := _roots(ring.polynomial(), field := _prime_field(rng))):
            pass
        return field, _at_root(roots[0])
    if isinstance(ring, FiniteField | IntegerModRing_generic) and is_field(ring):
        prime, times = ring.characteristic(), ceil(_BITS / log2(int(ring.order())))
        field = GF(ring.order() ** times, "probe")
        if ring.order() == prime:
            return field, lambda c: field(ZZ(c))
        return field, _at_root(_roots(ring.modulus(), field)[0])
    if isinstance(ring, FractionField_generic) and (found := _homomorphism(ring.ring(), rng)):
        field, inner = found
        return field, lambda c: inner(c.numerator()) / inner(c.denominator())
    if has_variables(ring.zero()) and (found := _homomorphism(ring.base_ring(), rng)):
        field, inner = found
        values = [_draw(field, rng) for _ in ring.gens()]
        return field, lambda c: field.sum(
            inner(a) * prod(map(pow, values, e, strict=False)) for e, a in by_exponents(c).items()
        )
    return None


def _prime_field(rng: Random) -> Ring:
    while not (prime := ZZ(rng.getrandbits(_BITS) | 1 << (_BITS - 1) | 1)).is_pseudoprime():
        pass
    return GF(prime, proof=False)


def _roots(polynomial: Scalar, field: Ring) -> list[Scalar]:
    image = PolynomialRing(field, "root")([field(QQ(c)) for c in polynomial.list()])
    return sorted(image.roots(multiplicities=False), key=str)


def _at_root(root: Scalar) -> _Map:
    field = root.parent()
    return lambda c: field.sum(field(QQ(a)) * root**k for k, a in enumerate(c.polynomial().list()))


def _draw(field: Ring, rng: Random) -> Scalar:
    prime = int(field.characteristic())
    digits = [rng.randrange(prime) for _ in range(field.degree())]
    return field(field.polynomial_ring()(digits) if digits[1:] else digits[0])
