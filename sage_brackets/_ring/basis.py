"""The straight tableaux that index the basis of a bracket algebra."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count
from typing import TYPE_CHECKING

from sage.categories.category import Category
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.poor_man_map import PoorManMap
from sage.combinat.tableau import Tableau, Tableaux
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.sets.family import LazyFamily
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._base.sage_types import Reduction
from .._combinatorics import enumeration
from .._combinatorics.monomials import Monomial, multiplicities
from .upward import saved

if TYPE_CHECKING:
    from .parent import BracketAlgebra


class StraightBasis(LazyFamily):
    """The monomials of a set of straight tableaux."""

    def __init__(self, tableaux: StraightTableaux) -> None:
        super().__init__(tableaux, PoorManMap(tableaux._bracket_algebra.monomial, name="Term map"))

    def __reduce__(self) -> Reduction:
        return saved("StraightBasis", self.keys())

    def cardinality(self) -> Integer:
        return self.keys().cardinality()  # Sage's goes through len(), which overflows


class StraightTableaux(UniqueRepresentation, Parent):
    """All straight tableaux of an algebra: by degree, and leading first within each."""

    def __init__(self, algebra: BracketAlgebra, category: Category | None = None) -> None:
        self._bracket_algebra = algebra
        self._dimension = int(algebra.dimension())
        self._vectors = len(algebra.labels())
        Parent.__init__(self, facade=Tableaux(), category=category or InfiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return saved("StraightTableaux", self._bracket_algebra)

    def _repr_(self) -> str:
        return "Straight tableaux"

    def _monomials(self) -> Iterator[Monomial]:
        return chain.from_iterable(map(self._of_degree, count()))

    def _of_degree(self, degree: int) -> Iterator[Monomial]:
        return enumeration.straight_of_degree(self._dimension, degree, self._vectors)

    def _admits(self, monomial: Monomial) -> bool:
        return True

    def __iter__(self) -> Iterator[Tableau]:
        return map(self._bracket_algebra._labelling.tableau, self._monomials())

    def __contains__(self, tableau: Tableau) -> bool:
        try:
            return self._admits(self._bracket_algebra._labelling.straight_monomial(tableau))
        except TypeError, ValueError:
            return False

    def _element_constructor_(self, tableau: Tableau) -> Tableau:
        if tableau not in self:
            raise ValueError(f"{tableau} is not among the {str(self).lower()}")
        return self._bracket_algebra._labelling.tableau(
            self._bracket_algebra._labelling.straight_monomial(tableau)
        )

    def __call__(self, tableau: Tableau) -> Tableau:
        # As a facade, Parent.__call__ would pass every tableau through unchecked.
        return self._element_constructor_(tableau)

    def cardinality(self) -> Integer:
        return Infinity


class StraightTableauxOfDegree(StraightTableaux):
    """The straight tableaux with a given number of rows."""

    def __init__(self, algebra: BracketAlgebra, degree: int) -> None:
        self._degree = degree
        super().__init__(algebra, FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return saved("StraightTableauxOfDegree", self._bracket_algebra, self._degree)

    def _repr_(self) -> str:
        return f"Straight tableaux of degree {self._degree}"

    def _monomials(self) -> Iterator[Monomial]:
        return self._of_degree(self._degree)

    def _admits(self, monomial: Monomial) -> bool:
        return len(monomial) == self._degree

    def cardinality(self) -> Integer:
        return Integer(enumeration.count_of_degree(self._dimension, self._degree, self._vectors))


class StraightTableauxOfContent(StraightTableaux):
    """The straight tableaux in which each vector occurs a given number of times."""

    def __init__(self, algebra: BracketAlgebra, content: tuple[int, ...]) -> None:
        self._content = content
        super().__init__(algebra, FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return saved("StraightTableauxOfContent", self._bracket_algebra, self._content)

    def _repr_(self) -> str:
        return f"Straight tableaux of content {self._content}"

    def _monomials(self) -> Iterator[Monomial]:
        return enumeration.straight_of_content(self._dimension, self._content)

    def _admits(self, monomial: Monomial) -> bool:
        return multiplicities(monomial, self._vectors) == self._content

    def cardinality(self) -> Integer:
        return Integer(enumeration.count_of_content(self._dimension, self._content))
