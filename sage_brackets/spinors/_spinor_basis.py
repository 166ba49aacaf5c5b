"""
The straight monomials of given helicities and mass dimension, which are Gelfand-Tsetlin patterns.

With a angle and b square brackets, the legs fill two columns of a straight monomial to the height
a + b, and the others to the height b. Taking the legs out, from the last to the first, leads
through smaller shapes. The monomials are the paths to the empty shape, and those are easy to count.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._base.inherited import with_error_messages
from .._base.monitor import check_memory
from .._base.sage_types import Count, Reduction, Scalar
from .._ring.access import data
from .._ring.upward import saved
from ._kinematics import listed

if TYPE_CHECKING:
    from ._spinor_algebra import SpinorAlgebra
    from ._spinor_polynomial import SpinorPolynomial

_Shape = tuple[int, ...]  # the height of each column
Columns = tuple[tuple[int, ...], ...]  # the entries of each, in a part of a monomial

_SHARED_TOPS = 512  # so many monomials that end alike are made from one list
_BYTES_A_STEP = 150


def read_weights(helicities: Iterable[Scalar], legs: int) -> tuple[int, ...]:
    """Check a user's helicities, and return twice each."""
    if (given := listed(helicities)) is None:
        raise TypeError(f"the helicities must be a list of numbers, not {helicities!r}")
    weights = []
    for helicity in given:
        try:
            weights.append(int(Integer(2 * QQ(helicity + 0))))
        except TypeError, ValueError:
            raise ValueError(f"a helicity must be a multiple of 1/2, not {helicity!r}") from None
    if len(weights) != legs:
        raise ValueError(f"expected {legs} helicities, one for each leg, not {len(weights)}")
    return tuple(weights)


@with_error_messages("algebra cartesian_product")
class SpinorBasis(UniqueRepresentation, Parent):
    r"""
    The straight monomials of given helicities and mass dimension; ``S.basis`` makes this set.

    They are a basis of those polynomials, over every base ring. The set is counted without being
    listed, and makes each monomial when it is asked for.

    EXAMPLES::

        sage: from sage_brackets.spinors import SpinorAlgebra
        sage: basis = SpinorAlgebra(QQ, 5).basis(helicities=[0] * 5, mass_dimension=2)
        sage: len(basis), basis[0] in basis
        (5, True)
    """

    def __init__(self, algebra: SpinorAlgebra, weights: tuple[int, ...], dimension: int) -> None:
        Parent.__init__(self, facade=algebra, category=FiniteEnumeratedSets())
        self._algebra, self._weights, self._dimension = algebra, weights, dimension
        legs, (squares, odd) = len(weights), divmod(2 * dimension + sum(weights), 4)
        self._content = [squares - weight for weight in weights]
        self._is_empty = bool(odd) or not 0 <= squares <= dimension or min(self._content) < 0
        self._shape = (dimension, dimension, *[squares] * (legs - 4))
        pads = [(v,) * (dimension - squares) for v in range(legs, 2 * legs - 4)]
        self._pads = ((), (), *pads) if pads else ((4,) * squares, (5,) * squares)
        self._steps: dict[tuple[int, _Shape], list[tuple[_Shape, int]]] = {}

    def __reduce__(self) -> Reduction:
        return saved("SpinorBasis", self._algebra, self._helicities(), self._dimension)

    def _helicities(self) -> list[Scalar]:
        return [QQ(weight) / 2 for weight in self._weights]

    def _repr_(self) -> str:
        return (
            f"Straight monomials of helicities {tuple(self._helicities())} "
            f"and mass dimension {self._dimension}"
        )

    def _count(self, legs: int, shape: _Shape) -> int:
        """Return the number of ways in which the first so many legs fill a shape."""
        return sum(count for _, count in self._smaller(legs, shape)) if legs else 1

    def _smaller(self, legs: int, shape: _Shape) -> list[tuple[_Shape, int]]:
        """Return the shapes that can be left without the last of these legs, with their counts."""
        if (steps := self._steps.get((legs, shape))) is None:
            shapes = _shrunk(shape, self._content[legs - 1])
            # Fewer legs than columns cannot reach them all.
            counted = ((s, self._count(legs - 1, s)) for s in shapes if not any(s[legs - 1 :]))
            steps = self._steps[legs, shape] = [step for step in counted if step[1]]
            check_memory(len(self._steps) * len(steps) * _BYTES_A_STEP)
        return steps

    def _fillings(
        self, legs: int, shape: _Shape, bottom: Columns, most: int
    ) -> Iterator[tuple[int, _Shape, Columns]]:
        """Place the last legs in every way, until at most ``most`` ways are left for the others."""
        if not legs or self._count(legs, shape) <= most:
            yield legs, shape, bottom
            return
        for smaller, _ in self._smaller(legs, shape):
            yield from self._fillings(
                legs - 1, smaller, _with_leg(legs, shape, smaller, bottom), most
            )

    def __iter__(self) -> Iterator[SpinorPolynomial]:
        if not self.cardinality():
            return
        algebra, nothing = self._algebra, ((),) * len(self._shape)

        @lru_cache(maxsize=256)
        def tops(legs: int, shape: _Shape) -> list[Columns]:
            return [columns for _, _, columns in self._fillings(legs, shape, nothing, 0)]

        make = algebra.element_class
        start = len(self._weights), self._shape, self._pads
        for legs, shape, bottom in self._fillings(*start, _SHARED_TOPS):
            for top in tops(legs, shape):
                yield make(algebra, None, top, bottom)

    def cardinality(self) -> Integer:
        r"""
        Return the number of monomials, without listing them.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: SpinorAlgebra(QQ, 6).basis(helicities=[0] * 6, mass_dimension=8).cardinality()
            675
        """
        return Integer(0 if self._is_empty else self._count(len(self._weights), self._shape))

    def __len__(self) -> int:
        return int(self.cardinality())

    def __bool__(self) -> bool:
        return bool(self.cardinality())

    def unrank(self, index: Count) -> SpinorPolynomial:
        r"""
        Return the monomial at ``index``, as ``basis[index]`` does, without making those before it.

        EXAMPLES::

            sage: from sage_brackets.spinors import SpinorAlgebra
            sage: basis = SpinorAlgebra(QQ, 8).basis(helicities=[0] * 8, mass_dimension=20)
            sage: basis.unrank(10^6).mass_dimension()
            20
        """
        index, total = operator.index(index), int(self.cardinality())
        if not -total <= index < total:
            raise IndexError(f"there are {total} monomials, so none has the index {index}")
        index, shape, columns = index % total, self._shape, self._pads
        for legs in range(len(self._weights), 0, -1):
            for smaller, count in self._smaller(legs, shape):
                if index < count:
                    shape, columns = smaller, _with_leg(legs, shape, smaller, columns)
                    break
                index -= count
        return self._algebra.element_class(self._algebra, None, ((),) * len(shape), columns)

    def __getitem__(self, index: Count | slice) -> SpinorPolynomial | list[SpinorPolynomial]:
        if isinstance(index, slice):
            return list(map(self.unrank, range(self.cardinality())[index]))
        return self.unrank(index)

    def __contains__(self, f: object) -> bool:
        if not isinstance(f, self._algebra.Element) or f.parent() is not self._algebra:
            return False
        padding, terms = self._algebra._padding, data(f).normal_form()
        if len(terms) != 1 or f.coefficients() != [1]:
            return False
        (monomial,) = terms
        return padding.grading(monomial) == (self._dimension, *self._weights)

    def __call__(self, f: SpinorPolynomial) -> SpinorPolynomial:
        # As a facade, Parent.__call__ would pass every polynomial through unchecked.
        return self._element_constructor_(f)

    def _element_constructor_(self, f: SpinorPolynomial) -> SpinorPolynomial:
        if f not in self:
            raise ValueError(f"{f} is not among the {str(self).lower()}")
        return f


def _with_leg(leg: int, shape: _Shape, smaller: _Shape, below: Columns) -> Columns:
    """Return the columns with a leg, counted from 1, in the cells between two shapes."""
    return tuple((leg - 1,) * (a - b) + c for a, b, c in zip(shape, smaller, below, strict=True))


def _shrunk(shape: _Shape, cells: int) -> Iterator[_Shape]:
    """Yield the shapes that come from taking so many cells from ``shape``, no two from one row."""
    if len(shape) == 1:
        if cells <= shape[0]:
            yield (shape[0] - cells,)
        return
    for taken in range(max(0, cells - shape[1]), min(cells, shape[0] - shape[1]) + 1):
        for rest in _shrunk(shape[1:], cells - taken):
            yield (shape[0] - taken, *rest)
