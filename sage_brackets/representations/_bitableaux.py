"""
A polynomial in minors as a function of the matrix: its values, and its form in the entries.

Its arithmetic, division and factors are those of any padded algebra. ``_minors`` has the padding.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import zip_longest

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix, RingElement, coercion_model

from .._base.inherited import OF_ELEMENTS, with_error_messages
from .._base.sage_types import Ring, SagePolynomial, Scalar
from .._combinatorics.monomials import Row
from .._padded.algebras import PaddedPolynomial
from .._ring.access import data
from .._ring.shared.ring_element import in_one_algebra
from .._terms.arithmetic import in_order
from .._terms.substitution import substitute

Minor = tuple[tuple[int, ...], tuple[int, ...]]  # its rows and its columns, from 1


@with_error_messages(OF_ELEMENTS, "inverse_mod is_prime multiplicative_order")
class MinorPolynomial(PaddedPolynomial):
    r"""
    An element of a :class:`MinorAlgebra`. The minor with rows 1, 2 and columns 3, 4 is ``(12|34)``.

    Like a bracket polynomial, it prints as it was written until it is straightened.

    EXAMPLES::

        sage: from sage_brackets.representations import MinorAlgebra
        sage: M = MinorAlgebra(QQ, 2, 2)
        sage: f = M.minor([1], [2]) * M.minor([2], [1]); f
        (1|2)(2|1)
        sage: f == f.straighten(), f.straighten()
        (True, (1|1)(2|2) - (12|12))
        sage: f.is_straight(), (M.minor([1, 2], [1, 2])^3).degree(), QQ(f - f + 2)
        (False, 6, 2)
        sage: M = MinorAlgebra(QQ, 4, 4)
        sage: M(M.coordinate_matrix().permanent()).straighten().number_of_terms()
        24
    """

    def __invert__(self) -> MinorPolynomial:
        if (constant := data(self).as_constant()) is not None:
            return self.parent().one() * ~constant
        if self.is_unit():  # as 1 + 2x is modulo 4
            return self.inverse_of_unit()
        raise ArithmeticError(
            "only a constant can be inverted; use f // g for an exact quotient, or over an "
            "integral domain f / g for a fraction"
        )

    def _div_(self, other: MinorPolynomial) -> RingElement:
        if self.parent().is_integral_domain() and data(other).as_constant() is None:
            return self.parent().fraction_field()(self, other)
        return self * ~other

    def formal_terms(self) -> Iterator[tuple[tuple[Minor, ...], Scalar]]:
        r"""
        Iterate over the terms as written, as pairs ``(((rows, columns), ...), coefficient)``.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: list((3 * MinorAlgebra(QQ, 3, 4).minor([2, 1], [3, 4])).formal_terms())
            [((((1, 2), (3, 4)),), -3)]
        """
        algebra, items = self.parent(), in_order(data(self).terms)
        return ((algebra._bitableau(m), algebra._signed(m, c)) for m, c in items)

    def evaluate(self, A: Matrix) -> Scalar:
        r"""
        Return the value at a matrix; so does calling this element.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 2, 3).minor([1, 2], [1, 3])(matrix([[1, 2, 3], [4, 5, 6]]))
            -6
        """
        algebra = self.parent()
        if not isinstance(A, Matrix):
            raise TypeError(f"expected a matrix, not {A!r}")
        if A.dimensions() != algebra._size:
            sizes = (*algebra._size, *A.dimensions())
            raise ValueError("the matrix must be {} by {}, not {} by {}".format(*sizes))

        @cache
        def value(row: Row) -> Scalar:
            minor, sign = algebra._minor_of(row)
            return sign * A.matrix_from_rows_and_columns(*([i - 1 for i in s] for s in minor)).det()

        ring = coercion_model.common_parent(algebra.base_ring(), A.base_ring())
        return substitute(data(self).shortest_form(), value, ring)

    __call__ = evaluate

    def subs(self, in_dict: Mapping | None = None, **names: object) -> MinorPolynomial:
        r"""
        Return the straight form of this element with some entries replaced, all at the same time.

        An entry is given as a generator, as a variable of ``coordinate_ring()``, or by the name of
        that variable. Parameters in what replaces it extend the base ring.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 2, 2)
            sage: M("(12|12)").subs(x_1_2=0)
            (1|1)(2|2)
            sage: M("(12|12)").subs({M("(1|1)"): polygen(QQ, "t"), M("(1|2)"): M("(2|2)")})
            -(2|1)(2|2) + t*(2|2)
        """
        if not isinstance(in_dict, Mapping | None):
            raise TypeError(f"the substitution must be a dict by entry, not {in_dict!r}")
        algebra = self.parent()
        places, images = dict(zip(algebra._entry_names(), algebra._entries(), strict=True)), {}
        for key, image in [*(in_dict or {}).items(), *names.items()]:
            if (name := key if isinstance(key, str) else str(algebra(key).expand())) not in places:
                raise ValueError(f"only an entry such as x_1_1 can be replaced, not {key}")
            images[places[name]] = image
        f, *values = in_one_algebra(self, *images.values())
        return f._with_entries(dict(zip(images, values, strict=True))).straighten()

    substitute = subs

    def _with_entries(self, images: dict[Minor, MinorPolynomial]) -> MinorPolynomial:
        """Return this element with some entries replaced, and expand no more than that needs."""
        algebra = self.parent()

        @cache
        def minor(rows: Row, columns: Row, replaced: tuple[Minor, ...]) -> MinorPolynomial:
            inside = tuple(x for x in replaced if x[0][0] in rows and x[1][0] in columns)
            if not inside:
                return algebra.minor(rows, columns)
            if len(inside) > len(rows):  # little of the minor is left to keep
                places = [((i,), (j,)) for i in rows for j in columns]
                entries = [images[x] if x in inside else algebra.minor(*x) for x in places]
                return matrix(algebra, len(rows), entries).det()
            # A minor grows with one entry at the rate of that entry's cofactor.
            entry, others = inside[0], inside[1:]
            i, j = rows.index(entry[0][0]), columns.index(entry[1][0])
            cofactor = minor(rows[:i] + rows[i + 1 :], columns[:j] + columns[j + 1 :], others)
            change = (-1) ** (i + j) * (images[entry] - algebra.minor(*entry)) * cofactor
            return minor(rows, columns, others) + change

        def value(row: Row) -> MinorPolynomial:
            (rows, columns), sign = algebra._minor_of(row)
            return sign * minor(rows, columns, tuple(images))

        return substitute(data(self).shortest_form(), value, algebra)

    def expand(self) -> SagePolynomial:
        r"""
        Return this element as a polynomial of the algebra's ``coordinate_ring()``.

        Such a polynomial coerces back.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(QQ, 2, 2)
            sage: p = M.minor([1, 2], [1, 2]).expand(); p
            -x_1_2*x_2_1 + x_1_1*x_2_2
            sage: M(p).straighten()
            (12|12)
        """
        return self.evaluate(self.parent().coordinate_matrix())

    def _polynomial_(self, ring: Ring) -> SagePolynomial:
        if not set(self.parent().coordinate_ring().variable_names()) <= set(ring.variable_names()):
            raise TypeError(f"{ring} lacks the variables of coordinate_ring()")
        return ring(self.expand())

    def _test_straight_form(self, **options: object) -> None:
        """Check that the straight form has standard bitableaux, and is the same polynomial."""
        tester, straight = self._tester(**options), self.straighten()
        tester.assertEqual(straight.expand(), self.expand())
        for minors, _ in straight.formal_terms():
            for side in (0, 1):
                for column in zip_longest(*(minor[side] for minor in minors)):
                    entries = [entry for entry in column if entry is not None]
                    tester.assertEqual(entries, sorted(entries))
