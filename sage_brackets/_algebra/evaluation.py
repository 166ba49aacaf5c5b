"""Values of bracket polynomials at points, and the value that serves as their hash."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from hashlib import shake_128
from math import lcm
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Matrix, Vector, coercion_model

from .._combinatorics.monomials import Row, Terms
from .labels import Label
from .monitor import Monitor
from .packed import PackedTerms


def evaluate(algebra: Any, terms: Terms, points: Any) -> Any:
    """The value of ``terms`` at the user's ``points``."""
    vectors = _read_points(algebra, points)
    entries = [entry for vector in vectors.values() for entry in vector]
    point_ring = coercion_model.common_parent(ZZ, *{entry.parent() for entry in entries})
    matrices = MatrixSpace(point_ring, algebra.dimension())

    def bracket_value(row: Row) -> Any:
        for position in row:
            if position not in vectors:
                raise ValueError(f"no point is given for the vector {algebra.labels()[position]!r}")
        return matrices([entry for position in row for entry in vectors[position]]).determinant()

    ring = _value_ring(algebra.base_ring(), point_ring)
    if point_ring is QQ:
        denominator = lcm(*(entry.denominator() for entry in entries)) ** algebra.dimension()
        return _sum_of_products(terms, bracket_value, ring, denominator)
    integral = point_ring is ZZ or isinstance(point_ring, IntegerModRing_generic)
    return _sum_of_products(terms, bracket_value, ring, 1 if integral else None)


def fingerprint(algebra: Any, terms: Terms) -> Any:
    """
    The value at a fixed point, or ``None`` where rounding could make equal elements differ.

    The point depends on the labels alone, so the value survives coercion to more vectors.
    """
    ring, labels = algebra.base_ring(), algebra.labels()
    if not ring.is_exact():
        return None
    # Modulo a small number most monomials vanish at any point, so use polynomial coordinates.
    coordinate_degree = 4 if 0 < ring.characteristic() < 2**20 else 0
    return _sum_of_products(
        terms,
        lambda row: _fixed_bracket(tuple(labels[i] for i in row), coordinate_degree),
        PolynomialRing(ring, _PARAMETER) if coordinate_degree else ring,
        None if coordinate_degree else 1,
    )


_PARAMETER = "fingerprint"


@lru_cache(maxsize=2**14)
def _fixed_bracket(labels: tuple[Label, ...], coordinate_degree: int) -> Any:
    ring = PolynomialRing(ZZ, _PARAMETER) if coordinate_degree else ZZ
    size = coordinate_degree + 1 if coordinate_degree else 3
    entries = []
    for label in labels:
        noise = shake_128(str(label).encode()).digest(size * len(labels))
        for start in range(0, len(noise), size):
            chunk = noise[start : start + size]
            entries.append(list(chunk) if coordinate_degree else int.from_bytes(chunk, "little"))
    return MatrixSpace(ring, len(labels))(list(map(ring, entries))).determinant()


def _sum_of_products(
    terms: Terms, bracket_value: Callable[[Row], Any], ring: Any, denominator: Any
) -> Any:
    """If a ``denominator`` makes every bracket an integer, the kernel sums the packed terms."""
    value = cache(lambda row: ring(bracket_value(row)))
    total = ring.zero()
    if denominator is not None and isinstance(terms, PackedTerms):
        sums = terms.table.evaluate(lambda row: int(bracket_value(row) * denominator), Monitor())
        for degree, slot, numerator in sums:
            total += ring(terms.palette[slot]) * ring(ZZ(numerator) / ZZ(denominator) ** degree)
        terms = terms.loose
    for monomial, coefficient in terms.items():
        product = ring(coefficient)
        for row in monomial:
            product *= value(row)
        total += product
    return total


def _value_ring(base_ring: Any, point_ring: Any) -> Any:
    if base_ring is QQ and point_ring.characteristic():
        return point_ring  # no coercion, but each coefficient has its evident reduction
    try:
        return coercion_model.common_parent(base_ring, point_ring)
    except TypeError:
        raise TypeError(
            f"the coordinates lie in {point_ring}, which has no common ring with {base_ring}"
        ) from None


def _read_points(algebra: Any, points: Any) -> dict[int, list[Any]]:
    """The coordinates of each vector, by position."""
    if isinstance(points, Mapping):
        given = {algebra._position(label): point for label, point in points.items()}
    elif isinstance(points, Matrix | Iterable) and not isinstance(points, str):
        given = dict(enumerate(points))
        if len(given) != len(algebra.labels()):
            raise ValueError(
                f"expected {len(algebra.labels())} points, one row for each vector, "
                f"but got {len(given)}"
            )
    else:
        raise TypeError(f"points must be a matrix, a list or a dict, not {points!r}")
    return {
        position: _read_point(point, algebra.labels()[position], algebra.dimension())
        for position, point in given.items()
    }


def _read_point(point: Sequence[Any], label: Label, dimension: int) -> list[Any]:
    if not isinstance(point, Vector | Iterable):
        raise TypeError(f"the point for {label!r} must be a vector or a list, not {point!r}")
    entries = list(map(py_scalar_to_element, point))
    if len(entries) != dimension:
        raise ValueError(
            f"the point for {label!r} has {len(entries)} coordinates, "
            f"but the dimension is {dimension}"
        )
    for entry in entries:
        if not isinstance(entry, Element):
            raise TypeError(f"the coordinate {entry!r} of {label!r} is not an element of a ring")
    return entries
