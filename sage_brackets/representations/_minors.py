"""
Polynomials in the entries of a generic matrix, as products of minors.

Append the unit vectors, last first, to the columns of the matrix. A minor is then, up to sign, the
bracket of its columns and of the unit vectors of the other rows, and straight monomials are
standard bitableaux. The bracket of all the unit vectors is 1 up to sign. A minor of size k is kept
with k - 1 copies of that bracket, so that every relation among minors is homogeneous, and the
number of brackets is the degree in the entries.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import prod

from sage.categories.map import Map
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.structure.element import Element, Matrix, parent
from sage.structure.unique_representation import UniqueRepresentation

from .._base.inherited import OF_RINGS, with_error_messages
from .._base.limits import whole_number
from .._base.sage_types import Ring, SagePolynomial
from .._base.singular import polynomial_ring
from .._combinatorics.monomials import Coefficient, Monomial, Row, collect, sorting_sign
from .._fractions.general_field import GeneralFractionField
from .._ideals.quotients import quotient_ring
from .._padded.algebras import PaddedAlgebra
from .._padded.spaces import check_ring
from .._ring.access import from_rows, from_terms
from ._atoms import ARRAY, Atoms, array_cells, latex_rows, number
from ._bitableaux import Minor, MinorPolynomial
from ._determinantal import DeterminantalIdeal, generated_by
from ._fillings import is_unordered

_SIDE = r"\s*[0-9][0-9\s,]*"
_MINORS = re.compile(rf"\((?P<sides>{_SIDE}\|{_SIDE})\)|\\left\(\s*{ARRAY}\s*\\right\)")


@with_error_messages(OF_RINGS, "is_noetherian order tensor_square")
class MinorAlgebra(PaddedAlgebra):
    r"""
    The polynomials in the entries of a generic matrix, written as products of its minors.

    Such a product is a *bitableau*. The standard ones are a basis, and are adapted to
    the ideals of minors.

    The algebra reads the text and the LaTeX of its elements. If there are more than 9 rows or
    columns, spaces or commas separate the indices, so ``(12|12)`` is then one entry.

    INPUT:

    - ``base_ring`` -- a commutative ring
    - ``rows``, ``columns`` -- the size of the matrix

    EXAMPLES::

        sage: from sage_brackets.representations import MinorAlgebra
        sage: M = MinorAlgebra(QQ, 3, 4); M
        Algebra of the minors of a generic 3 by 4 matrix over Rational Field
        sage: (M.minor([1], [2]) * M.minor([2], [1])).straighten()
        (1|1)(2|2) - (12|12)
        sage: M("(21|34)^2 / 2 + (1|1)")
        1/2*(12|34)^2 + (1|1)
    """

    Element = MinorPolynomial

    @staticmethod
    def __classcall_private__(cls: type, base_ring: Ring, rows: int, columns: int) -> MinorAlgebra:
        check_ring(base_ring)
        rows = whole_number(rows, "the number of rows", 1)
        columns = whole_number(columns, "the number of columns", 1)
        return UniqueRepresentation.__classcall__(cls, base_ring, rows, columns)

    def __init__(self, base_ring: Ring, rows: int, columns: int) -> None:
        self._size = rows, columns
        self._direction = 1 if rows <= columns else -1  # a tall matrix is kept transposed
        # The positions of the unit vectors, which follow those of the columns.
        self._units = tuple(range(max(rows, columns), rows + columns))
        self._minor_of = lru_cache(maxsize=2**14)(self._find_minor)
        super().__init__(base_ring, self._size, len(self._units), rows + columns)

    def _repr_(self) -> str:
        size = "{} by {}".format(*self._size)
        return f"Algebra of the minors of a generic {size} matrix over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"{latex(self.base_ring())}[X_{{{self._size[0]} \times {self._size[1]}}}]"

    def _find_minor(self, row: Row) -> tuple[Minor, int]:
        """Return the minor that a bracket stands for, and the sign by which the two differ."""
        # The unit vector of row i is the i-th from the end, and strikes that row out.
        struck = [self._units[-1] + 1 - v for v in row if v in self._units]
        rows = tuple(i for i in range(1, len(row) + 1) if i not in struck)
        columns = tuple(v + 1 for v in row if v not in self._units)
        first, second = (rows, columns)[:: self._direction]
        return (first, second), sorting_sign([*rows, *struck])

    def _padded(self, minor: Minor) -> tuple[Monomial, int]:
        """Return the brackets that stand for a minor with increasing indices, and their sign."""
        rows, columns = minor[:: self._direction]
        units = (v for v in self._units if self._units[-1] + 1 - v not in rows)
        monomial = self._repadded(((*(j - 1 for j in columns), *units),))
        return monomial, self._signed(monomial, 1)

    def _repadded(self, monomial: Monomial) -> Monomial:
        """Return the same minors, with k - 1 brackets of the unit vectors for each of size k."""
        minors = tuple(row for row in monomial if row != self._units)
        return minors + (self._units,) * sum(bisect_left(row, self._units[0]) - 1 for row in minors)

    def _signed(self, monomial: Monomial, c: Coefficient) -> Coefficient:
        return c if prod(self._minor_of(row)[1] for row in monomial) > 0 else -c

    def _bitableau(self, monomial: Monomial) -> tuple[Minor, ...]:
        """Return the minors that a monomial stands for, the larger ones first."""
        minors = (self._minor_of(row)[0] for row in monomial if row != self._units)
        return tuple(sorted(minors, key=lambda minor: (-len(minor[0]), minor)))

    def _monomial_text(self, monomial: Monomial, is_latex: bool) -> str:
        minors = self._bitableau(monomial)
        if is_latex and minors:
            width = len(minors[0][0])
            # As is usual, the indices of the rows run outward from the rule.
            lines = ([*[""] * (width - len(r)), *reversed(r), *c] for r, c in minors)
            return rf"\left({latex_rows(lines, 'c' * width + '|' + 'c' * width)}\right)"
        gap = " " if self._has_long_indices() else ""
        return "".join(
            f"({'|'.join(gap.join(map(str, side)) for side in minor)})" + f"^{k}" * (k > 1)
            for minor, k in Counter(minors).items()
        )

    def minor(self, rows: Iterable[int], columns: Iterable[int]) -> MinorPolynomial:
        r"""
        Return the determinant of some rows and as many columns, counted from 1.

        They are taken in the order given, and those of a set in increasing order.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 3, 4)
            sage: M.minor([3, 1], [2, 4]), M.minor([1, 1], [2, 4]), M.minor([], [])
            (-(13|24), 0, 1)
        """
        return from_rows(self, *self._signed_brackets(rows, columns))

    def _signed_brackets(self, rows: Iterable[int], columns: Iterable[int]) -> tuple[Monomial, int]:
        """Check a user's indices, and return the minor's brackets and sign; 0 for a repeat."""
        first, second = map(_indices, (rows, columns), ("row", "column"), self._size, strict=True)
        if len(first) != len(second):
            raise ValueError(
                f"a minor needs as many rows as columns, not {len(first)} and {len(second)}"
            )
        if not (order := sorting_sign(first) * sorting_sign(second)):
            return (), 0
        brackets, sign = self._padded((tuple(sorted(first)), tuple(sorted(second))))
        return brackets, order * sign

    def _read_minors(self, match: re.Match[str]) -> tuple[list[Row], int]:
        """Return the brackets and the sign of one minor in text, or of a bitableau in LaTeX."""
        if match["sides"]:
            sides = [re.split(r"\s*,\s*|\s+", side.strip()) for side in match["sides"].split("|")]
            if not self._has_long_indices():
                sides = [list(side[0]) if len(side) == 1 else side for side in sides]
            lines = [sides]
        else:
            left, rule, _ = match["columns"].replace(" ", "").partition("|")
            if not rule:
                raise ValueError("a bitableau needs a rule between its rows and its columns")
            cells = array_cells(match["body"])
            lines = [[row[: len(left)][::-1], row[len(left) :]] for row in cells]
        minors = [
            self._signed_brackets(*([number(word) for word in side if word] for side in line))
            for line in lines
        ]
        return [row for rows, _ in minors for row in rows], prod(sign for _, sign in minors)

    def _has_long_indices(self) -> bool:
        return max(self._size) > 9

    def _element_constructor_(self, x: object) -> MinorPolynomial:
        ring = self.base_ring()
        if isinstance(x, str):
            atoms = Atoms(_MINORS, self._read_minors, "minor", "minors", "(12|34)", is_linear=False)
            return from_terms(self, atoms.read(x, ring))
        is_polynomial = isinstance(x, MPolynomial | UnivariatePolynomial)
        if is_polynomial and not ring.has_coerce_map_from(parent(x)):
            return self._from_entries(x)
        if not isinstance(x, Element) and not hasattr(x, "real"):
            raise TypeError(f"cannot make a polynomial in minors from {x!r}")
        return super()._element_constructor_(x)

    def _from_entries(self, polynomial: SagePolynomial) -> MinorPolynomial:
        # Sage matches variables by position when it cannot by name, which would hide a mistake.
        ring = self.coordinate_ring()
        known = {*ring.variable_names(), *ring.variable_names_recursive()}
        for variable in polynomial.variables():
            if str(variable) not in known:
                raise ValueError(f"{variable} is not a variable of coordinate_ring()")
        entries = [self._padded(minor) for minor in self._entries()]
        terms = []
        for key, c in ring(polynomial).dict().items():
            factors = [entries[i] for i, power in key.sparse_iter() for _ in range(power)]
            monomial = tuple(sorted(rows[0] for rows, _ in factors))
            terms.append((monomial, c * prod(sign for _, sign in factors)))
        return from_terms(self, collect(terms))

    def _entries(self) -> list[Minor]:
        return [((i + 1,), (j + 1,)) for i in range(self._size[0]) for j in range(self._size[1])]

    def _coerce_map_from_(self, other: Ring) -> bool | Map | None:
        ring = self.base_ring()
        if isinstance(other, MPolynomialRing_base) and not ring.has_coerce_map_from(other):
            is_ours = set(other.variable_names()) <= set(self._entry_names())
            return is_ours and ring.has_coerce_map_from(other.base_ring())
        return super()._coerce_map_from_(other)

    def _entry_names(self) -> list[str]:
        return [f"x_{i}_{j}" for (i,), (j,) in self._entries()]

    def gens(self) -> tuple[MinorPolynomial, ...]:
        r"""
        Return the entries, row after row.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 2, 2)
            sage: M.gens(), M.gen(1), M.ngens()
            (((1|1), (1|2), (2|1), (2|2)), (1|2), 4)
        """
        return tuple(self.minor(*entry) for entry in self._entries())

    def gen(self, index: int = 0) -> MinorPolynomial:
        r"""
        Return the entry at ``index``, counted from 0 and row after row.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 3).gen(3)
            (2|1)
        """
        return self.minor(
            *([k + 1] for k in divmod(whole_number(index, "the index", 0), self._size[1]))
        )

    def ngens(self) -> Integer:
        r"""
        Return the number of entries.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 3).ngens()
            6
        """
        return Integer(prod(self._size))

    def krull_dimension(self) -> Integer:
        r"""
        Return the Krull dimension of the base ring plus the number of entries.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 3).krull_dimension()
            6
        """
        return self.base_ring().krull_dimension() + self.ngens()

    def _an_element_(self) -> MinorPolynomial:
        # No arithmetic with scalars here: Sage calls this while it looks for their action.
        rows, columns = self._size
        return self.minor([1], [columns]) * self.minor([rows], [1]) + self.minor([], [])

    @cached_method
    def coordinate_ring(self) -> Ring:
        r"""
        Return Sage's polynomial ring in the entries; ``x_1_2`` is in row 1 and column 2.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 1, 2).coordinate_ring()
            Multivariate Polynomial Ring in x_1_1, x_1_2 over Rational Field
        """
        return polynomial_ring(self.base_ring(), self._entry_names())

    def coordinate_matrix(self) -> Matrix:
        r"""
        Return the generic matrix, over :meth:`coordinate_ring`.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 1, 2).coordinate_matrix()
            [x_1_1 x_1_2]
        """
        ring = self.coordinate_ring()
        return matrix(ring, *self._size, ring.gens())

    def ideal_of_minors(self, size: int) -> DeterminantalIdeal:
        r"""
        Return the ideal of the minors of a size, which vanish on the matrices of lower rank.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 3, 3)
            sage: I = M.ideal_of_minors(2)
            sage: M.minor([1, 2, 3], [1, 2, 3]) in I, I.reduce(M.gen(1) * M.gen(3))
            (True, (1|1)(2|2))
        """
        return DeterminantalIdeal(self, whole_number(size, "the size", 0))

    def ideal(self, *generators: object, **options: object) -> DeterminantalIdeal:
        r"""
        Return the ideal of all the minors of a size, given by them; or the zero or the unit ideal.

        The only ideals here are those of :meth:`ideal_of_minors`.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 2, 2)
            sage: M.ideal(M.gens()) == M.ideal_of_minors(1), M.ideal(0) == M.ideal_of_minors(3)
            (True, True)
            sage: M.ideal(M.gen(0))
            Traceback (most recent call last):
            ...
            NotImplementedError: use ideal_of_minors(), or expand() to an ideal of coordinate_ring()
        """
        if len(generators) == 1 and isinstance(generators[0], Ideal_generic):
            generators = generators[0].gens()
        elif len(generators) == 1 and isinstance(generators[0], list | tuple):
            generators = tuple(generators[0])
        return generated_by(self, [self(g) for g in generators])

    def quotient(
        self,
        I: Ideal_generic | Iterable[object],  # noqa: E741
        names: str | Sequence[str] | None = None,
    ) -> Ring:
        r"""
        Return this algebra modulo an ideal of minors. Its elements are kept in normal form.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 2, 2)
            sage: Q = M.quotient(M.ideal_of_minors(2))
            sage: Q("(1|2)(2|1)"), Q.krull_dimension()
            ((1|1)(2|2), 3)
        """
        return quotient_ring(self, I, names)

    @cached_method
    def fraction_field(self) -> Ring:
        r"""
        Return Sage's field of fractions. Give it a numerator and a denominator apart.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 2).fraction_field()("(1|1)", "(1|2)(2|2)")
            (1|1)/((1|2)(2|2))
        """
        return GeneralFractionField(self)


def _indices(given: Iterable[int], name: str, count: int) -> list[int]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        raise TypeError(f"the {name}s of a minor must be a list, not {given!r}")
    indices = [whole_number(index, f"a {name}", 1) for index in given]
    if max(indices, default=0) > count:
        raise ValueError(f"there are only {count} {name}s, so none is number {max(indices)}")
    return sorted(indices) if is_unordered(given) else indices
