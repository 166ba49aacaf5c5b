"""
An algebra of brackets or minors modulo an ideal. Sage's class does the arithmetic, by normal forms.

Sage's ideals of such a ring can decide next to nothing. Ours ask the ideal of the algebra that
lies above them: the sum of the defining ideal and of their own generators.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import methodcaller

from sage.misc.cachefunc import cached_method
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.ideal import Ideal_generic, Ideal_principal
from sage.rings.integer import Integer
from sage.rings.quotient_ring import QuotientRing_generic
from sage.structure.category_object import normalize_names
from sage.structure.element import RingElement
from sage.structure.richcmp import richcmp

from .._base.inherited import with_error_messages
from .._base.sage_types import Reduction, Ring
from .._fractions.general_field import GeneralFractionField
from .._ring.access import data
from .bracket_ideal import BracketIdeal
from .lazy import LazyIdeal

_Names = str | Sequence[str] | None


def quotient_ring(algebra: Ring, ideal: Ideal_generic | Iterable[object], names: _Names) -> Ring:
    """Return the algebra modulo an ideal or its generators; modulo zero, the algebra itself."""
    if not (isinstance(ideal, BracketIdeal | LazyIdeal) and ideal.ring() is algebra):
        ideal = algebra.ideal(ideal)
    return BracketQuotient(algebra, ideal, names) if ideal else algebra


class BracketQuotient(QuotientRing_generic):
    """The ring that ``quotient`` makes of an algebra of brackets or of minors."""

    def __init__(self, algebra: Ring, ideal: Ideal_generic, names: _Names) -> None:
        self._given_names = None if names is None else normalize_names(algebra.ngens(), names)
        QuotientRing_generic.__init__(self, algebra, ideal, self._given_names)

    def __reduce__(self) -> Reduction:
        make = methodcaller("quotient", self.defining_ideal(), self._given_names)
        return make, (self.cover_ring(),)

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic: that of the base field, or 1 if this is the zero ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(GF(5), 2, 4).quotient("[12]").characteristic()
            5
        """
        ideal = self.defining_ideal()
        is_zero = any(data(g).constant_term() for g in ideal.gens()) and 1 in ideal
        return Integer(1) if is_zero else self.cover_ring().characteristic()

    def krull_dimension(self) -> Integer:
        r"""
        Return the Krull dimension, which is -1 for the zero ring.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).quotient("[12]").krull_dimension()
            4
        """
        return self.defining_ideal().dimension()

    @cached_method
    def fraction_field(self) -> Ring:
        r"""
        Return Sage's field of fractions. Give it a numerator and a denominator apart.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: BracketAlgebra(QQ, 2, 4).quotient("[12]").fraction_field()("[13]", "[24][34]")
            [13]/([24][34])
        """
        return GeneralFractionField(self)

    def _ideal_class_(self, n: int = 0) -> type:
        return PrincipalIdealOfQuotient if n == 1 else IdealOfQuotient


@with_error_messages("subs substitute")
class IdealOfQuotient(Ideal_generic):
    r"""
    An ideal of a bracket algebra modulo an ideal.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 2, 4)
        sage: Q = B.quotient(B.ideal("[12]"))
        sage: J = Q.ideal(Q("[13]"))
        sage: Q("[14][23]") in J, Q("[14]") in J, J * J < J
        (True, False, True)
    """

    @lazy_attribute
    def _above(self) -> BracketIdeal:
        return self.ring().defining_ideal() + [g.lift() for g in self.gens()]

    def __reduce__(self) -> Reduction:
        return methodcaller("ideal", list(self.gens())), (self.ring(),)

    def __contains__(self, x: object) -> bool:
        try:
            element = self.ring()(x)
        except TypeError, ValueError:
            return False
        return element.lift() in self._above

    def _richcmp_(self, other: IdealOfQuotient, op: int) -> bool:
        return richcmp(self._above, other._above, op)

    def __hash__(self) -> int:
        return hash(self._above)

    def reduce(self, f: object) -> RingElement:
        r"""
        Return the normal form of ``f`` modulo this ideal.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: Q = BracketAlgebra(QQ, 2, 4).quotient("[12]")
            sage: Q.ideal(Q("[13]")).reduce(Q("[14][23] + [34]"))
            [34]
        """
        return self.ring()(self._above.reduce(self.ring()(f).lift()))

    def radical(self) -> IdealOfQuotient:
        r"""
        Return the ideal of the elements that have a power in this one.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: Q = BracketAlgebra(QQ, 2, 4).quotient("[12]^2")
            sage: Q("[12]") in Q.ideal(0).radical()
            True
        """
        return self.ring().ideal(list(map(self.ring(), self._above.radical().gens())))

    def is_prime(self) -> bool:
        r"""
        Return whether this ideal is prime.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: Q = BracketAlgebra(QQ, 2, 4).quotient("[12]")
            sage: Q.ideal(Q("[13]")).is_prime(), Q.ideal(Q("[34]")).is_prime()
            (False, True)
        """
        return self._above.is_prime()


class PrincipalIdealOfQuotient(IdealOfQuotient, Ideal_principal):
    r"""
    An ideal with one generator of a bracket algebra modulo an ideal.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: Q = BracketAlgebra(QQ, 2, 4).quotient("[12]")
        sage: Q.ideal(Q("[13]")).is_principal()
        True
    """
