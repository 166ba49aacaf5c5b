"""Names for the Sage objects that the package passes around. Sage ships no annotations."""

from typing import Any, Protocol, SupportsIndex

from sage.rings.infinity import PlusInfinity
from sage.structure.element import RingElement
from sage.structure.parent import Parent

type Ring = Parent  # a commutative ring
type Scalar = RingElement  # an element of one
type SagePolynomial = RingElement  # in ordinary variables, such as coordinates
type Count = SupportsIndex  # a user's whole number, Python's or Sage's
type Limit = float | PlusInfinity | None  # a user's bound on a size; None is the default
type Reduction = tuple[object, ...]  # what ``__reduce__`` returns


class Comparable(Protocol):
    """What a sort key returns."""

    def __lt__(self, other: Any, /) -> bool: ...
