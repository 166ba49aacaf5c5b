r"""
Even and odd dual brackets, from section 4 of the paper.

The paper is [Shao]_.

EXAMPLES:

A product of two brackets is a sum of even dual brackets::

    sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
    sage: B = BracketAlgebra(QQ, 2, 4)
    sage: D = DualBracketAlgebra(B)
    sage: f = B[1, 2] * B[3, 4]
    sage: D(f)
    <12/34> - <12/43>
    sage: D(f).expand() == f.expand()
    True
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement, count, permutations
from math import prod

from sage.categories.algebras import Algebras
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.tableau import Tableau
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation
from sage.typeset.ascii_art import AsciiArt, ascii_art
from sage.typeset.unicode_art import UnicodeArt, unicode_art

from .._base.inherited import OF_ELEMENTS, OF_RINGS, QUOTIENTS, with_error_messages
from .._base.sage_types import Comparable, Reduction, SagePolynomial
from .._combinatorics.columns import normalize_columns, transpose
from .._combinatorics.monomials import (
    Coefficient,
    Monomial,
    Row,
    Terms,
    collect,
    leading_first,
    sorting_sign,
)
from .._notation.read import Source, read
from .._notation.reading.families import EVEN, ODD
from .._notation.write import latex_label
from .._ring.access import labelling, terms_of
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra
from .._ring.upward import saved
from ._entries import Rows, TableauLike, read_rows

__all__ = ["DualBracketAlgebra"]
__dir__ = __all__.copy  # Tab completion shows only these names.

_Index = tuple[str, Rows]  # "even" or "odd", and the rows of labels
_PARITIES = ("even", "odd")
_ONE: _Index = ("even", ())

# For each rule: whether C is odd, whether D is odd, and whether it is D that is permuted.
_RULES = {
    "i1": (False, False, True),
    "i2": (False, False, False),
    "ii1": (False, True, True),
    "ii2": (False, True, False),
    "iii1": (True, True, True),
    "iii2": (True, True, False),
}


@with_error_messages(OF_RINGS, QUOTIENTS, "characteristic krull_dimension tensor")
class DualBracketAlgebra(CombinatorialFreeModule):
    r"""
    The algebra of the dual brackets of the vectors of a bracket algebra.

    Multiply the vectors in each column of a tableau `Y` coordinate by coordinate, which gives
    a square matrix. The *even* dual bracket `\langle Y \rangle` is its permanent, and the *odd*
    one `\{Y\}` its determinant. Both are symmetric within each column; an exchange of two
    columns keeps the even one and negates the odd one.

    The basis is 1 and the dual brackets with normalised columns, indexed by ``(parity, rows)``.
    They print with ``/`` between their rows. The bracket algebra coerces in, by `[a] = \{a\}`.
    Over a ring with torsion, such as ``GF(2)``, different elements can have one expansion.

    INPUT:

    - ``algebra`` -- a :class:`~sage_brackets.BracketAlgebra`

    ``D(text)`` reads ``<12/34>`` as an even dual bracket and ``{12/34}`` as an odd one, and every
    other bracket as a plain one. Text given to a bracket algebra always means plain brackets.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
        sage: D = DualBracketAlgebra(BracketAlgebra(ZZ, 2, 4)); D
        Dual brackets of Bracket algebra of dimension 2 on the vectors 1, 2, 3, 4 over Integer Ring
        sage: D.even([[4, 1], [2, 3]]), D.odd([[4, 1], [2, 3]])
        (<12/34>, -{12/34})
        sage: D.even([[1, 2]]) * D.odd([[3, 4]])
        {12/34} - {12/43}
        sage: D("<12> {34}")
        {12/34} - {12/43}
    """

    @staticmethod
    def __classcall_private__(cls: type, algebra: BracketAlgebra) -> DualBracketAlgebra:
        if not isinstance(algebra, BracketAlgebra):
            raise TypeError(f"expected a bracket algebra, not {algebra!r}")
        return UniqueRepresentation.__classcall__(cls, algebra)

    def __init__(self, algebra: BracketAlgebra) -> None:
        self._algebra = algebra
        ring = algebra.base_ring()
        CombinatorialFreeModule.__init__(
            self,
            ring,
            _DualBracketIndices(algebra),
            category=Algebras(ring).Commutative().WithBasis().Graded(),
            prefix="",
            sorting_key=self._sorting_key,
        )

    def __reduce__(self) -> Reduction:
        return saved("DualBracketAlgebra", self._algebra)

    def _repr_(self) -> str:
        return f"Dual brackets of {self._algebra}"

    def bracket_algebra(self) -> BracketAlgebra:
        r"""
        Return the bracket algebra that has the same vectors.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: DualBracketAlgebra(B).bracket_algebra() is B
            True
        """
        return self._algebra

    def even(self, tableau: TableauLike) -> DualBracketAlgebra.Element:
        r"""
        Return the even dual bracket `\langle Y \rangle`, a permanent.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: D = DualBracketAlgebra(BracketAlgebra(QQ, 2, 4))
            sage: D.even([[1, 2], [3, 4]]).expand()
            x_1_1*x_3_1*x_2_2*x_4_2 + x_2_1*x_4_1*x_1_2*x_3_2
        """
        return self._sum_of_brackets([(False, self._read(tableau), 1)])

    def odd(self, tableau: TableauLike) -> DualBracketAlgebra.Element:
        r"""
        Return the odd dual bracket `\{Y\}`, a determinant.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: D = DualBracketAlgebra(BracketAlgebra(QQ, 2, 4))
            sage: D.odd([[1, 2], [3, 4]]).expand()
            x_1_1*x_3_1*x_2_2*x_4_2 - x_2_1*x_4_1*x_1_2*x_3_2
            sage: D.odd([[1, 2], [2, 1]])
            0
        """
        return self._sum_of_brackets([(True, self._read(tableau), 1)])

    def multiplication_rule(
        self, rule: str, c: TableauLike, d: TableauLike
    ) -> DualBracketAlgebra.Element:
        r"""
        Return the right side of one of the six multiplication rules, for two tableaux.

        INPUT:

        - ``rule`` -- ``"i1"`` or ``"i2"`` for `\langle C \rangle \langle D \rangle`, ``"ii1"`` or
          ``"ii2"`` for `\langle C \rangle \{D\}`, ``"iii1"`` or ``"iii2"`` for `\{C\} \{D\}`.
          A rule that ends in 1 permutes the columns of `D`, and the others those of `C`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: D = DualBracketAlgebra(BracketAlgebra(QQ, 2, 4))
            sage: D.multiplication_rule("iii2", [[1, 2]], [[3, 4]])
            <12/34> - <12/43>
            sage: D.odd([[1, 2]]) * D.odd([[3, 4]])
            <12/34> - <12/43>
        """
        if not isinstance(rule, str) or rule not in _RULES:
            raise ValueError(f"unknown rule {rule!r}; choose from {', '.join(map(repr, _RULES))}")
        c_is_odd, d_is_odd, permutes_d = _RULES[rule]
        factors = [(c_is_odd, self._read(c)), (d_is_odd, self._read(d))]
        return self._product(*(factors if permutes_d else reversed(factors)))

    def one_basis(self) -> _Index:
        r"""
        Return the index of 1.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: DualBracketAlgebra(BracketAlgebra(QQ, 2, 4)).one_basis()
            ('even', ())
        """
        return _ONE

    def product_on_basis(self, left: _Index, right: _Index) -> DualBracketAlgebra.Element:
        r"""
        Return the product of two elements of the basis.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: D = DualBracketAlgebra(BracketAlgebra(QQ, 2, 4))
            sage: D.product_on_basis(("even", ((1, 1),)), ("even", ((2, 3),)))
            2*<11/23>
        """
        if _ONE in (left, right):
            return self.monomial(right if left == _ONE else left)
        return self._product(self._unlabelled(left), self._unlabelled(right))

    def degree_on_basis(self, index: _Index) -> Integer:
        r"""
        Return the number of rows of a dual bracket.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: DualBracketAlgebra(BracketAlgebra(QQ, 2, 4)).odd([[1, 2], [3, 4]]).degree()
            2
        """
        return Integer(len(index[1]))

    def construction(self) -> None:
        r"""
        Return ``None``: this algebra is not built as a free module would be.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
            sage: DualBracketAlgebra(BracketAlgebra(QQ, 2, 4)).construction() is None
            True
        """
        return

    def _read(self, tableau: TableauLike) -> Monomial:
        rows = tuple(map(labelling(self._algebra).row, read_rows(tableau)))
        if not rows:
            raise ValueError("a dual bracket needs at least one row")
        return rows

    def _unlabelled(self, index: _Index) -> tuple[bool, Monomial]:
        return index[0] == "odd", tuple(map(labelling(self._algebra).row, index[1]))

    def _product(
        self, kept: tuple[bool, Monomial], permuted: tuple[bool, Monomial]
    ) -> DualBracketAlgebra.Element:
        """All six rules: permute the columns of one factor, with their sign if it is odd."""
        (kept_is_odd, upper), (is_odd, lower) = kept, permuted
        return self._sum_of_brackets(
            (
                kept_is_odd != is_odd,
                upper + tuple(tuple(row[j] for j in order) for row in lower),
                sorting_sign(order) if is_odd else 1,
            )
            for order in permutations(range(len(upper[0])))
        )

    def _sum_of_brackets(
        self, terms: Iterable[tuple[bool, Monomial, Coefficient]]
    ) -> DualBracketAlgebra.Element:
        ring, normal = self.base_ring(), []
        for is_odd, rows, coefficient in terms:
            rows, sign = normalize_columns(rows)
            is_odd = is_odd and bool(rows) and len(rows[0]) > 1  # of size 1, the two are equal
            index = _PARITIES[is_odd], labelling(self._algebra).labelled(rows)
            normal.append((index, ring(coefficient) * (sign if is_odd else 1)))
        return self._from_dict(collect(normal))

    def _element_constructor_(self, x: object) -> DualBracketAlgebra.Element:
        if isinstance(x, DualBracketAlgebra.Element):
            return self._from_indexed(x.monomial_coefficients().items())
        if isinstance(x, BracketPolynomial) and not self.base_ring().has_coerce_map_from(
            x.parent()
        ):
            return self._from_terms(terms_of(self._algebra(x)))
        if isinstance(x, str):
            family = self._algebra._bracket_family_()
            return self._from_terms(read(Source(x, self.base_ring(), family, has_duals=True)))
        if x in self._indices:
            return self.monomial(x)
        if isinstance(x, Tableau | list | tuple):
            raise TypeError(f"cannot tell the parity of {x!r}; use even() or odd()")
        return self._element_constructor_(self._algebra(x))

    def _from_terms(self, terms: Terms) -> DualBracketAlgebra.Element:
        """Each row is a plain bracket, or a dual one as the reader marks it."""
        size = int(self._algebra.dimension())

        def factor(row: Row) -> DualBracketAlgebra.Element:
            starts = range(row[0] in (EVEN, ODD), len(row), size)
            rows = tuple(row[start : start + size] for start in starts)
            return self._sum_of_brackets([(row[0] != EVEN, rows, 1)])

        return self.linear_combination((self.prod(map(factor, m)), c) for m, c in terms.items())

    def _from_indexed(
        self, terms: Iterable[tuple[_Index, Coefficient]]
    ) -> DualBracketAlgebra.Element:
        return self._sum_of_brackets((*self._unlabelled(index), c) for index, c in terms)

    def _coerce_map_from_(self, other: object) -> bool:
        if isinstance(other, DualBracketAlgebra):
            other = other._algebra
        return self._algebra.has_coerce_map_from(other)

    def _an_element_(self) -> DualBracketAlgebra.Element:
        row = tuple(range(self._algebra.dimension()))
        return self._sum_of_brackets([(True, (row,), 2), (False, (row[::-1], row), 1)])

    def _sorting_key(self, index: _Index) -> Comparable:
        is_odd, rows = self._unlabelled(index)
        return leading_first(rows), is_odd

    def _repr_term(self, index: _Index) -> str:
        parity, rows = index
        gap = "" if all(len(str(label)) == 1 for label in self._algebra.labels()) else " "
        body = f"{gap}/{gap}".join(gap.join(map(str, row)) for row in rows)
        return "1" if not rows else f"{{{body}}}" if parity == "odd" else f"<{body}>"

    def _latex_term(self, index: _Index) -> str:
        parity, rows = index
        if not rows:
            return "1"
        left, right = (r"\{", r"\}") if parity == "odd" else (r"\langle", r"\rangle")
        body = r" \\ ".join(" & ".join(map(latex_label, row)) for row in rows)
        array = rf"\begin{{array}}{{{'c' * len(rows[0])}}}{body}\end{{array}}"
        return rf"\left{left}{array}\right{right}"

    def _ascii_art_term(self, index: _Index) -> AsciiArt:
        return ascii_art(self._repr_term(index))

    def _unicode_art_term(self, index: _Index) -> UnicodeArt:
        return unicode_art(self._repr_term(index))

    @with_error_messages(OF_ELEMENTS, "is_unit subs substitute tensor")
    class Element(CombinatorialFreeModule.Element):
        """A linear combination of dual brackets."""

        __array_ufunc__ = None  # or NumPy would take it for a sequence of terms

        def __reduce__(self) -> Reduction:
            terms = list(self.monomial_coefficients().items())
            return saved("DualBracketPolynomial", self.parent(), terms)

        def expand(self) -> SagePolynomial:
            r"""
            Return this element as a polynomial in the coordinates of the vectors.

            EXAMPLES::

                sage: from sage_brackets import BracketAlgebra, DualBracketAlgebra
                sage: D = DualBracketAlgebra(BracketAlgebra(QQ, 2, "ab"))
                sage: (D.even([["a", "b"]]) + D.odd([["a", "b"]]) + 1).expand()
                2*x_a_1*x_b_2 + 1
            """
            duals = self.parent()
            ring, x = duals._algebra.coordinate_ring(), duals._algebra.coordinate_matrix()

            def expansion(index: _Index) -> SagePolynomial:
                is_odd, rows = duals._unlabelled(index)
                if not rows:
                    return ring.one()
                hadamard = matrix(
                    ring,
                    [[prod(x[i, k] for i in c) for c in transpose(rows)] for k in range(x.ncols())],
                )
                return hadamard.determinant() if is_odd else hadamard.permanent()

            return ring.sum(ring(c) * expansion(index) for index, c in self)


class _DualBracketIndices(UniqueRepresentation, Parent):
    """The pairs ``(parity, rows)`` that index the basis, by degree."""

    def __init__(self, algebra: BracketAlgebra) -> None:
        self._algebra = algebra
        Parent.__init__(self, facade=True, category=InfiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return saved("DualBracketIndices", self._algebra)

    def _repr_(self) -> str:
        return "Parities and tableaux with normalised columns"

    def __iter__(self) -> Iterator[_Index]:
        yield _ONE
        vectors, dimension = range(len(self._algebra.labels())), self._algebra.dimension()
        for degree in count(1):
            columns = list(combinations_with_replacement(vectors, degree))
            for chosen in combinations_with_replacement(columns, dimension):
                yield "even", labelling(self._algebra).labelled(transpose(chosen))
            for chosen in combinations(columns, dimension) if dimension > 1 else ():
                yield "odd", labelling(self._algebra).labelled(transpose(chosen))

    def __contains__(self, index: _Index) -> bool:
        try:
            parity, labelled = index
            rows = tuple(map(labelling(self._algebra).row, labelled))
        except TypeError, ValueError:
            return False
        normal, sign = normalize_columns(rows)
        may_be_odd = bool(rows) and sign != 0 and self._algebra.dimension() > 1
        return index == (parity, labelling(self._algebra).labelled(normal)) and (
            parity == "even" or (parity == "odd" and may_be_odd)
        )

    def _element_constructor_(self, index: _Index) -> _Index:
        if index not in self:
            raise ValueError(f"{index!r} is not a parity and a tableau with normalised columns")
        return index

    def __call__(self, index: _Index) -> _Index:
        # Parent.__call__ wants an Element back.
        return self._element_constructor_(index)
