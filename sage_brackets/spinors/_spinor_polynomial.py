"""
An element of the ring of spinors. It holds padded brackets, and all that is computed uses those.

Beside them it may hold the same polynomial in symbols, which serves only for printing and saving.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import chain
from math import prod
from operator import add

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.structure.element import Element, RingElement
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from .._base.inherited import OF_ELEMENTS, with_error_messages
from .._base.options import options
from .._base.sage_types import Reduction, Scalar
from .._combinatorics.monomials import Terms, collect
from .._notation.display import Items, preview
from .._padded.algebras import PaddedPolynomial
from .._ring.access import data, from_data, from_terms, terms_of
from .._ring.shared.ring_element import in_one_algebra
from .._ring.upward import saved
from .._terms import arithmetic, shortening
from .._terms.polynomial import Polynomial
from . import _spinor_factors
from ._kinematics import Spinors, checked_point
from ._padding import excess
from ._shared_methods import Grading, Measure, SpinorMethods, common_grading
from ._spinor_basis import Columns
from ._symbol_writer import Writer
from ._symbols import Signed, Symbol, SymbolTerms, is_bracket

#: A polynomial with more terms in symbols than this prints in brackets.
MOST_NAMED_TERMS = 200


@with_error_messages(OF_ELEMENTS, "is_prime")
class SpinorPolynomial(SpinorMethods, PaddedPolynomial):
    r"""
    A polynomial in angle and square brackets, modulo the Schouten identities and momentum
    conservation.

    It prints as it was written, with the names that it was given. Equality and all other
    questions are about the element of the ring, and their answers are proved.

    EXAMPLES::

        sage: from sage_brackets.spinors import SpinorAlgebra
        sage: S = SpinorAlgebra(QQ, 5)
        sage: f = S("<1|2+3|4]") * S.mandelstam(1, 2); f
        <1|2+3|4] s_12
        sage: f == S("<15>[45] s_345")
        True
        sage: f.shorten()
        -<12><15>[12][45]
    """

    # A monomial of a basis has only these, so that millions fit in a list.
    __slots__ = ("_bottom", "_top")
    _noun = "spinor polynomial"
    _names: SymbolTerms | None = None

    def __init__(
        self, parent: Parent, polynomial: Polynomial | None, top: Columns = (), bottom: Columns = ()
    ) -> None:
        """Take a polynomial, or else the two parts of the columns of a straight monomial."""
        if polynomial is None:
            Element.__init__(self, parent)
            self._top, self._bottom = top, bottom
        else:
            PaddedPolynomial.__init__(self, parent, polynomial)

    @lazy_attribute
    def _polynomial(self) -> Polynomial:
        algebra, monomial = (
            self.parent(),
            tuple(zip(*map(add, self._top, self._bottom, strict=False), strict=True)),
        )
        terms = {monomial: algebra._signed(monomial, algebra.base_ring().one())}
        return data(from_terms(algebra, terms, straight=True))

    def _with(self, polynomial: Polynomial, names: SymbolTerms | None) -> SpinorPolynomial:
        f = from_data(self.parent(), polynomial)
        if names is None or len(names) > MOST_NAMED_TERMS:
            return f
        # With four legs, the padded terms do not show which brackets were written as squares.
        if self.parent()._padding.has_marker or not all(map(is_bracket, chain(*names))):
            f._names = names
        return f

    def _symbol_terms(self, has_names: bool = True) -> SymbolTerms:
        """Return the terms as they print."""
        if has_names and self._names is not None:
            return self._names
        return self.parent()._padding.unpadded(dict(arithmetic.in_order(terms_of(self))))

    def __reduce__(self) -> Reduction:
        if self._names is None:
            return super().__reduce__()
        return saved("SpinorPolynomial", self.parent(), list(self._names.items()))

    # Arithmetic.

    def _both_in_symbols(self, other: SpinorPolynomial) -> list[SymbolTerms] | None:
        """Return the terms of both in symbols, if either has names and neither is long."""
        if self._names is None and other._names is None:
            return None
        if any(f._names is None and data(f).size > MOST_NAMED_TERMS for f in (self, other)):
            return None
        return [self._symbol_terms(), other._symbol_terms()]

    def _add_(self, other: SpinorPolynomial) -> SpinorPolynomial:
        both = self._both_in_symbols(other)
        names = collect([*both[0].items(), *both[1].items()]) if both else None
        return self._with(data(self) + data(other), names)

    def _sub_(self, other: SpinorPolynomial) -> SpinorPolynomial:
        return self._add_(other._neg_())

    def _neg_(self) -> SpinorPolynomial:
        return self._with(-data(self), self._names and {m: -c for m, c in self._names.items()})

    def _lmul_(self, scalar: Scalar) -> SpinorPolynomial:
        names = self._names and collect((m, c * scalar) for m, c in self._names.items())
        return self._with(data(self).scaled(scalar), names)

    _rmul_ = _lmul_

    def _mul_(self, other: SpinorPolynomial) -> SpinorPolynomial:
        both, names = self._both_in_symbols(other), None
        if both and len(both[0]) * len(both[1]) <= MOST_NAMED_TERMS:
            names = arithmetic.multiply(*both)  # type: ignore[arg-type]
        return self._with(data(self) * data(other), names)  # type: ignore[arg-type]

    def _pow_int(self, exponent: int) -> RingElement:
        if exponent < 0:
            return (~self) ** -exponent
        names, exponent = None, int(exponent)
        is_low = 0 < exponent <= MOST_NAMED_TERMS
        if is_low and self._names and len(self._names) ** exponent <= MOST_NAMED_TERMS:
            names = arithmetic.power(self._names, exponent)  # type: ignore[arg-type]
        return self._with(data(self) ** exponent, names)  # type: ignore[arg-type]

    def __invert__(self) -> RingElement:
        return self.parent().one()._div_(self)

    def __truediv__(self, divisor: object) -> RingElement:
        # Sage's own search for this action fails when it has to extend the base ring twice.
        is_foreign = isinstance(divisor, RingElement) and not isinstance(divisor, SpinorMethods)
        if is_foreign and not self.parent().has_coerce_map_from(divisor.parent()):  # type: ignore[attr-defined]
            return self * ~divisor  # type: ignore[operator]
        return super().__truediv__(divisor)

    def _div_(self, divisor: SpinorPolynomial) -> RingElement:
        if not self.parent().is_integral_domain() and divisor.is_unit():
            return self * divisor.inverse_of_unit()
        return self.parent().fraction_field()(self, divisor)

    def _mapped(self, image: Callable[[Symbol], Signed]) -> SpinorPolynomial:
        algebra, padding = self.parent(), self.parent()._padding

        def in_symbols(terms: SymbolTerms) -> SymbolTerms:
            images = (([image(symbol) for symbol in m], c) for m, c in terms.items())
            return collect(
                (tuple(sorted(s for s, _ in found)), c * prod(sign for _, sign in found))
                for found, c in images
            )

        def leaf(terms: Terms) -> Polynomial:
            return data(self).with_terms(padding.padded(in_symbols(padding.unpadded(terms))))

        def constant(c: Scalar) -> Polynomial:
            return data(algebra(c))

        scalar, powers = data(self).factors()
        polynomial = prod((f.fold(leaf, constant) ** e for f, e in powers), start=constant(scalar))
        return self._with(polynomial, self._names and in_symbols(self._names))

    # Text.

    def _text(self, items: Items, is_latex: bool) -> str:
        terms = self.parent()._padding.unpadded(dict(items))
        return sum_of_symbols(terms.items(), self.parent()._writer("latex" if is_latex else "text"))

    def _written(self, writer: Writer) -> str:
        return sum_of_symbols(self._symbol_terms(writer.has_names).items(), writer)

    def _repr_(self) -> str:
        writer = self.parent()._writer("text")
        if writer.has_names and self._names and len(self._names) <= options.display_terms():
            return self._written(writer)
        items, rest = preview(terms_of(self))
        return self._text(items, is_latex=False) + rest

    # What depends only on the element.

    def _grading(self, measure: Measure) -> Grading | None:
        # In a domain, a product has a grading just if each factor has one.
        powers = data(self).factors()[1] if self.parent().is_integral_domain() else []
        graded = [
            (common_grading(map(measure, f.contents())), e) for f, e in powers or [(data(self), 1)]
        ]
        if any(grading is None for grading, _ in graded):
            return None
        return tuple(map(sum, zip(*([e * k for k in g or ()] for g, e in graded), strict=True)))

    def degree(self) -> Integer:
        r"""
        Return the greatest mass dimension of a term of the straight form, or -1 for zero.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 4)("s_12 <34> + 1").degree()
            3
        """
        if not (padding := self.parent()._padding).has_marker:
            return super().degree()
        return Integer(max(map(padding.mass_dimension, data(self).contents()), default=[-1])[0])

    def straighten(self) -> SpinorPolynomial:
        r"""
        Return this element as a combination of the monomials of the bases, its unique normal form.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 5)
            sage: S("<14><23>").straighten(), S("<1|2+3+5|4]").straighten()
            (<13><24> - <12><34>, 0)
        """
        return from_data(self.parent(), data(self).straightened())

    def shorten(self, *, seed: int = 0, effort: int | None = None) -> SpinorPolynomial:
        r"""
        Return an equal element with few terms in brackets, and never more than this one has.

        It is a search, by Schouten identities and momentum conservation, with no promise of the
        minimum. The arguments are those of ``shorten`` for a bracket polynomial.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: f = SpinorAlgebra(QQ, 6)("<16><25>[12][34]").straighten()
            sage: f.number_of_terms() > 1, f.shorten()
            (True, <16><25>[12][34])
        """
        legs = self.parent()._padding.legs
        return from_data(self.parent(), shortening.shorten(data(self), seed, effort, padding=legs))

    def evaluate(self, angles: Spinors, squares: Spinors) -> Scalar:
        r"""
        Return the value at exact kinematics that conserve momentum.

        INPUT:

        - ``angles``, ``squares`` -- for each leg a pair; the brackets are their determinants

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: f = SpinorAlgebra(QQ, 4)("s_13")
            sage: angles = [(1, 0), (0, 1), (1, 2), (3, 4)]
            sage: f.evaluate(angles, [(-1, -3), (-2, -4), (1, 0), (0, 1)])
            -6
            sage: f.evaluate(angles, angles)
            Traceback (most recent call last):
            ...
            ValueError: these kinematics do not conserve momentum: the total is [[11, 14], [14, 21]]
        """
        point = checked_point(self.parent()._padding, self.base_ring(), angles, squares)
        return point.value(data(self))

    def factor(self) -> Factorization:
        r"""
        Return the factorization into irreducible elements.

        A factor that is a Mandelstam variable, a chain or a trace prints by its name. Any other is
        straight, with leading coefficient 1 over a field and a positive one over the integers.
        With four legs there can be several factorizations, and equal elements get the same one.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(ZZ, 6)("6 <1|5+6|4] s_456 s_12").straighten().factor()
            2 * 3 * <12> * [12] * (<1|2+3|4]) * s_123
            sage: SpinorAlgebra(QQ, 4)("<34>[34]").factor()
            <12> * [12]
        """
        return _spinor_factors.factor(self)

    def quo_rem(
        self, divisor: RingElement | int | str
    ) -> tuple[SpinorPolynomial, SpinorPolynomial]:
        r"""
        Return the straight ``q`` and ``r`` of the division ``f == q*divisor + r``.

        In a domain, ``r`` is zero if the divisor is a factor. ``//`` and ``%`` give the two.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 5)("s_345").quo_rem("<12>")
            (-[12], 0)
        """
        f, g = in_one_algebra(self, divisor)
        quotient, remainder = PaddedPolynomial.quo_rem(f, g)
        if f.parent()._padding.has_marker:
            # Among padded brackets, <12> divides [34], but the quotient is not in the ring.
            terms = {m: c for m, c in terms_of(quotient).items() if excess({m: c}) <= 0}
            quotient = from_terms(f.parent(), terms, straight=True)
            remainder = (f - quotient * g).straighten()
        return quotient, remainder

    def divides(self, multiple: object) -> bool:
        r"""
        Return whether ``multiple`` is this element times another, which ``//`` then finds.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: [SpinorAlgebra(QQ, n)("<34>").divides("s_12") for n in (4, 5)]
            [True, False]
        """
        f, g = in_one_algebra(self, multiple)
        is_possible = PaddedPolynomial.divides(f, g)
        return is_possible and not (g and f.parent()._padding.has_marker and g % f)

    def gcd(self, other: object) -> SpinorPolynomial:
        r"""
        Return the greatest common divisor, straight and normalized. It needs five legs or more.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 5)("s_345").gcd("<12><34>")
            <12>
        """
        self._require_unique_factors("greatest common divisor")
        return super().gcd(other)

    def lcm(self, other: object) -> SpinorPolynomial:
        r"""
        Return the least common multiple, straight and normalized. It needs five legs or more.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: S = SpinorAlgebra(QQ, 5)
            sage: S("s_345").lcm("<12><34>").factor()
            <12> * <34> * [12]
        """
        self._require_unique_factors("least common multiple")
        return super().lcm(other)

    def _require_unique_factors(self, name: str) -> None:
        if self.parent()._padding.has_marker:
            raise ValueError(
                f"with four legs there need be no {name}, since factors are not unique: "
                "<12>[12] = <34>[34]"
            )


def sum_of_symbols(terms: Iterable[tuple[tuple[Symbol, ...], Scalar]], writer: Writer) -> str:
    """Return the text of some terms in symbols."""
    return writer.sum(
        (writer.product((writer.symbol(s), e) for s, e in Counter(m).items()), c) for m, c in terms
    )
