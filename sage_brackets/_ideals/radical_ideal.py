"""
A radical ideal, known by the irreducible components of its variety.

Dimension, membership and inclusion can be read off the components. Generators can take far longer.
"""

from collections.abc import Iterable, Sequence
from functools import partial, wraps

from sage.misc.latex import latex
from sage.rings.integer import Integer

from .._base import singular
from .._base.sage_types import Reduction
from .._factors.divisors import normalized
from .._ring.access import from_rows, from_terms
from .._ring.element import BracketPolynomial
from .._ring.parent import BracketAlgebra
from .._ring.upward import saved
from .._terms.arithmetic import map_coefficients
from .bracket_ideal import BracketIdeal
from .decomposition.components import Component, unflattened
from .lazy import LazyIdeal
from .principal import prime_factors
from .varieties import FEW_BRACKETS, Space


class RadicalIdeal(LazyIdeal, BracketIdeal):
    r"""
    The ideal of some irreducible varieties, which finds its generators when asked.

    If it is homogeneous, they are as few as can be. It prints them if the algebra has at most
    35 brackets, and otherwise describes itself.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 3, 8)
        sage: P = B.ideal("[128], [348], [568]").minimal_associated_primes()[0]; P
        Prime ideal of dimension 13, whose brackets are ([128], [348], [568]), of Bracket algebra...
        sage: B("[134][256] - [156][234]") in P
        True
    """

    def __init__(self, ring: BracketAlgebra, components: Sequence[Component]) -> None:
        BracketIdeal.__init__(self, ring, ())
        self._components = tuple(components)

    def __reduce__(self) -> Reduction:
        return saved("RadicalIdeal", self.ring(), tuple(c.flattened() for c in self._components))

    def _find_generators(self) -> list[BracketPolynomial]:
        space, components = self._space, self._components
        if all(c.codimension == 1 for c in components):
            return [normalized(self.ring().prod(map(self._equation_of, components)))]
        if len(components) == 1 and components[0].is_schubert_variety():
            return space.generators({(row,): 1} for row in components[0].zero_rows)
        found = space.ask(lambda ring: ring.intersection(list(map(ring.prime, components))))
        return space.generators(found)

    def _equation_of(self, hypersurface: Component) -> BracketPolynomial:
        (equation,) = hypersurface.equations()
        lifted = map_coefficients(hypersurface.chart.lift(equation), self.base_ring())
        factors = prime_factors(from_terms(self.ring(), lifted))
        return next(f for f in factors if hypersurface.holds(self._space.terms(f)))

    def _principal_generator(self) -> None:
        return None  # the components answer sooner

    def _repr_(self) -> str:
        algebra = self.ring()
        if algebra.ngens() <= FEW_BRACKETS:
            return f"Ideal {self._repr_short()} of {algebra}"
        rows = sorted(frozenset.intersection(*(c.zero_rows for c in self._components)))
        brackets = ", ".join(str(from_rows(algebra, [row])) for row in rows)
        kind = "Prime" if self.is_prime() else "Radical"
        return (
            f"{kind} ideal of dimension {self.dimension()}, "
            f"whose brackets are ({brackets}), of {algebra}"
        )

    def _latex_(self) -> str:
        if self.ring().ngens() <= FEW_BRACKETS:
            return BracketIdeal._latex_(self)
        return latex(repr(self))

    def __bool__(self) -> bool:
        return self._components[0].codimension > 0

    def _contains_(self, f: BracketPolynomial) -> bool:
        terms = self._space.terms(f)
        return all(c.holds(terms) for c in self._components)

    def _is_within(self, other: BracketIdeal) -> bool:
        if (inner := other._radical_components()) is None:
            return BracketIdeal._is_within(self, other)
        for b in inner:
            outer = [c for c in self._components if c.may_contain(b)]
            if b in outer:
                continue
            if not outer or not singular.run(partial(b.lies_in, outer)):
                return False
        return True

    def _radical_components(self) -> Sequence[Component]:
        return self._components

    @wraps(BracketIdeal.dimension)
    def dimension(self) -> Integer:
        return Integer(self._space.dimension - self._components[0].codimension)

    @wraps(BracketIdeal.minimal_associated_primes)
    def minimal_associated_primes(self) -> list[BracketIdeal]:
        if self.is_prime():
            return [self]
        return [RadicalIdeal(self.ring(), [c]) for c in self._components]

    @wraps(BracketIdeal.radical)
    def radical(self) -> BracketIdeal:
        return self

    @wraps(BracketIdeal.is_homogeneous)
    def is_homogeneous(self) -> bool:
        return all(c.is_cone for c in self._components)

    @wraps(BracketIdeal.is_radical)
    def is_radical(self) -> bool:
        return True

    @wraps(BracketIdeal.is_prime)
    def is_prime(self) -> bool:
        return len(self._components) == 1


BracketIdeal._of_components = RadicalIdeal


def from_saved_components(algebra: BracketAlgebra, components: Iterable[tuple]) -> RadicalIdeal:
    """Return the radical ideal whose ``__reduce__`` gave these arguments."""
    space = Space(algebra)
    return RadicalIdeal(algebra, [unflattened(space.field, space.shape[1], c) for c in components])
