"""An element of a bracket algebra, written in another basis."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.tableau import Tableau
from sage.misc.lazy_attribute import lazy_attribute

from .._base.inherited import OF_ELEMENTS, with_error_messages
from .._base.sage_types import Comparable, Reduction, Scalar
from .._ring.access import from_data, labelling
from .._ring.element import BracketPolynomial
from .._ring.labelling import RowLike
from .._ring.upward import saved

_Order = Callable[[Tableau], Comparable]


@with_error_messages(OF_ELEMENTS, "is_unit subs substitute tensor")
class Combination(CombinatorialFreeModule.Element):
    r"""
    A linear combination of the elements of a :class:`~sage_brackets.bases.DualCanonicalBasis` or a
    :class:`~sage_brackets.bases.WebBasis`.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: from sage_brackets.bases import DualCanonicalBasis
        sage: C = DualCanonicalBasis(BracketAlgebra(QQ, 2, 4))
        sage: C[1, 3] * C[2, 4]
        C[(1, 3), (2, 4)] + C[(1, 2), (3, 4)]
    """

    __array_ufunc__ = None  # or NumPy would take it for a sequence of terms

    def __reduce__(self) -> Reduction:
        terms = [(tuple(tableau), c) for tableau, c in self.monomial_coefficients().items()]
        return saved("BasisCombination", self.parent(), terms)

    @lazy_attribute
    def _hash_in_brackets(self) -> int:
        return hash(self._bracket_polynomial_())

    def __hash__(self) -> int:
        """Equal elements of the bracket algebra and of its bases must have one hash."""
        return self._hash_in_brackets

    def _bracket_polynomial_(self) -> BracketPolynomial:
        basis = self.parent()
        algebra, ring = basis.bracket_algebra(), basis.base_ring()
        summands = [
            from_data(algebra, basis._polynomial_of(basis._positions(tableau)).over(ring).scaled(c))
            for tableau, c in self
        ]
        return summands[0] if len(summands) == 1 else algebra.sum(summands)

    def _mul_(self, other: Combination) -> Combination:
        return self.parent()(self._bracket_polynomial_() * other._bracket_polynomial_())

    def coefficient(self, rows: Iterable[RowLike]) -> Scalar:
        r"""
        Return the coefficient of the element of the basis whose leading monomial has these rows.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: from sage_brackets.bases import WebBasis
            sage: W = WebBasis(BracketAlgebra(QQ, 2, 4))
            sage: W("[13]^2 [24]^2").coefficient([(1, 2), (1, 3), (2, 4), (3, 4)])
            2
        """
        basis = self.parent()
        tableau = labelling(basis.bracket_algebra()).tableau(basis._read(rows))
        return self.monomial_coefficients(copy=False).get(tableau, basis.base_ring().zero())

    __getitem__ = coefficient

    def leading_support(self, key: _Order | None = None) -> Tableau:
        r"""
        Return the leading tableau, which is that of the same element in the bracket algebra.

        Sage's other ``leading_`` methods follow it. With a ``key``, the greatest tableau leads.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: from sage_brackets.bases import WebBasis
            sage: WebBasis(BracketAlgebra(QQ, 2, 4))("[13][24] + [34]").leading_support()
            [[1, 3], [2, 4]]
        """
        return self._sorted_support(key)[0]

    def trailing_support(self, key: _Order | None = None) -> Tableau:
        r"""
        Return the least tableau of the support. Sage's other ``trailing_`` methods follow it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: from sage_brackets.bases import WebBasis
            sage: WebBasis(BracketAlgebra(QQ, 2, 4))("[13][24] + [34]").trailing_support()
            [[3, 4]]
        """
        return self._sorted_support(key)[-1]

    def _sorted_support(self, key: _Order | None) -> list[Tableau]:
        if not self:
            raise ValueError("zero has no leading or trailing term")
        return sorted(self.support(), key=key or self.parent()._sorting_key, reverse=bool(key))
