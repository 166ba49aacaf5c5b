"""Spinors that conserve momentum: how they are checked and made, and values there."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from itertools import combinations
from math import prod

from sage.arith.functions import lcm
from sage.misc.prandom import randint
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import RingElement, coercion_model
from sage.symbolic.ring import SR

from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Row, Terms
from .._terms.arithmetic import map_coefficients, stays_packed
from .._terms.evaluation import sum_of_products
from .._terms.polynomial import Polynomial
from ._padding import Padding
from ._symbols import ANGLE, SQUARE

Spinor = tuple[Scalar, Scalar]
Spinors = Iterable[Iterable[Scalar]]

_GREATEST_ENTRY = 1000
_MOST_DRAWS = 100


def _determinant(u: Spinor, v: Spinor) -> Scalar:
    return u[0] * v[1] - u[1] * v[0]


def perpendicular(spinors: Sequence[Spinor], draw: Callable[[], Scalar]) -> list[Scalar]:
    """Return a weight for each spinor, such that they add up to zero. All but two are drawn."""
    first, second, *others = spinors
    free = [draw() for _ in others]
    a, b = (
        sum(_determinant(u, v) * x for v, x in zip(others, free, strict=True))
        for u in (second, first)
    )
    return [a, -b, *(_determinant(first, second) * x for x in free)]


def conserving(legs: int, draw: Callable[[], Scalar]) -> tuple[list[Spinor], list[Spinor]]:
    """Return angle and square spinors that conserve momentum, and are generic if the draws are."""
    angles = [(draw(), draw()) for _ in range(legs)]
    return angles, list(zip(perpendicular(angles, draw), perpendicular(angles, draw), strict=True))


def random_spinors(ring: Ring, legs: int) -> tuple[list[Spinor], list[Spinor]]:
    """Return random kinematics, at which no bracket vanishes unless the ring is too small."""
    modulus = ring.characteristic()
    scalars = ZZ if not modulus else ring if ring.is_finite() else Zmod(modulus)

    def draw() -> Scalar:
        return (
            scalars.random_element() if modulus else ZZ(randint(-_GREATEST_ENTRY, _GREATEST_ENTRY))
        )

    for _ in range(_MOST_DRAWS):
        found = conserving(legs, draw)
        if all(_determinant(*pair) for spinors in found for pair in combinations(spinors, 2)):
            break
    return found


class Point:
    """Kinematics with values in ``ring``, into which ``convert`` takes the coefficients."""

    def __init__(
        self,
        padding: Padding,
        spinors: Sequence[Sequence[Spinor]],
        ring: Ring,
        convert: Callable[[Scalar], Scalar],
    ) -> None:
        self.padding, self.spinors, self.ring, self.convert = padding, spinors, ring, convert
        self._rows: dict[Row, Scalar] = {}

    def bracket(self, kind: int, i: int, j: int) -> Scalar:
        """Return the value of an angle or a square bracket."""
        return _determinant(self.spinors[kind][i], self.spinors[kind][j])

    def value(self, f: Polynomial) -> Scalar:
        """Return the value of a polynomial in padded brackets."""
        return f.fold(self.value_of_terms, self.convert)

    def value_of_terms(self, terms: Terms) -> Scalar:
        """Return the value of some terms in padded brackets."""
        total = self.ring.zero()
        if self.padding.has_marker:  # which has no value of its own
            for symbols, c in self.padding.unpadded(terms).items():
                values = (self.bracket(kind, *legs) for kind, legs, _ in symbols)
                total += prod(values, start=self.convert(c))
            return total
        if stays_packed(terms) and (denominator := self._denominator()):
            converted = map_coefficients(terms, self.convert)
            return sum_of_products(converted, self._row, self.ring, denominator)
        for monomial, c in terms.items():
            total += prod(map(self._row, monomial), start=self.convert(c))
        return total

    def _row(self, row: Row) -> Scalar:
        if (value := self._rows.get(row)) is None:
            (kind, legs, _), sign = self.padding.bracket(row)
            value = self._rows[row] = self.bracket(kind, *legs[::sign])
        return value

    def _denominator(self) -> int | None:
        """Return a number that makes every bracket an integer, so that the kernel can help."""
        if self.ring is QQ:
            entries = (x for spinors in self.spinors for spinor in spinors for x in spinor)
            return lcm([x.denominator() for x in entries]) ** 2
        return 1 if self.ring is ZZ or isinstance(self.ring, IntegerModRing_generic) else None


def checked_point(padding: Padding, base: Ring, angles: Spinors, squares: Spinors) -> Point:
    """Return the point with a user's spinors, or raise an error unless they conserve momentum."""
    given = [_pairs(angles, "angle", padding.legs), _pairs(squares, "square", padding.legs)]
    own = coercion_model.common_parent(*(x for pairs in given for pair in pairs for x in pair))
    if not own.is_exact() and own is not SR:
        raise TypeError(f"kinematics must be exact, so that momentum is conserved, not in {own}")
    ring = coercion_model.common_parent(base, own)
    exact = ring if ring.is_exact() else own
    spinors = [[(exact(a), exact(b)) for a, b in pairs] for pairs in given]
    momenta = list(zip(spinors[ANGLE], spinors[SQUARE], strict=True))
    total = [[exact.sum(u[a] * v[b] for u, v in momenta) for b in (0, 1)] for a in (0, 1)]
    if not all(entry.is_zero() for row in total for entry in row):
        raise ValueError(f"these kinematics do not conserve momentum: the total is {total}")
    return Point(padding, [[(ring(a), ring(b)) for a, b in pairs] for pairs in spinors], ring, ring)


def _pairs(spinors: Spinors, name: str, legs: int) -> list[list[Scalar]]:
    pairs = [listed(pair) or [] for pair in listed(spinors) or []]
    if len(pairs) != legs or any(len(pair) != 2 for pair in pairs):
        raise ValueError(f"the {name} spinors must be a list of {legs} pairs, one for each leg")
    pairs = [list(map(py_scalar_to_element, pair)) for pair in pairs]
    if wrong := [x for pair in pairs for x in pair if not isinstance(x, RingElement)]:
        raise TypeError(f"the entries of a spinor must be elements of a ring, not {wrong[0]!r}")
    return pairs


def listed[Entry](given: Iterable[Entry]) -> list[Entry] | None:
    """Return the entries of a list, a vector or the like, or ``None`` unless they have an order."""
    try:
        return None if isinstance(given, str | Mapping | Set) else list(given)
    except TypeError:
        return None
