"""What an element is in the straight basis: coefficients, leading term, degree and content."""

from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from .._combinatorics.monomials import (
    Coefficient,
    Monomial,
    content_word,
    leading_first,
    multiplicities,
    sort_columns,
)
from . import terms as arithmetic
from .formal import FormalPolynomial


class StraightCoefficients(FormalPolynomial):
    """The methods that depend only on the element of the algebra, however it was written."""

    def monomial_coefficients(self, copy: bool = True) -> dict[Any, Coefficient]:
        r"""
        Return ``{tableau: coefficient}`` in the straight basis, leading term first.

        The dictionary is always new, whatever ``copy`` says. Sage's ``support``,
        ``monomials``, ``coefficients`` and ``terms`` follow the same order.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.monomial_coefficients()
            {[[1, 2], [3, 4]]: -1, [[1, 3], [2, 4]]: 1}
            sage: f.monomials(), f.coefficients()
            ([[13][24], [12][34]], [1, -1])
        """
        return dict(iter(self))

    def __iter__(self) -> Iterator[tuple[Any, Coefficient]]:
        tableau = self.parent()._tableau
        return ((tableau(m), c) for m, c in arithmetic.in_order(self._normal_form()))

    def __len__(self) -> int:
        return len(self._normal_form())

    def coefficients(self, sort: bool = True) -> list[Coefficient]:
        r"""
        Return the coefficients in the straight basis, leading first whatever ``sort`` says.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 4] * B[2, 3])^3).coefficients()
            [1, -3, 3, -1]
        """
        return [coefficient for _, coefficient in arithmetic.in_order(self._normal_form())]

    def coefficient(self, monomial: Any) -> Coefficient:
        r"""
        Return the coefficient of a straight monomial, given as a tableau or an element.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.coefficient([[1, 2], [3, 4]]), f.coefficient(B[1, 3] * B[2, 4])
            (-1, 1)
        """
        if isinstance(monomial, FormalPolynomial | str):
            monomial = self.parent()(monomial).to_tableau()
        key = self.parent()._straight_monomial(monomial)
        return self._normal_form().get(key, self.base_ring().zero())

    __getitem__ = coefficient

    def _evident_leading_item(self) -> tuple[Monomial, Coefficient] | None:
        """The leading term, if the leading terms of the written monomials do not cancel."""
        items = arithmetic.in_order(self._terms)
        for monomial, coefficient in items:
            leading = sort_columns(monomial)
            for other, summand in items:
                if sort_columns(other) != leading:
                    break
                coefficient += summand
            return (leading, coefficient) if coefficient else None
        return None

    def _leading_item(self) -> tuple[Monomial, Coefficient]:
        if self._straight_terms is None and (item := self._evident_leading_item()):
            return item
        if not self._normal_form():
            raise ValueError("zero has no leading term")
        return next(arithmetic.in_order(self._normal_form()))

    def leading_item(self, key: Any = None) -> tuple[Any, Coefficient]:
        r"""
        Return the leading straight tableau and its coefficient.

        The order is the negative column order, unless ``key`` is another sort key on
        tableaux. Sage's ``leading_monomial``, ``leading_coefficient``, ``leading_term``
        and ``leading_support`` agree with it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 6)
            sage: f = 2 * B[1, 4, 6] * B[2, 3, 5]
            sage: f.leading_item()
            ([[1, 3, 5], [2, 4, 6]], 2)
            sage: f.leading_monomial(), f.leading_coefficient(), f.leading_term()
            ([135][246], 2, 2*[135][246])
        """
        monomial, coefficient = self._leading_item()
        if key is not None:
            return max(self, key=lambda item: key(item[0]))
        return self.parent()._tableau(monomial), coefficient

    def leading_support(self, key: Any = None) -> Any:
        r"""
        Return the greatest tableau of the support; see :meth:`leading_item`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 4] * B[2, 3]).leading_support()
            [[1, 3], [2, 4]]
        """
        return self.leading_item(key)[0]

    def trailing_support(self, key: Any = None) -> Any:
        r"""
        Return the least tableau of the support; Sage's other ``trailing_`` methods follow it.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 4] * B[2, 3]
            sage: f.trailing_support(), f.trailing_term()
            ([[1, 2], [3, 4]], -[12][34])
        """
        if not self._normal_form():
            raise ValueError("zero has no trailing term")
        if key is not None:
            return min(self.support(), key=key)
        return self.parent()._tableau(max(self._normal_form(), key=leading_first))

    def _degree_parts(self) -> Iterator[tuple[int, Any]]:
        """The parts of one degree that are not zero, highest first."""
        parts = arithmetic.split(self._terms, len)
        for degree in sorted(parts, reverse=True):
            if part := (self if len(parts) == 1 else self._with(parts[degree])):
                yield degree, part

    def degree(self) -> Any:
        r"""
        Return the greatest number of brackets in a term of the straight form, or -1 for zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: syzygy = B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4] + B[1, 4] * B[2, 3]
            sage: (B[1, 2]^3 + 1).degree(), (syzygy + B[1, 2]).degree(), syzygy.degree()
            (3, 1, -1)
        """
        return Integer(next((degree for degree, _ in self._degree_parts()), -1))

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all terms of the straight form have one degree.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4]).is_homogeneous(), (B[1, 2] + 1).is_homogeneous()
            (True, False)
        """
        return len(list(self._degree_parts())) <= 1

    def homogeneous_component(self, n: int) -> Any:
        r"""
        Return the part of degree ``n``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: ((B[1, 2] + 1)^3).homogeneous_component(2)
            3*[12]^2
        """
        return self.homogeneous_components().get(n, self.parent().zero())

    def homogeneous_components(self) -> dict[Any, Any]:
        r"""
        Return ``{degree: part}`` for the parts that are not zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4] + 5).homogeneous_components()
            {0: 5, 1: [12] + [34]}
        """
        return {Integer(degree): part for degree, part in self._degree_parts()}

    def content_components(self) -> dict[tuple[int, ...], Any]:
        r"""
        Return ``{content: part}`` for the parts of one :meth:`content` that are not zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] + B[3, 4]).content_components()
            {(0, 0, 1, 1): [34], (1, 1, 0, 0): [12]}
        """
        vectors = len(self.parent().labels())
        parts = arithmetic.split(self._terms, content_word).values()
        return {
            multiplicities(next(iter(terms)), vectors): part
            for terms in parts
            if (part := self if len(parts) == 1 else self._with(terms))
        }

    def content(self) -> tuple[int, ...]:
        r"""
        Return how often each vector occurs, which must be the same in every term.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] * B[1, 4]).content()
            (2, 1, 0, 1)
        """
        contents = list(self.content_components())
        if not contents:
            raise ValueError("zero has no content")
        if len(contents) > 1:
            raise ValueError(
                f"the terms have {len(contents)} different contents; "
                "content_components() separates them"
            )
        return contents[0]

    def _constant(self) -> Coefficient | None:
        """The element of the base ring that this equals, if there is one."""
        if self.degree() > 0:
            return None
        return self._terms.get((), self.base_ring().zero())

    def is_unit(self) -> bool:
        r"""
        Return whether this element is invertible.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(Zmod(4), 2, 4)
            sage: B(3).is_unit(), B[1, 2].is_unit(), (1 + 2 * B[1, 2]).is_unit()
            (True, False, True)
        """
        constant = self._terms.get((), self.base_ring().zero())
        return constant.is_unit() and (self - constant).is_nilpotent()

    def is_nilpotent(self) -> bool:
        r"""
        Return whether some power of this element is zero.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(Zmod(4), 2, 4)
            sage: B[1, 2].is_nilpotent(), (2 * B[1, 2]).is_nilpotent()
            (False, True)
        """
        if self.parent().is_integral_domain():
            return not self
        return all(c.is_nilpotent() for c in self._normal_form().values())
