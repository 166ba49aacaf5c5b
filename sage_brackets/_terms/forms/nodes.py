"""
A form is an immutable node: some terms, a running sum, or a sum of products of other forms.

What is worked out from a form is a function of that form alone. It is kept in the form's memory
by one assignment of a whole value, and may be forgotten again. So neither another thread nor an
interrupt can leave a form half changed, and no result shows what was remembered.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from ..._base.sage_types import Ring
from ..._combinatorics.monomials import Coefficient, Terms
from .. import arithmetic
from ..loose import LooseTerms
from ..packed import PackedTerms

Powers = tuple[tuple["Form", int], ...]
Product = tuple[Coefficient, Powers]

#: A bound on a number of terms stops here.
COUNTLESS = 10**18


class Sizes:
    """The numbers of terms at which arithmetic chooses another form."""

    few_terms = 128  # so many are written out at once, for less than a call into the kernel costs
    worth_waiting = 16  # fewer terms are copied faster than a running sum is made
    long_factor = 8  # a straight factor with more terms goes to the kernel as it is
    least_power = 4  # from this exponent on, a power goes to the kernel as it is
    most_factors = 32  # that a written product remembers


class RunningSum(NamedTuple):
    """Many terms plus a few. Adding them at once would copy the many at every step of a sum."""

    earlier: RunningSum | Terms
    last: Terms
    waiting: int  # the number of terms that wait to be added, here and earlier
    memory: dict[Hashable, Any]


class Formula(NamedTuple):
    """A sum of products that is not multiplied out."""

    products: tuple[Product, ...]
    depth: int  # more than that of any formula within
    has_straight_factor: bool  # whether a long straight polynomial lies within
    has_power: bool  # whether a power lies within that the kernel finds faster than its terms


class _Fields(NamedTuple):
    ring: Ring
    dimension: int
    size: int  # at least the number of written terms
    is_straight: bool  # whether it was made straight; it may be so by chance, too
    is_packed: bool  # whether many of its written terms are packed
    memory: dict[Hashable, Any]
    terms: Terms | None = None
    running_sum: RunningSum | None = None
    formula: Formula | None = None
    factors: Product | None = None  # of which ``terms`` are the product


class Form(_Fields):
    """Exactly one of ``terms``, ``running_sum`` and ``formula`` is given."""

    __slots__ = ()

    # Forms can be nested to any depth, so they are told apart by identity.
    __eq__ = object.__eq__
    __ne__ = object.__ne__
    __hash__ = object.__hash__


def of_terms(
    ring: Ring, dimension: int, terms: Terms, is_straight: bool, factors: Product | None = None
) -> Form:
    """Return the form with these terms. A later change to their dictionary does not reach it."""
    if type(terms) is not PackedTerms and type(terms) is not LooseTerms:
        terms = LooseTerms(terms)
    size = len(terms)
    is_packed = size >= arithmetic.WORTH_PACKING and type(terms) is PackedTerms
    # This is twice as quick as calling the class, and every small operation ends here.
    return tuple.__new__(
        Form, (ring, dimension, size, is_straight, is_packed, {}, terms, None, None, factors)
    )


def remembered[Value](
    node: Form | RunningSum, name: Hashable, compute: Callable[[], Value]
) -> Value:
    """Return the value of ``compute``, which must depend only on the node and the name."""
    value = node.memory.get(name, node)  # one look, as another thread may write or forget
    if value is node:
        value = node.memory[name] = compute()
    return value
