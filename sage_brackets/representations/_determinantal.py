"""
The ideal of the minors of one size, which needs no Gröbner basis.

The standard bitableaux with a minor of at least that size are a basis of it. So the normal form of
an element is its straight form without those terms.
"""

from __future__ import annotations

from itertools import combinations, product
from math import comb, prod
from typing import TYPE_CHECKING

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.richcmp import richcmp

from .._base.inherited import OF_IDEALS, with_error_messages
from .._base.sage_types import Reduction
from .._ideals.lazy import LazyIdeal
from .._ring.access import data, from_terms
from .._ring.upward import saved

if TYPE_CHECKING:
    from ._bitableaux import MinorPolynomial
    from ._minors import MinorAlgebra


@with_error_messages(OF_IDEALS, "minimal_associated_primes")
class DeterminantalIdeal(LazyIdeal):
    r"""
    The ideal of the minors of one size; ``M.ideal_of_minors`` makes one.

    It is spanned by the standard bitableaux whose first minor has at least that size. So
    straightening decides membership, over any ring, and lists no generators.

    EXAMPLES::

        sage: from sage_brackets.representations import MinorAlgebra
        sage: M = MinorAlgebra(ZZ, 2, 3)
        sage: I = M.ideal_of_minors(2); I
        Ideal of the minors of size 2 of Algebra of the minors of a generic 2 by 3 matrix over...
        sage: I < M.ideal_of_minors(1)
        True
        sage: I.gens(), I.gen(1), I.random_element() in I
        (((12|12), (12|13), (12|23)), (12|13), True)
    """

    def __init__(self, algebra: MinorAlgebra, size: int) -> None:
        self._order = min(size, min(algebra._size) + 1)  # there are no larger minors
        super().__init__(algebra, ())

    def __reduce__(self) -> Reduction:
        return saved("DeterminantalIdeal", self.ring(), self._order)

    def _repr_(self) -> str:
        return f"Ideal of the minors of size {self._order} of {self.ring()}"

    def _latex_(self) -> str:
        return rf"I_{{{self._order}}} \subseteq {latex(self.ring())}"

    def _find_generators(self) -> list[MinorPolynomial]:
        sides = (combinations(range(1, count + 1), self._order) for count in self.ring()._size)
        return [self.ring().minor(*minor) for minor in product(*sides)]

    def ngens(self) -> int:
        r"""
        Return the number of generators, without listing them.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(ZZ, 20, 30).ideal_of_minors(10).ngens()
            5550996791340
        """
        return prod(comb(count, self._order) for count in self.ring()._size) or 1

    def reduce(self, f: MinorPolynomial) -> MinorPolynomial:
        r"""
        Return the normal form of ``f``: its standard bitableaux that have only smaller minors.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: M = MinorAlgebra(ZZ, 2, 2)
            sage: M.ideal_of_minors(2).reduce(M(M.coordinate_matrix().permanent()))
            2*(1|1)(2|2)
        """
        algebra, f = self.ring(), self.ring()(f)
        if not self:
            return f.straighten()
        terms = data(f).normal_form().items() if self._order else ()
        # The first bracket is the largest minor, and a unit vector early in it makes it small.
        kept = {m: c for m, c in terms if not m or m[0][self._order - 1] in algebra._units}
        return from_terms(algebra, kept, straight=True)

    def __contains__(self, f: object) -> bool:
        try:
            return not self.reduce(self.ring()(f))
        except TypeError, ValueError:
            return False

    def dimension(self) -> Integer:
        r"""
        Return the Krull dimension of the algebra modulo this ideal; -1 for the unit ideal.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: MinorAlgebra(QQ, 3, 4).ideal_of_minors(2).dimension()
            6
        """
        algebra, rank = self.ring(), self._order - 1
        if rank < 0:
            return Integer(-1)
        return Integer(algebra.base_ring().krull_dimension() + rank * (sum(algebra._size) - rank))

    def is_prime(self) -> bool:
        r"""
        Return whether this ideal is prime, as it is over a domain unless it holds 1.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: [MinorAlgebra(R, 2, 2).ideal_of_minors(2).is_prime() for R in (ZZ, Zmod(4))]
            [True, False]
        """
        return bool(self._order and self.base_ring().is_integral_domain())

    def is_trivial(self) -> bool:
        r"""
        Return whether this is the zero ideal or the unit ideal.

        EXAMPLES::

            sage: from sage_brackets.representations import MinorAlgebra
            sage: [MinorAlgebra(QQ, 2, 2).ideal_of_minors(k).is_trivial() for k in range(4)]
            [True, False, False, True]
        """
        return not (self._order and self)

    def __bool__(self) -> bool:
        return self._order <= min(self.ring()._size)

    def _richcmp_(self, other: DeterminantalIdeal, op: int) -> bool:
        if not isinstance(other, DeterminantalIdeal):
            return NotImplemented
        return richcmp(other._order, self._order, op)

    def __hash__(self) -> int:
        return hash(self._order)


def generated_by(algebra: MinorAlgebra, generators: list[MinorPolynomial]) -> DeterminantalIdeal:
    """
    Return the ideal that some elements generate, if they hold each minor of one size up to a unit.

    Any other ideal gets an error. Sage compares an ideal with an element by way of this function,
    so it recognises every principal ideal that is an ideal of minors.
    """
    forms = [list(g.straighten().formal_terms()) for g in generators]
    sizes = (len(minors[0][0]) if minors else 0 for form in forms for minors, _ in form)
    ideal = DeterminantalIdeal(algebra, min(sizes, default=min(algebra._size) + 1))
    found = set()
    for form in forms:
        # By Nakayama's lemma, terms with nilpotent coefficients make no difference.
        if not algebra.is_integral_domain():
            form = [(minors, c) for minors, c in form if not c.is_nilpotent()]
        if len(form) == 1 and form[0][1].is_unit():
            found.add(form[0][0])
    # A generator is a bitableau of one minor of that size; for the unit ideal, of none.
    shape = [ideal._order] if ideal._order else []
    if ideal and sum([len(m[0]) for m in minors] == shape for minors in found) < ideal.ngens():
        raise NotImplementedError(
            "use ideal_of_minors(), or expand() to an ideal of coordinate_ring()"
        )
    return ideal
