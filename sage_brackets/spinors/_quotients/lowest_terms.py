"""
Whether a fraction is zero, where its poles are, and what its numerator is.

Adding up over a common denominator proves each answer, and is done wherever the fraction is small.
Otherwise the fraction is evaluated as it was written, at the random points and lines of a probe.
The way is chosen by the written form alone, never by what has been worked out before.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import FieldElement

from ..._base.monitor import check_memory
from ..._base.sage_types import Scalar
from ..._padded.algebras import in_brackets
from ..._ring.access import data, from_data, from_rows
from ..._terms.scalars import inverse, is_exact_domain
from .._kinematics import Point
from .._padding import excess
from .._probes import make_probe
from .._shared_methods import Grading, Measure, common_grading
from .._spinor_basis import SpinorBasis
from .._spinor_factors import Powers, factorization
from .._symbols import ANGLE, SQUARE
from .graphs import LEAF, PRODUCT, SUM, Node, arithmetic, bottom_up, flattened, fold, operands_of

if TYPE_CHECKING:
    from .._spinor_algebra import SpinorAlgebra
    from .._spinor_polynomial import SpinorPolynomial


# A fraction is small if it has few polynomials, none of them long, and a low degree once all its
# denominators are multiplied together. The bound on the degree falls with the legs, so that a
# straight form has at most some ten thousand terms.
_SMALL_DEGREE = 128
_MOST_LEAVES = 200
_LONG_POLYNOMIAL = 100
_MOST_UNKNOWNS = 150  # in a numerator that is fitted
_BYTES_A_RESIDUE = 100


class Lowest(NamedTuple):
    """A straight numerator, and the factors of the denominator, irreducible where Sage can tell."""

    numerator: SpinorPolynomial
    powers: Powers


def _remembered[Value](node: Node, name: str, compute: Callable[[], Value]) -> Value:
    if name not in node.memory:
        node.memory[name] = compute()
    return node.memory[name]


def _is_for_adding(node: Node, algebra: SpinorAlgebra) -> bool:
    """Return whether random points are not needed, or not to be had."""
    if not (node.has_sum and node.divides) or algebra._probe is None:
        return True
    most = _SMALL_DEGREE // (algebra._padding.legs - 3) ** 2 + 3

    def of_polynomial(f: SpinorPolynomial) -> tuple[int, int]:
        return max(int(f.degree()), 0) if data(f).size <= _LONG_POLYNOMIAL else most + 1, 0

    def combine(kind: str, operands: list[tuple[tuple[int, int], int]]) -> tuple[int, int]:
        if kind == SUM:
            common = sum(below for (_, below), _ in operands)
            return common + max(above - below for (above, below), _ in operands), common
        pairs = [(a * k, b * k) if k > 0 else (-b * k, -a * k) for (a, b), k in operands]
        return sum(above for above, _ in pairs), sum(below for _, below in pairs)

    return node.leaves <= _MOST_LEAVES and max(fold(node, of_polynomial, combine)) <= most


def value_at(node: Node, point: Point, name: str | None = None) -> Scalar:
    """Return the value at a point, unless a denominator as written vanishes there."""
    return fold(node, lambda f: point.value(data(f)), arithmetic, name)


def is_zero(node: Node, algebra: SpinorAlgebra, proof: bool = False) -> bool:
    """Return whether a fraction is zero. ``False`` is always proved."""
    if not node.has_sum:
        leaves = (part for part in bottom_up(node, operands_of) if part.kind == LEAF)
        return not all(leaf.polynomial for leaf in leaves)
    if algebra._point is not None:
        with suppress(ZeroDivisionError):  # at an unlucky point
            if value_at(node, algebra._point, "value"):
                return False
            if not proof and not _is_for_adding(node, algebra):
                return True
    return not added_up(node)


def added_up(node: Node) -> FieldElement:
    """Return the value in the field of padded brackets, which keeps to lowest terms."""

    def leaf(f: SpinorPolynomial) -> FieldElement:
        return (padded := in_brackets(f)).parent().fraction_field()(padded)

    return _remembered(node, "added up", lambda: fold(node, leaf, arithmetic))


def lowest_terms(node: Node, algebra: SpinorAlgebra, proof: bool = False) -> Lowest:
    """Return the numerator and the denominator, which depend only on the element."""

    def by_points() -> Lowest | None:
        if is_zero(node, algebra):
            return Lowest(algebra.zero(), [])
        return _fitted(node, algebra)

    is_proved = proof or algebra._padding.has_marker or _is_for_adding(node, algebra)
    if not is_proved and (found := _remembered(node, "fitted", by_points)):
        return found
    return _remembered(node, "lowest terms", lambda: _by_adding(node, algebra))


def _by_adding(node: Node, algebra: SpinorAlgebra) -> Lowest:
    x = added_up(node)
    top, bottom = x.numerator().straighten(), x.denominator()
    if algebra._padding.has_marker:
        # Cancelling among padded brackets may have left more markers than the ring allows.
        lacking = max(0, *(excess(data(f).normal_form()) for f in (top, bottom)))
        spare = from_rows(top.parent(), [(0, 1)] * lacking)
        top, bottom = (top * spare).straighten(), (bottom * spare).straighten()
    scalar, pieces = data(bottom).factors()
    powers = [(from_data(algebra, f.straightened()), e) for f, e in pieces] + [(algebra(scalar), 1)]
    numerator = from_data(algebra, data(top))
    if is_exact_domain(algebra.base_ring()):
        with suppress(NotImplementedError):
            return _with_factors(numerator, powers)
        # Modulo a large prime, Sage may factor the denominators as written, but not their product.
        with suppress(NotImplementedError):
            return _with_factors(numerator, _split(powers, _possible_poles(node, algebra)))
    return Lowest(numerator, [(f, e) for f, e in powers if f != 1])


def _split(powers: Powers, divisors: list[SpinorPolynomial]) -> Powers:
    """Return powers with the same product, in which each of the divisors stands apart."""
    found = []
    for f, exponent in powers:
        for p in divisors:
            while p.divides(f):
                f //= p
                found.append((p, exponent))
        found.append((f, exponent))
    return found


def _with_factors(numerator: SpinorPolynomial, powers: Powers) -> Lowest:
    found = [(f.factor(), exponent) for f, exponent in powers]
    unit = prod(factors.unit() ** exponent for factors, exponent in found)
    merged = factorization(1, [(p, e * k) for factors, k in found for p, e in factors])
    return Lowest(numerator._lmul_(inverse(unit)), list(merged))


def poles(node: Node, algebra: SpinorAlgebra, proof: bool = False) -> Powers:
    """Return the irreducible factors of the true denominator that are not constant."""
    if not proof and algebra._probe is not None and not algebra._padding.has_marker:
        with suppress(ZeroDivisionError):  # on an unlucky line
            return _remembered(node, "poles", lambda: _poles_on_lines(node, algebra))
    numerator, powers = lowest_terms(node, algebra, proof=True)
    # Where the base ring has no factors, this raises the error that says so.
    return [
        (p, e)
        for p, e in _with_factors(numerator, [*powers, (algebra.one(), 1)]).powers
        if p.degree() > 0
    ]


def _possible_poles(root: Node, algebra: SpinorAlgebra) -> list[SpinorPolynomial]:
    """Return the irreducible factors of all that is divided by."""
    divisors = {
        factor: None
        for node in bottom_up(root, lambda node: operands_of(node) if node.divides else [])
        for divisor, exponent in node.operands
        if exponent < 0 and node.kind == PRODUCT
        for factor, power in flattened(divisor, PRODUCT)
        if power > 0
    }
    zeros = (
        d.polynomial if d.kind == LEAF else lowest_terms(d, algebra).numerator for d in divisors
    )
    found = factorization(1, [power for f in zeros for power in f.factor()])
    return [p for p, _ in found if p.degree() > 0]


def _poles_on_lines(node: Node, algebra: SpinorAlgebra) -> Powers:
    """Return the poles by how often each divides the denominator on a line that it meets."""
    orders = dict.fromkeys(_possible_poles(node, algebra), 0)
    waiting = list(orders)
    for kind in (ANGLE, SQUARE):
        if not waiting:
            break
        line = algebra._probe.line(kind)
        images = [(p, line.value(data(p))) for p in waiting]
        waiting = [p for p, image in images if image.degree() < 1]
        if len(waiting) < len(images):
            denominator = _on_line(node, line).denominator()
            for p, image in images:
                while image.degree() > 0 and not (pair := denominator.quo_rem(image))[1]:
                    denominator, orders[p] = pair[0], orders[p] + 1
    return [(p, order) for p, order in orders.items() if order]


def _on_line(node: Node, line: Point) -> FieldElement:
    field, images = line.ring.fraction_field(), dict[object, Scalar]()

    def combine(kind: str, operands: list[tuple[FieldElement, int]]) -> FieldElement:
        for x, exponent in operands:
            if abs(exponent) > 1:
                degree = field(x).numerator().degree() + field(x).denominator().degree()
                check_memory(int(degree) * abs(exponent) * _BYTES_A_RESIDUE)
        return arithmetic(kind, operands)

    def leaf(f: SpinorPolynomial) -> FieldElement:
        scalar, powers = data(f).factors()
        for piece, _ in powers:
            if piece.form not in images:  # the same few factors stand in many terms
                images[piece.form] = line.value(piece)
        factors = [(images[piece.form], exponent) for piece, exponent in powers]
        return field(combine(PRODUCT, factors + [(line.convert(scalar), 1)] * (scalar != 1)))

    return fold(node, leaf, combine)


def written_grading(node: Node, measure: Measure) -> Grading | None:
    """Return the grading of a fraction that is not zero, if all its terms as written agree."""

    def combine(kind: str, operands: list[tuple[Grading | None, int]]) -> Grading | None:
        gradings = [grading for grading, _ in operands]
        if kind == SUM or None in gradings:
            return common_grading(gradings)
        return tuple(map(sum, zip(*([k * x for x in g or ()] for g, k in operands), strict=True)))

    return fold(node, lambda f: f._grading(measure), combine)


def _fitted(node: Node, algebra: SpinorAlgebra) -> Lowest | None:
    """
    Return the lowest terms if the poles leave few monomials for the numerator, or else ``None``.

    The coefficients are found from values modulo one prime, and checked modulo another.
    """
    padding, ring, measure = algebra._padding, algebra.base_ring(), algebra._padding.grading
    if ring not in (ZZ, QQ) or (grading := written_grading(node, measure)) is None:
        return None
    powers = poles(node, algebra)
    for p, order in powers:
        own = measure(data(p).leading_item()[0])
        grading = tuple(a + order * b for a, b in zip(grading, own, strict=True))
    basis = SpinorBasis(algebra, grading[1:], grading[0])
    if not 0 < basis.cardinality() <= _MOST_UNKNOWNS:
        return None
    monomials, probe = list(basis), make_probe(padding, ring, "fit")
    assert probe is not None

    def equation(point: Point) -> tuple[list[Scalar], Scalar]:
        value = prod((point.value(data(p)) ** e for p, e in powers), start=value_at(node, point))
        return [point.value(data(m)) for m in monomials], value

    try:
        rows, values = zip(*(equation(probe.point(k)) for k in range(len(monomials))), strict=True)
        residues = matrix(probe.field, rows).solve_right(vector(probe.field, values))
        found = [residue.rational_reconstruction() for residue in residues]
        row, value = equation(algebra._point)
        if sum(value.parent()(c) * x for c, x in zip(found, row, strict=True)) != value:
            return None
    except ArithmeticError, ValueError:  # the coefficients are too long for the prime
        return None
    scalar = lcm([c.denominator() for c in found]) if ring is ZZ else 1
    terms = (m._lmul_(ring(c * scalar)) for c, m in zip(found, monomials, strict=True))
    return Lowest(algebra.sum(terms).straighten(), [*algebra(scalar).factor(), *powers])
