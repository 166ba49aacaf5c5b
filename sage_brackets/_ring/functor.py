"""The construction that lets Sage's coercion model extend the base ring."""

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.pushout import ConstructionFunctor
from sage.structure.parent import Parent

from .._base.sage_types import Reduction, Ring
from .._notation.dialects import Family
from .upward import saved


class BracketAlgebraFunctor(ConstructionFunctor):
    """The functor that sends a commutative ring to the bracket algebra over it."""

    # Above polynomial rings (9) and below matrices (10): a new variable joins the coefficients.
    rank = 9.6

    def __init__(self, algebra_class: type, family: Family) -> None:
        super().__init__(CommutativeRings(), CommutativeRings())
        self._algebra_class = algebra_class
        self._space = family

    def __reduce__(self) -> Reduction:
        return saved("BracketAlgebraFunctor", *self._space.arguments())

    def _apply_functor(self, ring: Ring) -> Parent:
        return self._algebra_class(ring, *self._space)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BracketAlgebraFunctor) and self._space == other._space

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._space)

    def _contains(self, other: BracketAlgebraFunctor) -> bool:
        ours, theirs = self._space, other._space
        return ours[::2] == theirs[::2] and set(theirs.labels) <= set(ours.labels)

    def merge(self, other: object) -> BracketAlgebraFunctor | None:
        if not isinstance(other, BracketAlgebraFunctor):
            return None
        return self if self._contains(other) else other if other._contains(self) else None
