"""Terms kept in the kernel's packed form, so that millions of them stay cheap."""

from __future__ import annotations

from collections.abc import Callable, Hashable, ItemsView, Iterator, Mapping, Sequence, ValuesView
from contextlib import suppress
from itertools import chain

from .._base.monitor import Monitor
from .._combinatorics.monomials import Coefficient, Monomial, Terms, is_straight
from .._kernel import native
from .loose import Immutable, LooseTerms
from .unknowns.pool import LazyPool

_NO_TERMS = LooseTerms()


class PackedTerms(Immutable, Mapping[Monomial, Coefficient]):
    """
    A read-only ``{monomial: coefficient}``.

    The straight terms are in ``table``, where each has a slot: the index of its coefficient
    in ``pool``. Few coefficients are distinct, so arithmetic in the base ring is done
    once for each slot, not for each term. Any terms that are not straight are in ``loose``.
    """

    __slots__ = ("dimension", "loose", "pool", "table")
    dimension: int
    loose: Terms
    pool: Sequence[Coefficient]
    table: native.Table

    def __init__(
        self, dimension: int, table: native.Table, pool: Sequence[Coefficient], loose: Terms
    ):
        if type(pool) is not LazyPool:
            if not all(pool):
                table, pool = _compacted(table, pool)
            pool = tuple(pool)
        _set_dimension(self, dimension)
        _set_table(self, table)
        _set_pool(self, pool)
        _set_loose(self, LooseTerms(loose) if loose else _NO_TERMS)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return PackedTerms, (self.dimension, self.table, self.pool, self.loose)

    @classmethod
    def of(cls, terms: Terms, dimension: int) -> PackedTerms:
        """Return the same terms, with all the straight ones packed."""
        if isinstance(terms, PackedTerms):
            return terms
        straight: dict[Monomial, Coefficient] = {}
        loose: dict[Monomial, Coefficient] = {}
        for monomial, coefficient in terms.items():
            (straight if is_straight(monomial) else loose)[monomial] = coefficient
        table = native.pack(straight, dimension, Monitor())
        return cls(dimension, table, list(straight.values()), loose)

    def __len__(self) -> int:
        return len(self.table) + len(self.loose)

    def __getitem__(self, monomial: Monomial) -> Coefficient:
        slot = self.table.find(monomial) if is_straight(monomial) else None
        return self.loose[monomial] if slot is None else self.pool[slot]

    def __iter__(self) -> Iterator[Monomial]:
        return (monomial for monomial, _ in self.items())

    def items(self) -> ItemsView[Monomial, Coefficient]:
        return _Items(self)

    def values(self) -> ValuesView[Coefficient]:
        return _Values(self)

    def straight_items(self, ordered: bool) -> Iterator[tuple[Monomial, Coefficient]]:
        """Iterate over the packed terms; if ``ordered``, from the leading one down."""
        return self.table.items(self.pool, ordered, Monitor())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping) or len(self) != len(other):
            return False
        if not isinstance(other, PackedTerms):
            return all(m in self and self[m] == c for m, c in other.items())
        if self.loose != other.loose:
            return False
        if self.table is other.table:
            return tuple(self.pool) == tuple(other.pool)
        union, pairs = self.table.merge(other.table, Monitor())
        return len(union) == len(self.table) and all(
            self.pool[i] == other.pool[j] for i, j in pairs
        )

    def with_loose(self, loose: Terms) -> PackedTerms:
        """Return the same packed terms, with other loose ones."""
        if not loose and not self.loose:
            return self
        return PackedTerms(self.dimension, self.table, self.pool, loose)

    def plus(self, other: PackedTerms, loose: Terms) -> PackedTerms:
        """
        Return the sum of the packed terms of both, with ``loose`` as the terms that are not
        straight.
        """
        left, right = self.pool, other.pool
        if self.table is other.table:
            sums = [a + b for a, b in zip(left, right, strict=True)]
            return PackedTerms(self.dimension, self.table, sums, loose)
        union, pairs = self.table.merge(other.table, Monitor())
        sums = [
            right[j] if i is None else left[i] if j is None else left[i] + right[j]
            for i, j in pairs
        ]
        return PackedTerms(self.dimension, *_compacted(union, sums), loose)

    def split[Key: Hashable](self, key: Callable[[Monomial], Key]) -> dict[Key, PackedTerms]:
        """Return the packed terms, grouped by a ``key`` that depends only on the content."""
        blocks: dict[Key, list[int]] = {}
        for block, monomial in enumerate(self.table.samples(Monitor())):
            blocks.setdefault(key(monomial), []).append(block)
        if len(blocks) == 1:
            return dict.fromkeys(blocks, self.with_loose({}))
        parts = {}
        for value, numbers in blocks.items():
            table, slots = self.table.select(numbers, Monitor())
            parts[value] = PackedTerms(self.dimension, table, [self.pool[s] for s in slots], {})
        return parts


# These are the ways past ``Immutable``, and quicker than ``object.__setattr__``.
_set_dimension, _set_loose, _set_pool, _set_table = (
    vars(PackedTerms)[name].__set__ for name in PackedTerms.__slots__
)


class _Items(ItemsView[Monomial, Coefficient]):
    _mapping: PackedTerms

    def __iter__(self) -> Iterator[tuple[Monomial, Coefficient]]:
        return chain(self._mapping.straight_items(ordered=False), self._mapping.loose.items())


class _Values(ValuesView[Coefficient]):
    _mapping: PackedTerms

    def __iter__(self) -> Iterator[Coefficient]:
        return (coefficient for _, coefficient in self._mapping.items())


def distinct(values: Sequence[Coefficient]) -> tuple[list[Coefficient], list[int | None]]:
    """
    Return the values without zeros and repeats, and the new index of each; ``None`` for a zero.
    """
    kept: list[Coefficient] = []
    seen: dict[Coefficient, int] = {}
    indices: list[int | None] = []
    # In an inexact ring, equal values may differ in precision.
    exact = bool(values) and values[0].parent().is_exact()
    for value in values:
        index = len(kept) if value else None
        if index is not None and exact:
            with suppress(TypeError, ArithmeticError):  # not every ring has hashes
                index = seen.setdefault(value, index)
        if index == len(kept):
            kept.append(value)
        indices.append(index)
    return kept, indices


def _compacted(
    table: native.Table, pool: Sequence[Coefficient]
) -> tuple[native.Table, list[Coefficient]]:
    kept, slots = distinct(pool)
    return table if len(kept) == len(pool) else table.renumber(slots, Monitor()), kept
