"""A vector of a module with a basis of tableaux: its coefficients, and its picture."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from sage.combinat.tableau import Tableau
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.free_module_element import vector
from sage.structure.element import Element, Vector
from sage.typeset.ascii_art import AsciiArt, ascii_art

from .._base.inherited import OF_ELEMENTS, with_error_messages
from .._base.sage_types import Ring, Scalar
from .._notation.write import signed_terms
from .._padded.spaces import PaddedElement
from .._ring.access import data, terms_of
from .._terms import arithmetic
from .._terms.polynomial import Polynomial
from ._fillings import Filling

if TYPE_CHECKING:
    from ._module import TableauModule


@with_error_messages(OF_ELEMENTS, "subs substitute")
class TableauVector(PaddedElement):
    r"""
    An element of a Specht, simple or Schur module. It is always written in the basis.

    The module reads its text and its LaTeX back, and text with any other fillings.

    EXAMPLES::

        sage: from sage_brackets.representations import SpechtModule
        sage: S = SpechtModule(ZZ, [2, 1])
        sage: v = S([[2, 1], [3]]); v
        S[[1, 2], [3]] - S[[1, 3], [2]]
        sage: v[[1, 3], [2]], v.to_vector()
        (-1, (-1, 1))
        sage: S(str(v)) == S(latex(v)) == S("S[[2, 1], [3]]") == v
        True
        sage: ascii_art(2 * v)
        2*1 2 - 2*1 3
          3       2
    """

    def __init__(self, module: TableauModule, x: Polynomial | Mapping[Filling, Scalar]) -> None:
        # Sage's submodules make their elements from dictionaries.
        super().__init__(module, data(module._from_dict(x)) if isinstance(x, Mapping) else x)

    def _ascii_art_(self) -> AsciiArt:
        # Each tableau is wrapped in a tuple, so that the empty one is not taken for a constant.
        pictures, items = [], (((tableau,), c) for tableau, c in self)
        for lead, term in signed_terms(items):
            rows: Sequence[Sequence] = term[0] if term else []  # type: ignore[assignment]
            cells = [[str(letter or ".") for letter in row] for row in rows]
            width = max((len(cell) for row in cells for cell in row), default=0)
            lines = [" ".join(cell.rjust(width) for cell in row) for row in cells]
            pictures += [lead, AsciiArt(lines, baseline=max(len(lines) - 1, 0))]
        return ascii_art(*pictures)

    def monomial_coefficients(self, copy: bool = True) -> dict[Tableau, Scalar]:
        r"""
        Return a new dictionary from the tableaux of the basis to the non-zero coefficients.

        EXAMPLES::

            sage: from sage_brackets.representations import SchurModule
            sage: SchurModule(QQ, [2, 1], 3)([[2, 1], [3]]).monomial_coefficients()
            {[[1, 2], [3]]: 1, [[1, 3], [2]]: -1}
            sage: W = SchurModule(QQ, SkewPartition([[2, 1], [1]]), 2)
            sage: W([[None, 2], [1]]).monomial_coefficients()[SkewTableau([[None, 2], [1]])]
            1
        """
        return dict(self._coefficients)  # whatever ``copy`` is, so that no caller can change ours

    # Sage's quotient modules read this.
    _monomial_coefficients = property(monomial_coefficients)

    @lazy_attribute
    def _coefficients(self) -> dict[Tableau, Scalar]:
        return dict(iter(self))

    def __iter__(self) -> Iterator[tuple[Tableau, Scalar]]:
        return ((self.parent()._tableau(m), c) for m, c in arithmetic.in_order(terms_of(self)))

    def __len__(self) -> int:
        return len(terms_of(self))

    def __getitem__(self, tableau: Filling) -> Scalar:
        monomial = self.parent()._basis_monomial(tableau)
        return terms_of(self).get(monomial, self.base_ring().zero())

    def coefficient(self, tableau: Filling) -> Scalar:
        r"""
        Return the coefficient of a tableau of the basis.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 1])([[2, 1], [3]]).coefficient([[1, 3], [2]])
            -1
        """
        return self[tableau]

    def to_vector(
        self,
        new_base_ring: Ring | None = None,
        order: Iterable[Filling] | None = None,
        sparse: bool = False,
    ) -> Vector:
        r"""
        Return the vector of the coordinates. This lists the whole basis, unless given an ``order``.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: S = SpechtModule(ZZ, [2, 1])
            sage: v = S([[2, 1], [3]])
            sage: v.to_vector(), S.from_vector(v.to_vector()) == v
            ((-1, 1), True)
        """
        module, terms, ring = self.parent(), terms_of(self), self.base_ring()
        listed = module._monomials if order is None else map(module._basis_monomial, order)
        entries = [terms.get(monomial, ring.zero()) for monomial in listed]
        return vector(ring if new_base_ring is None else new_base_ring, entries, sparse=sparse)

    _vector_ = to_vector

    def _acted_upon_(self, g: Element, self_on_left: bool = False) -> TableauVector | None:
        # Sage's subrepresentations act through this.
        is_actor = isinstance(g, Element) and self.parent()._is_actor(g.parent())
        return g * self if is_actor and not self_on_left else None

    def __truediv__(self, scalar: Scalar) -> TableauVector:
        return self * (self.base_ring().one() / scalar)
