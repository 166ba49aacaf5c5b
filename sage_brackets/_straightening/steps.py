"""What the algorithms that work term by term share: a polynomial kept in a heap, and a step."""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from .._base.monitor import check_memory
from .._base.sage_types import Comparable
from .._combinatorics.monomials import Coefficient, Monomial, Row, Terms, is_straight, term_bytes


class Step(NamedTuple):
    """One step added ``factor`` times ``addend``, on account of ``monomial``."""

    monomial: Monomial
    factor: Coefficient
    addend: Terms
    polynomial: Terms  # after the step; the next step changes it in place


class Summary(NamedTuple):
    """What a trace keeps of a run."""

    counts: list[int]  # of the terms after each step
    result: Terms


class Agenda:
    """A polynomial that hands out its terms, least ``key`` first, while others are added."""

    def __init__(
        self,
        key: Callable[[Monomial], Comparable],
        wanted: Callable[[Monomial], bool] = lambda _: True,
    ) -> None:
        self.terms: dict[Monomial, Coefficient] = {}
        self._key, self._wanted = key, wanted
        self._heap: list[tuple[Comparable, Monomial]] = []

    def add(self, factor: Coefficient, addend: Terms, skip: Monomial | None = None) -> None:
        """Add a multiple of ``addend``, but for the term that was just handed out."""
        terms = self.terms
        for monomial, value in addend.items():
            if monomial in terms:
                terms[monomial] = total = terms[monomial] + factor * value
                if not total:
                    del terms[monomial]
            elif monomial != skip and (product := factor * value):
                terms[monomial] = product
                if self._wanted(monomial):
                    heappush(self._heap, (self._key(monomial), monomial))
        if addend:
            check_memory((len(terms) + len(self._heap)) * term_bytes(monomial))

    def __iter__(self) -> Iterator[tuple[Monomial, Coefficient]]:
        # A term is removed, not cancelled: among intervals, c - c is not zero.
        while self._heap:
            _, monomial = heappop(self._heap)
            if monomial in self.terms:
                yield monomial, self.terms.pop(monomial)


def reduce_by_syzygies(
    terms: Terms,
    greatest_first: Callable[[Monomial], Comparable],
    choose_rows: Callable[[Monomial], tuple[int, int]],
    syzygy_of: Callable[[Row, Row], Terms],
) -> Iterator[Step]:
    """Cancel the greatest term that is not straight by a syzygy of two rows, until none is left."""
    polynomial = Agenda(greatest_first, lambda monomial: not is_straight(monomial))
    polynomial.add(1, terms)
    for monomial, coefficient in polynomial:
        i, k = choose_rows(monomial)
        others = monomial[:i] + monomial[i + 1 : k] + monomial[k + 1 :]
        syzygy = syzygy_of(monomial[i], monomial[k])
        addend = {tuple(sorted(others + pair)): sign for pair, sign in syzygy.items()}
        polynomial.add(-coefficient, addend, skip=monomial)
        yield Step(monomial, -coefficient, addend, polynomial.terms)


def summarize(terms: Terms, steps: Iterator[Step]) -> Summary:
    """
    Return the counts of terms and the answer, for steps that turn ``terms`` into their straight
    form.
    """
    counts = []
    for step in steps:
        terms = step.polynomial
        counts.append(len(terms))
    return Summary(counts, terms)
