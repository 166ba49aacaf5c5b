"""
The search for a written form with few terms, one content at a time.

A straight form can be far shorter in another order of the vectors, so the search first looks for
a good order. Then it anneals: see ``_combinatorics/annealing.py``. No choice depends on a clock,
a hash or floating point.
"""

from collections.abc import Hashable, Iterator
from contextlib import closing
from functools import cache
from math import comb

from .._base.limits import whole_number
from .._base.monitor import ProgressMonitor, check_memory
from .._base.sage_types import Count, Scalar
from .._combinatorics import annealing
from .._combinatorics.divisibility import vectors_of
from .._combinatorics.enumeration import count_of_content
from .._combinatorics.monomials import Row, Terms, multiplicities, sorting_sign
from .._kernel import native
from . import arithmetic
from .polynomial import Polynomial

_STEPS_PER_SWAPPED_TERM = 40  # what it costs, in moves, to restraighten a term
_STEPS_PER_CYCLE = 1_000_000
_WORTH_REORDERING = 30  # terms
_WORTH_STRAIGHTENING = 100_000  # straight monomials of the content
_BYTES_PER_TERM = 400
_NO_PADDING = 2**32
# The odds of a move that adds a term, in thousandths, times the number of pairs of rows. A little
# above the first, the terms multiply without end.
_COOLING = (140, 120, 100, 85, 70, 50, 25, 5)


def shorten(
    f: Polynomial, seed: Count, effort: Count | None, padding: int = _NO_PADDING
) -> Polynomial:
    """
    Return a polynomial that is equal to ``f`` and is written with no more terms.

    The vectors from ``padding`` on stay together: each row must have all of them or none.
    """
    seed = whole_number(seed, "the seed", 0)
    steps = None if effort is None else whole_number(effort, "the effort", 0)
    f = f.without_formula()
    parts = [part for _, part in f.content_parts()]
    total = sum(len(part.terms) for part in parts)
    if steps is None:
        steps = min(3 * _STEPS_PER_CYCLE, 100_000 * total) + 2000 * total
    found = [_shortest(part, seed, steps * len(part.terms) // total, padding) for part in parts]
    result = f.with_terms(arithmetic.add_all([part.terms for part in found]) if found else {})
    return result if f.ring.is_exact() or result == f else f


def _shortest(f: Polynomial, seed: int, steps: int, padding: int) -> Polynomial:
    """Return the shortest form found for one content, from the written or the straight form."""
    if len(f.terms) <= 1 or not steps:
        return f
    starts = [f] if not f.is_straight() else []
    if f.is_straight() or _is_worth_straightening(f):
        starts.append(_reordered(f.straightened(), steps // _STEPS_PER_SWAPPED_TERM, padding))
    return min((_annealed(g, seed, steps // len(starts), padding) for g in starts), key=_length)


def _length(f: Polynomial) -> int:
    return len(f.terms)


def _is_worth_straightening(f: Polynomial) -> bool:
    monomial = next(iter(f.terms))
    if len(monomial) * f.dimension > 60:
        return False
    content = multiplicities(monomial, max(row[-1] for row in monomial) + 1)
    return count_of_content(f.dimension, list(filter(None, content))) <= _WORTH_STRAIGHTENING


def _reordered(f: Polynomial, budget: int, padding: int) -> Polynomial:
    """
    Return ``f`` as it is straight in a better order of the vectors.

    Each vector in turn moves to the place where the straight form is shortest. The search ends when
    it has straightened ``budget`` terms in all.
    """
    order = sorted(v for v in vectors_of([next(iter(f.terms))]) if v < padding)
    before = _length(f) + 1
    # Padded relations can be so long that annealing seldom opens one, and then the order counts.
    while before > _length(f) > (_WORTH_REORDERING if padding == _NO_PADDING else 3):
        before = _length(f)
        for vector in list(order):
            start = f, order
            for direction in (1, -1):
                for g, moved in _walk(*start, vector, direction):
                    if _length(g) < _length(f):
                        f, order = g, moved
                    budget -= _length(g)
                    if budget < 0 or _length(g) > 2 * _length(f):
                        break
                if budget < 0:
                    return _in_first_order(f, order)
    return _in_first_order(f, order)


def _walk(
    f: Polynomial, order: list[int], vector: int, direction: int
) -> Iterator[tuple[Polynomial, list[int]]]:
    """Yield the straight form and the order of the vectors, each time ``vector`` passes another."""
    places, place = sorted(order), order.index(vector)
    while 0 <= place + direction < len(order):
        order = list(order)
        order[place], order[place + direction] = order[place + direction], vector
        f = _swapped(f, places[place], places[place + direction])
        place += direction
        yield f, order


def _swapped(f: Polynomial, a: int, b: int) -> Polynomial:
    images = {a: b, b: a}
    if native is None:
        return f.renamed(images).straightened()

    @cache
    def image(row: Row) -> tuple[Row, int]:
        if a not in row and b not in row:
            return row, 1
        entries = [images.get(v, v) for v in row]
        return tuple(sorted(entries)), sorting_sign(entries)

    return f.with_rows_replaced(image, f.dimension, is_derivation=False)


def _in_first_order(f: Polynomial, order: list[int]) -> Polynomial:
    places = sorted(order)
    return f if order == places else f.renamed(dict(zip(places, order, strict=True)))


class _Numbering:
    """Numbers for the coefficients, which is all that the annealing sees of them."""

    def __init__(self, zero: Scalar) -> None:
        self.values, self.negatives = [zero], [0]
        self._numbers: dict[Hashable, int] = {}

    def number(self, value: Scalar) -> int:
        if not value:
            return 0
        if (key := _key(value)) not in self._numbers:
            first = len(self.values)
            check_memory(first * _BYTES_PER_TERM if first % 2**14 == 1 else 0)
            self._numbers[key] = first
            second = self._numbers.setdefault(_key(-value), first + 1)
            self.values += [value, -value]
            self.negatives += [second, first]
        return self._numbers[key]

    def add(self, a: int, b: int) -> tuple[int, int]:
        total = self.number(self.values[a] + self.values[b])
        return total, self.negatives[total]


def _key(value: Scalar) -> Hashable:
    try:
        hash(value)
    except TypeError, ArithmeticError:  # not every ring has hashes
        return repr(value)
    return value


def _annealed(f: Polynomial, seed: int, steps: int, padding: int) -> Polynomial:
    check_memory(_length(f) * _BYTES_PER_TERM)
    terms: Terms = f.terms
    cycles = max(1, steps // max(_STEPS_PER_CYCLE, 1000 * len(terms)))
    for cycle in range(cycles):
        if len(terms) <= 1:
            break
        numbering = _Numbering(f.ring.zero())
        numbered = {m: numbering.number(c) for m, c in sorted(terms.items(), key=lambda t: t[0])}
        pairs = comb(len(next(iter(numbered))), 2)
        length = steps // cycles // len(_COOLING)
        stages = [(length, 2**32 * odds // (1000 * pairs)) for odds in _COOLING]
        stream = (seed * 0x2545F4914F6CDD1D + cycle) % 2**64
        task = numbered, f.dimension, stages, stream, numbering.negatives, numbering.add, padding
        with closing(ProgressMonitor(1, "shortening")) as monitor:
            found = annealing.anneal(*task) if native is None else native.anneal(*task, monitor)
        terms = {monomial: numbering.values[number] for monomial, number in found.items()}
    return f.with_terms(terms)
