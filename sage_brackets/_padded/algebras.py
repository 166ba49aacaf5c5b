"""
Padded parents as rings: subrings of a bracket algebra, whose division and factors are found there.

A quotient of two elements of the subring, if the bracket algebra has it, must lie in the subring,
unless the subclass has a division of its own. A
factor need not: it may lack some copies of a bracket that is all padding and stands for 1, or be
that bracket. ``PaddedAlgebra._repadded`` puts this right.
"""

from __future__ import annotations

from math import prod

from sage.categories.algebras import Algebras
from sage.categories.integral_domains import IntegralDomains
from sage.categories.map import Map
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import choice
from sage.rings.integer import Integer
from sage.structure.factorization import Factorization

from .._base.limits import whole_number
from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Monomial
from .._fractions.denominators import Power
from .._ring.access import data, from_data, from_rows, from_terms, labelling
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra, RingBase
from .._ring.shared.ring_element import PolynomialElement, in_one_algebra
from .._terms.arithmetic import in_order
from .spaces import PaddedElement, PaddedParent


def in_brackets(f: PaddedPolynomial) -> BracketPolynomial:
    """Return an element in the bracket algebra that holds its parent."""
    layout = labelling(f.parent())
    return from_data(BracketAlgebra(f.base_ring(), layout.dimension, len(layout.labels)), data(f))


class PaddedPolynomial(PaddedElement, PolynomialElement):
    """An element of a :class:`PaddedAlgebra`."""

    _noun = "polynomial"

    def straighten(self) -> PaddedPolynomial:
        r"""
        Return this element as a combination of straight monomials, its unique normal form.

        Among minors these are the standard bitableaux: the minors do not grow in size, and from
        each to the next no index of a row or a column falls.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 3, 3)
            sage: (M.minor([2, 3], [1, 2]) * M.minor([1], [1])).straighten()
            (13|12)(2|1) - (12|12)(3|1)
        """
        return from_data(self.parent(), data(self).straightened())

    def monomials(self) -> list[PaddedPolynomial]:
        r"""
        Return the monomials of the straight form, leading first, each with coefficient 1.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 2)("3(1|2)(2|1) + 5").monomials()
            [(1|1)(2|2), (12|12), 1]
        """
        algebra, items = self.parent(), in_order(data(self).normal_form())
        return [from_rows(algebra, m, algebra._signed(m, 1)) for m, _ in items]

    def coefficients(self) -> list[Scalar]:
        r"""
        Return the coefficients of the straight form, in the order of :meth:`monomials`.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 2)("3(1|2)(2|1) + 5").coefficients()
            [3, -3, 5]
        """
        return [self.parent()._signed(m, c) for m, c in in_order(data(self).normal_form())]

    def divides(self, multiple: object) -> bool:
        r"""
        Return whether ``multiple`` is this element times another, which ``//`` then finds.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(ZZ, 2, 3)
            sage: f, g = M("(1|2)(12|13) - (1|3)(12|12)"), M("(12|23)")
            sage: g.divides(f), (2 * g).divides(f), f // g
            (True, False, (1|1))
        """
        f, g = in_one_algebra(self, multiple)
        return in_brackets(f).divides(in_brackets(g))

    def factor(self) -> Factorization:
        r"""
        Return the factorization into irreducible elements.

        The factors are straight, with leading coefficient 1 over a field and positive over
        the integers, where the primes that divide every coefficient are factors too.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(ZZ, 2, 3)("6(1|3)(12|12) - 6(1|2)(12|13)").factor()
            (-1) * 2 * 3 * (1|1) * (12|23)
        """
        algebra, found = self.parent(), in_brackets(self).factor()
        factors = [(*algebra._from_divisor(p), power) for p, power in algebra._grouped(list(found))]
        unit = found.unit() * prod(sign**power for _, sign, power in factors)
        proper = [(p, power) for p, _, power in factors if p != 1]  # the padding's own bracket goes
        return Factorization(proper, unit=unit, sort=False, simplify=False)

    def gcd(self, other: object) -> PaddedPolynomial:
        r"""
        Return the greatest common divisor, straight and scaled like the factors of :meth:`factor`.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(ZZ, 2, 3)
            sage: M("4(12|12)(1|3)").gcd(M("6(12|13)(1|3)"))
            2*(1|3)
        """
        f, g = in_one_algebra(self, other)
        return f.parent()._from_divisor(in_brackets(f).gcd(in_brackets(g)))[0]

    def lcm(self, other: object) -> PaddedPolynomial:
        r"""
        Return the least common multiple, straight and scaled like :meth:`gcd`.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(ZZ, 2, 3)
            sage: M("4(12|12)").lcm(M("6(12|13)"))
            12*(12|12)(12|13)
        """
        f, g = in_one_algebra(self, other)
        return f.parent()._from_divisor(in_brackets(f).lcm(in_brackets(g)))[0]


class PaddedAlgebra(PaddedParent, RingBase):
    """
    A ring whose generators are padded brackets.

    A subclass supplies the padding: ``gens`` makes the generators, and ``_monomial_text`` names
    their products. It overrides ``_signed`` if a generator is minus its bracket, and ``_repadded``
    if some bracket stands for 1, and ``_grouped`` if a factor in brackets can lie outside the ring.
    """

    Element = PaddedPolynomial

    def __init__(self, ring: Ring, arguments: tuple, dimension: int, vectors: int) -> None:
        category = Algebras(ring).Commutative()
        if ring.is_integral_domain(proof=False):
            category &= IntegralDomains()
        super().__init__(ring, arguments, dimension, vectors, category)

    def _repadded(self, monomial: Monomial) -> Monomial:
        """Return a straight monomial with the right number of the brackets that stand for 1."""
        return monomial

    def _grouped(self, primes: list[Power]) -> list[Power]:
        """Return powers of irreducibles of this ring that have the same product as these."""
        return primes

    def _from_divisor(self, p: BracketPolynomial) -> tuple[PaddedPolynomial, int]:
        """
        Return a divisor ``p`` from the bracket algebra as an element of this ring, and a sign.

        The element has been multiplied by that sign, so that its leading coefficient prints as
        that of ``p`` does.
        """
        terms = {self._repadded(m): c for m, c in data(p).normal_form().items()}
        f = from_terms(self, terms, straight=True)
        sign = self._signed(data(f).leading_item()[0], 1) if f else 1
        return f if sign > 0 else -f, sign

    def _element_constructor_(self, x: object) -> PaddedElement:
        if isinstance(x, PaddedElement) and not self.base_ring().has_coerce_map_from(x.parent()):
            return super()._element_constructor_(x)
        return from_rows(self, (), x)

    def _coerce_map_from_(self, other: Ring) -> bool | Map | None:
        return super()._coerce_map_from_(other) or self._coerce_map_via([self.base_ring()], other)

    @cached_method
    def one(self) -> PaddedPolynomial:
        r"""
        Return the element 1, which is the empty product.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 2).one()
            1
        """
        return from_rows(self, ())

    def random_element(self, degree: int = 2, terms: int = 3) -> PaddedPolynomial:
        r"""
        Return a sum of ``terms`` products of ``degree`` random generators, with random scalars.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 3, 4).random_element(degree=5, terms=1).degree()
            5
        """
        gens, factors = self.gens(), range(whole_number(degree, "the degree", 0))
        return self.sum(
            prod((choice(gens) for _ in factors), start=self(self.base().random_element() or 1))
            for _ in range(whole_number(terms, "the number of terms", 0))
        )

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(GF(3), 2, 3).characteristic()
            3
        """
        return self.base_ring().characteristic()

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``: no generator is invertible.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 3).is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether the base ring is an integral domain, and with it this algebra.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(Zmod(6), 2, 3).is_integral_domain()
            False
        """
        return self in IntegralDomains()
