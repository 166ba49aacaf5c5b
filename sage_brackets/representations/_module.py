"""
A module whose basis is some tableaux of one shape: what Specht, simple and Schur modules share.

A vector holds a straight polynomial in padded columns, whose monomials are its tableaux. So the
basis is listed only for a matrix or a vector of coordinates.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from sage.categories.modules import Modules
from sage.combinat.partition import Partition
from sage.combinat.skew_partition import SkewPartition
from sage.combinat.skew_tableau import SkewTableau
from sage.combinat.tableau import Tableau
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent
from sage.typeset.ascii_art import AsciiArt, ascii_art
from sage.typeset.unicode_art import UnicodeArt, unicode_art

from .._base.monitor import Monitor, check_memory
from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Monomial, Row, Terms, is_straight, normalize
from .._kernel import native
from .._padded.spaces import PaddedElement, PaddedParent
from .._ring.access import data, from_terms
from .._terms import arithmetic
from .._terms.packed import PackedTerms
from ._atoms import ARRAY, Atoms, array_cells, latex_rows, number
from ._fillings import Diagram, Filling
from ._group_actions import ActedOn
from ._integer_rows import matrix_bytes
from ._tableau_vector import TableauVector
from ._tensors import TensorProduct

_BYTES_PER_TABLEAU = 500
_INNER_CELL = r"\cdot"  # in LaTeX


class TableauModule(ActedOn, PaddedParent):
    """
    A module with a basis of tableaux of one shape.

    A subclass gives the basis as Sage's set ``_indices`` and as the tuple ``_monomials``.
    """

    Element = TableauVector
    Tensor = TensorProduct
    _prefix: str

    def __init__(self, ring: Ring, diagram: Diagram, arguments: tuple[object, ...]) -> None:
        self._diagram = diagram
        category = Modules(ring).WithBasis().FiniteDimensional()
        PaddedParent.__init__(self, ring, arguments, diagram.dimension, diagram.vectors, category)

    def _monomial_text(self, monomial: Monomial, is_latex: bool) -> str:
        rows = self._diagram.rows(monomial)
        if not is_latex:
            return f"{self._prefix}{rows}"
        cells = [[letter or _INNER_CELL for letter in row] for row in rows]
        return latex_rows(cells, "|" + "c" * len(rows[0]), r"\hline ") if rows else r"\emptyset"

    def shape(self) -> Partition | SkewPartition:
        r"""
        Return the shape of the tableaux, as a partition or a skew partition.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [3, 2]).shape()
            [3, 2]
        """
        return self._diagram.shape

    def dimension(self) -> Integer:
        r"""
        Return the number of tableaux in the basis, by a formula.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2] * 20).dimension()
            6564120420
        """
        return Integer(self._indices.cardinality())

    @cached_method
    def basis(self) -> Family:
        r"""
        Return the basis, as a lazy family indexed by tableaux in Sage's order.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: list(SpechtModule(ZZ, [2, 1]).basis())
            [S[[1, 3], [2]], S[[1, 2], [3]]]
        """
        return Family(self._indices, self.monomial, lazy=True)

    def indices(self) -> Parent:
        r"""
        Return Sage's set of the tableaux of the basis.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 1]).indices()
            Standard tableaux of shape [2, 1]
        """
        return self._indices

    def get_order(self) -> list[Tableau]:
        r"""
        Return the tableaux of the basis, in the order of vectors and matrices.

        EXAMPLES::

            sage: from sage_brackets.representations import SchurModule
            sage: SchurModule(ZZ, [2], 2).get_order()
            [[[1, 1]], [[1, 2]], [[2, 2]]]
        """
        return list(map(self._tableau, self._monomials))

    def monomial(self, tableau: Filling) -> TableauVector:
        r"""
        Return the element of the basis that has the given tableau.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 1]).monomial([[1, 2], [3]])
            S[[1, 2], [3]]
        """
        terms = {self._basis_monomial(tableau): self.base_ring().one()}
        return from_terms(self, terms, straight=True)

    @cached_method
    def zero(self) -> TableauVector:
        r"""
        Return the zero vector.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 1]).zero()
            0
        """
        return from_terms(self, {}, straight=True)

    def from_vector(
        self, vector: Iterable[Scalar], order: Iterable[Filling] | None = None, coerce: bool = True
    ) -> TableauVector:
        r"""
        Return the element with these coordinates.

        EXAMPLES::

            sage: from sage_brackets.representations import SpechtModule
            sage: SpechtModule(ZZ, [2, 1]).from_vector([0, 5])
            5*S[[1, 2], [3]]
        """
        listed = self._monomials if order is None else list(map(self._basis_monomial, order))
        if len(entries := list(map(self.base_ring(), vector))) != len(listed):
            raise ValueError(f"expected {len(listed)} coordinates, not {len(entries)}")
        terms = {m: c for m, c in zip(listed, entries, strict=True) if c}
        return from_terms(self, terms, straight=True)

    def _element_constructor_(self, x: object) -> TableauVector:
        if isinstance(x, PaddedElement):
            return super()._element_constructor_(x)
        if isinstance(x, IndexedFreeModuleElement):  # whose terms could pass for rows
            raise TypeError(f"cannot convert an element of {x.parent()} to {self}")
        if isinstance(x, str):
            return self._from_text(x)
        if isinstance(x, Vector):
            return self.from_vector(x)
        if isinstance(x, Mapping):
            return self._from_dict(x)
        if isinstance(x, int | Integer) and x == 0:
            return self.zero()
        return self._from_dict([(x, 1)])  # type: ignore[list-item]

    def __getitem__(self, rows: Filling) -> TableauVector:
        """Return the vector of a filling that is written as it prints, as in ``S[[1, 2], [3]]``."""
        return self(rows if isinstance(rows, tuple | Tableau | SkewTableau) else [rows])

    def _from_dict(
        self,
        d: Mapping[Filling, Scalar] | Iterable[tuple[Filling, Scalar]],
        coerce: bool = True,
        remove_zeros: bool = True,
    ) -> TableauVector:
        items, ring = d.items() if isinstance(d, Mapping) else d, self.base_ring()
        terms = [arithmetic.term(self._brackets(filling), ring(c)) for filling, c in items]
        return self._straightened(arithmetic.add_all(terms))

    def _from_text(self, text: str) -> TableauVector:
        rows = r"\s*(?P<rows>(?:\[(?:[0-9\s,]|None)*\]\s*(?:,\s*)?)*)"
        pattern = re.compile(rf"(?<![^\W0-9]){self._prefix}\[{rows}\]|{ARRAY}|\\emptyset")

        def letter(word: str) -> int | None:
            return None if word.strip() in ("None", _INNER_CELL) else number(word)

        def brackets(match: re.Match[str]) -> tuple[list[Row], int]:
            words = [row.split(",") for row in re.findall(r"\[(.*?)\]", match["rows"] or "", re.S)]
            cells = words or array_cells(match["body"] or "")
            return self._brackets([list(map(letter, row)) for row in cells]), 1

        example = f"{self._prefix}[[1, 2], [3]]"
        atoms = Atoms(pattern, brackets, "tableau", "tableaux", example, is_linear=True)
        return self._straightened(atoms.read(text, self.base_ring()))

    def _straightened(self, terms: Terms) -> TableauVector:
        written = data(from_terms(self, terms))
        return self._from_straight(
            written.terms if written.is_straight() else written.normal_form()
        )

    def _from_straight(self, terms: Terms) -> TableauVector:
        """Return the vector of some straight terms, which a quotient has yet to reduce."""
        return from_terms(self, terms, straight=True)

    def _brackets(self, filling: Filling) -> list[tuple[int, ...]]:
        return self._diagram.brackets(filling)

    def _basis_monomial(self, tableau: Filling) -> Monomial:
        monomial = tuple(self._brackets(tableau))
        if normalize(monomial) != (monomial, 1) or not is_straight(monomial):
            raise ValueError(
                f"{self._diagram.rows(monomial)} is not in the basis, whose columns increase and "
                "whose rows do not decrease"
            )
        return monomial

    def _tableau(self, monomial: Monomial) -> Tableau:
        if self._diagram.is_skew:
            return SkewTableau(self._diagram.rows(monomial))
        return self._indices.element_class(self._indices, self._diagram.rows(monomial), check=False)

    def _an_element_(self) -> TableauVector:
        # No arithmetic with scalars here: Sage calls this while it looks for their action.
        tableaux = enumerate(self._some_tableaux(), 2)
        return self._from_dict([(tableau, self.base_ring()(k) or 1) for k, tableau in tableaux])

    # A tensor product shows its factors with these.

    def _repr_term(self, tableau: Tableau) -> str:
        return str(self(tableau))

    def _latex_term(self, tableau: Tableau) -> str:
        return self(tableau)._latex_()

    def _ascii_art_term(self, tableau: Tableau) -> AsciiArt:
        return ascii_art(self(tableau))

    def _unicode_art_term(self, tableau: Tableau) -> UnicodeArt:
        return unicode_art(self(tableau))

    def _check_fits(self, columns: int) -> None:
        """Raise an error if the basis and a dense matrix of ``columns`` exceed the memory limit."""
        size = int(self.dimension())
        check_memory(size * _BYTES_PER_TABLEAU + matrix_bytes(self.base_ring(), size, columns))

    def _matrix(self, count: int, columns: Iterable[Terms], sparse: bool) -> Matrix:
        """Return the matrix whose ``count`` columns are the coordinates of some straight terms."""
        self._check_fits(0 if sparse else count)
        basis = list(self._monomials)
        result = matrix(self.base_ring(), len(basis), count, sparse=sparse)
        index, table = {monomial: i for i, monomial in enumerate(basis)}, None
        for j, terms in enumerate(columns):
            if terms and isinstance(terms, PackedTerms):
                table = table or native.pack(basis, self._diagram.dimension, Monitor())
                terms.table.fill_column(result, j, list(terms.pool), table)
            else:
                for monomial, c in terms.items():
                    result[index[monomial], j] = c
        return result

    def _test_basis(self, **options: object) -> None:
        """Check that a vector is the sum of its terms, and that their tableaux are in the basis."""
        tester = self._tester(**options)
        for v in tester.some_elements():
            tester.assertEqual(v, self.sum(c * self.monomial(tableau) for tableau, c in v))
            tester.assertTrue(all(tableau in self._indices for tableau, _ in v))
