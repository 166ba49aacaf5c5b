"""Elements as written: their arithmetic and their straightening."""

from __future__ import annotations

from collections.abc import Iterator
from operator import neg
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import CommutativeAlgebraElement

from .. import _straightening
from .._combinatorics.monomials import Coefficient, Terms, is_straight
from .._combinatorics.special_bracket import special_bracket_of_terms
from ..saving import _register, _saved
from . import compiled
from . import terms as arithmetic
from .flat import flatten, unflatten
from .labels import Label, whole_number


class FormalPolynomial(CommutativeAlgebraElement):
    """The part of an element that sees how it was written."""

    def __init__(self, parent: Any, terms: Terms, straight: bool = False) -> None:
        CommutativeAlgebraElement.__init__(self, parent)
        self._terms = terms
        self._straight_terms = terms if straight else None

    def _with(self, terms: Terms, straight: bool = False) -> Any:
        return type(self)(self.parent(), terms, straight)

    def __reduce__(self) -> tuple[Any, ...]:
        return _saved("BracketPolynomial", self.parent(), flatten(self.parent(), self._terms))

    def __copy__(self) -> Any:
        return self

    def _normal_form(self, threads: int | None = None) -> Terms:
        """The terms of the straight form, computed once."""
        if self._straight_terms is None:
            algebra = self.parent()
            self._straight_terms = compiled.straighten(
                self._terms, algebra.base_ring(), algebra._dimension, threads
            )
        return self._straight_terms

    def _is_cheap_to_straighten(self) -> bool:
        """Whether that is done already, or costs less than a value at a point."""
        return self._straight_terms is not None or compiled.is_cheap(
            self._terms, self.parent()._dimension
        )

    def _is_known_straight(self) -> bool:
        return self._straight_terms is self._terms

    def _add_(self, other: FormalPolynomial) -> Any:
        straight = self._is_known_straight() and other._is_known_straight()
        return self._with(arithmetic.add(self._terms, other._terms), straight)

    def _sub_(self, other: FormalPolynomial) -> Any:
        return self._add_(other._neg_())

    def _neg_(self) -> Any:
        return self._with(arithmetic.map_coefficients(self._terms, neg), self._is_known_straight())

    def _lmul_(self, scalar: Coefficient) -> Any:
        scaled = arithmetic.map_coefficients(self._terms, lambda c: c * scalar)
        return self._with(scaled, self._is_known_straight())

    _rmul_ = _lmul_

    def _mul_(self, other: FormalPolynomial) -> Any:
        for factor, rest in ((self, other), (other, self)):
            if len(factor._terms) == 1 and () in factor._terms:
                return rest._lmul_(factor._terms[()])
        return self._with(arithmetic.multiply(self._terms, other._terms))

    def straighten(
        self, algorithm: str | None = None, *, limit: Any = None, threads: int | None = None
    ) -> Any:
        r"""
        Return this element as a combination of straight monomials, its unique normal form.

        INPUT:

        - ``algorithm`` -- by default the compiled kernel, which is far the fastest; or one
          of ``"db"``, ``"rota"``, ``"vw"``, ``"white"``, ``"coordinates"``, ``"groebner"``
        - ``limit`` -- the size above which the named algorithm refuses to start
        - ``threads`` -- how many the kernel may use; by default ``SAGE_NUM_THREADS`` if
          that is set, and otherwise one for each core

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: f = B[1, 4, 6] * B[2, 3, 5]
            sage: f.straighten()
            [135][246] - [125][346] - [123][456]
            sage: f.straighten(algorithm="db")
            [135][246] - [125][346] - [123][456]
            sage: (f^20).straighten().number_of_terms()
            231
        """
        if threads is not None:
            threads = whole_number(threads, "the number of threads", 1)
        if algorithm is not None:
            terms = _straightening.straighten(self._terms, self.base_ring(), algorithm, limit)
        elif limit is not None:
            raise ValueError("limit is for a named algorithm; the default has only a memory limit")
        else:
            terms = self._normal_form(threads)
        return self._with(terms, straight=True)

    def special_bracket(self) -> Any:
        r"""
        Return the special bracket polynomial `SB` of this element.

        It is the sum of `C(S)(f) S` over the straight tableaux `S`, where `C(S)` is
        the Capelli operator.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: (B[1, 4, 6] * B[2, 3, 5]).special_bracket()
            [135][246] - [125][346]
        """
        return self._with(special_bracket_of_terms(self._terms), straight=True)

    def is_straight(self) -> bool:
        r"""
        Return whether each monomial, as written, has weakly increasing columns.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 3] * B[2, 4]).is_straight(), (B[1, 4] * B[2, 3]).is_straight()
            (True, False)
        """
        return self._is_known_straight() or all(map(is_straight, arithmetic.unpacked(self._terms)))

    def formal_terms(self) -> Iterator[tuple[tuple[tuple[Label, ...], ...], Coefficient]]:
        r"""
        Iterate over the pairs ``(rows, coefficient)`` as written, in the order of printing.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, "abcd")
            sage: list((3 * B["d", "a"] * B["b", "c"]).formal_terms())
            [((('a', 'd'), ('b', 'c')), -3)]
        """
        labelled = self.parent()._labelled
        return ((labelled(monomial), c) for monomial, c in arithmetic.in_order(self._terms))

    def number_of_terms(self) -> Any:
        r"""
        Return the number of terms as written.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.number_of_terms(), f.straighten().number_of_terms()
            (1, 2)
        """
        return Integer(len(self._terms))

    def to_tableau(self) -> Any:
        r"""
        Return the tableau of a monomial as written; ``B(tableau)`` goes back.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: (B[2, 3, 5] * B[1, 4, 6]).to_tableau().pp()
              1  4  6
              2  3  5
        """
        if len(self._terms) != 1 or next(iter(self._terms.values())) != 1:
            raise ValueError("only a single monomial with coefficient 1 has a tableau")
        return self.parent()._tableau(next(iter(self._terms)))


def _restore(algebra: Any, groups: list[Any]) -> Any:
    terms = unflatten(algebra, groups)
    return algebra._from_terms(terms, all(map(is_straight, arithmetic.unpacked(terms))))


_register("BracketPolynomial", _restore)
