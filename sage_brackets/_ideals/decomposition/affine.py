"""
Irreducible varieties in an affine space, each known by solutions for some of its coordinates.

A polynomial vanishes on one if it is zero after those substitutions. So membership and inclusion
seldom need the variety's ideal, which takes a saturation.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from sage.misc.lazy_attribute import lazy_attribute

from ..._base import singular
from ..._base.sage_types import Ring, SagePolynomial
from ..._base.singular import groebner_bases
from .splitting import Part, Solution, Splitting, monic_factors

Plain = tuple[tuple[tuple[int, ...], object], ...]  # a polynomial, as exponents and coefficients


@dataclasses.dataclass(eq=False)
class AffineVariety:
    """The closure of the points that satisfy the solutions and a prime Gröbner ``basis``."""

    ring: Ring
    solutions: tuple[Solution, ...]
    basis: tuple[SagePolynomial, ...]
    codimension: int

    def vanishes(self, f: SagePolynomial, done: int = 0) -> bool:
        """Return whether a polynomial vanishes here, given that ``done`` substitutions are made."""
        for index, solution in enumerate(self.solutions[done:], done):
            if not f:
                return True
            if f.degree(solution.variable) > 0:
                if solution.offset and solution.most_terms(f) > singular.FEW_TERMS:
                    return singular.run(partial(self._vanishes_after, index, f))
                f = solution.substituted(f)
        return not groebner_bases.normal_form(f, self.basis)

    def _vanishes_after(self, index: int, f: SagePolynomial) -> bool:
        return self.vanishes(self.solutions[index].substituted(f), index + 1)

    def equations(self) -> list[SagePolynomial]:
        """Return polynomials that generate the ideal once the ``slopes`` are inverted."""
        return [*(solution.equation() for solution in self.solutions), *self.basis]

    @lazy_attribute
    def slopes(self) -> list[SagePolynomial]:
        """The irreducible polynomials by which the solutions divide."""
        return sorted({f for _, slope, _ in self.solutions for f in monic_factors(slope)})

    @lazy_attribute
    def ideal(self) -> list[SagePolynomial]:
        """The Gröbner basis of the ideal of this variety."""
        if len(equations := self.equations()) <= 1:
            return [f / f.lc() for f in equations]
        return groebner_bases.saturated(equations, self.slopes, self.ring)

    def is_zero_set(self, vanishes: Callable[[SagePolynomial], bool], is_as_large: bool) -> bool:
        """
        Return whether this variety contains the irreducible one on which ``vanishes`` is true.

        One that ``is_as_large`` can only be equal, and then no slope vanishes on it.
        """
        if not all(map(vanishes, self.equations())):
            return False
        if not any(map(vanishes, self.slopes)):
            return True
        return not is_as_large and all(map(vanishes, self.ideal))

    def contains[Variety: AffineVariety](self: Variety, other: Variety) -> bool:
        """Return whether the other variety lies in this one."""
        gap = other.codimension - self.codimension
        return gap >= 0 and self.is_zero_set(other.vanishes, not gap)

    def lies_in[Variety: AffineVariety](self: Variety, others: Iterable[Variety]) -> bool:
        """Return whether one of the other varieties contains this one."""
        return any(other.contains(self) for other in others)

    def flattened(self) -> tuple[object, ...]:
        """Return this variety as tuples and numbers, to be saved."""
        solutions = tuple(tuple(map(plain, solution)) for solution in self.solutions)
        return solutions, tuple(map(plain, self.basis)), self.codimension


def plain(f: SagePolynomial) -> Plain:
    """Return the exponents and the coefficient of each term, from which its ring can rebuild it."""
    return tuple((tuple(map(int, key)), c) for key, c in f.dict().items())


def from_flattened(ring: Ring, saved: Sequence) -> AffineVariety:
    """Return the variety that ``flattened`` turned into ``saved``."""
    solutions, basis, codimension = saved
    solved = tuple(Solution(*(ring(dict(f)) for f in solution)) for solution in solutions)
    return AffineVariety(ring, solved, tuple(ring(dict(f)) for f in basis), codimension)


def greatest[Variety: AffineVariety](listed: Iterable[Variety]) -> list[Variety]:
    """Return the varieties that lie in no other, without repeats, greatest first."""
    found: list[Variety] = []
    for candidate in sorted(listed, key=lambda c: c.codimension):
        if not candidate.lies_in(found):
            found.append(candidate)
    return found


def components_of_part(part: Part, ring: Ring, bound: int) -> Iterator[AffineVariety]:
    """Yield the components of a finished part whose codimension is at most ``bound``."""
    solutions, equations, nonzero = part
    if len(equations) <= 1:
        yield AffineVariety(ring, solutions, tuple(equations), len(solutions) + len(equations))
        return
    basis = groebner_bases.saturated(equations, sorted(nonzero), ring)
    if basis == [1] or len(solutions) + groebner_bases.codimension(basis, ring) > bound:
        return
    for prime in groebner_bases.minimal_primes(basis, ring):
        if (codimension := len(solutions) + groebner_bases.codimension(prime, ring)) <= bound:
            yield AffineVariety(ring, solutions, tuple(prime), codimension)


def covering_varieties(
    equations: Sequence[SagePolynomial], nonzero: Iterable[SagePolynomial], ring: Ring
) -> Iterator[AffineVariety]:
    """Yield zeros of the equations, among them each component on which ``nonzero`` is so."""
    whole = Part((), list(equations), frozenset(nonzero))
    for part in Splitting(len(equations)).parts(whole):
        yield from components_of_part(part, ring, len(equations))
