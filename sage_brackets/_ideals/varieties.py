"""The geometry of an ideal, by the cheapest route that its generators allow."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import prod

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer_ring import ZZ

from .._base import singular
from .._base.sage_types import SagePolynomial
from .._combinatorics.enumeration import count_of_degree
from .._combinatorics.monomials import Terms
from .._factors.charts import terms_in_chart
from .._factors.divisors import normalized
from .._ring.access import data, from_terms
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra
from .._straightening.groebner import MOST_KEPT_BRACKETS
from .._terms import arithmetic
from .._terms.division import Divisors
from .buchberger import Bounds, reduced_basis
from .decomposition.cell_by_cell import CellSearch
from .decomposition.components import Component
from .decomposition.symmetry import symmetries
from .presentation import Presentation, presentation

FEW_BRACKETS = 35  # up to seven points in the plane, Singular is quick in the ring of them all


class Space:
    """The cone over the Grassmannian, and the way between its algebra and Singular."""

    def __init__(self, algebra: BracketAlgebra) -> None:
        self.algebra = algebra
        self.field = singular.prime_field(algebra.base_ring())
        self.shape = int(algebra.dimension()), len(algebra.labels())
        self.dimension = self.shape[0] * (self.shape[1] - self.shape[0]) + 1

    def terms(self, f: BracketPolynomial) -> Terms:
        """
        Return the terms of a short form of ``f`` over the field, less the degrees that cancel.
        """
        parts = data(f).without_formula().degree_parts()
        return {m: self.field(c) for _, part in parts for m, c in part.shortest_form().items()}

    def ask[Answer](self, question: Callable[[Presentation], Answer]) -> Answer:
        """Return ``question(presentation)``, which runs in a copy of the process."""
        if self.algebra.ngens() <= MOST_KEPT_BRACKETS:
            presentation(self.field, *self.shape)  # here, so that later copies find it made
        return singular.run(lambda: question(presentation(self.field, *self.shape)))

    def generators(self, found: Iterable[Terms]) -> list[BracketPolynomial]:
        """Return Singular's generators as elements, less the quadrics that the others give."""
        converted = (arithmetic.map_coefficients(t, self.algebra.base_ring()) for t in found)
        elements = filter(None, (normalized(from_terms(self.algebra, t)) for t in converted))
        listed = sorted(elements, key=lambda g: (g.degree(), data(g).leading_item()[0]))
        if not all(g.is_homogeneous() for g in listed) or all(g.degree() != 2 for g in listed):
            return listed
        linear = [data(g) for g in listed if g.degree() == 1]
        span = Divisors(reduced_basis(linear, Bounds(tuple(range(self.shape[1])), 2)))
        needed = []
        for g in listed:
            if g.degree() == 2:
                if not (rest := span.remainder(data(g))):
                    continue
                span.append(rest)
            needed.append(g)
        return needed

    def series(self) -> SagePolynomial:
        """Return the Hilbert series of the algebra."""
        ring, (size, vectors) = ZZ["t"], self.shape
        length = self.dimension - vectors + 1  # of the numerator
        start = ring([count_of_degree(size, degree, vectors) for degree in range(max(length, 1))])
        denominator = (1 - ring.gen()) ** self.dimension
        return (start * denominator).truncate(max(length, 1)) / denominator


class Variety:
    """The common zeros of some non-zero bracket polynomials."""

    def __init__(self, space: Space, generators: Sequence[BracketPolynomial]) -> None:
        self.space = space
        self.equations = list(map(space.terms, generators))
        self.degrees = [set(map(len, terms)) for terms in self.equations]
        self.is_cone = all(len(degrees) == 1 for degrees in self.degrees)
        self.has_vertex = not any(0 in degrees for degrees in self.degrees)

    def _search(self) -> CellSearch:
        # A permutation can change the sign of a chart's scale, which only a cone does not feel.
        group = symmetries(self.equations, self.space.shape[1]) if self.is_cone else []
        return CellSearch(self.equations, group, self.space.field, self.space.shape)

    @lazy_attribute
    def components(self) -> tuple[Component, ...]:
        """The irreducible components, but for the vertex, where every bracket is zero."""
        return tuple(singular.run(self._search().components))

    @lazy_attribute
    def dimension(self) -> int:
        """The dimension of the variety, which is -1 if it is empty."""
        if len(self.equations) <= 1 and {0} not in self.degrees:
            return self.space.dimension - len(self.equations)
        if "components" in vars(self):
            least = min((c.codimension for c in self.components), default=None)
        else:
            least = singular.run(self._search().least_codimension)
        return self.has_vertex - 1 if least is None else self.space.dimension - least

    def is_complete_intersection(self) -> bool:
        """Return whether each equation lowers the dimension. Then no prime is embedded."""
        return 0 < self.dimension == self.space.dimension - len(self.equations)

    @lazy_attribute
    def is_plainly_reduced(self) -> bool:
        """Whether a cheap test proves that the equations generate a radical ideal."""
        if not self.is_complete_intersection():
            return False
        found = self.components
        size = sum(terms_in_chart(f, c.chart.frame) for c in found for f in self.equations)
        return singular.arithmetic(
            lambda: all(c.is_smooth_for(self.equations) for c in found), size
        )

    @lazy_attribute
    def series(self) -> SagePolynomial:
        """The Hilbert series of the leading terms, which for a cone is that of the ideal."""
        if self.is_cone and self.is_complete_intersection():
            t = ZZ["t"].gen()
            return self.space.series() * prod(1 - t ** max(degrees) for degrees in self.degrees)
        return self.space.ask(lambda ring: ring.series_of_leads(self.equations))
