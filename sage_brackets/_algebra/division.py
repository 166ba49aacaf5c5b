"""Invariant division, factors and common divisors."""

from collections.abc import Iterable
from typing import Any

from sage.rings.ideal import Ideal_generic
from sage.structure.element import Element, RingElement, coercion_model

from .._commutative import factoring
from .._commutative.images import Line
from .._commutative.reduction import divide, divides_modulo, exact_quotient
from .._commutative.scalars import is_unit, normalized
from .formal import FormalPolynomial


class Division(FormalPolynomial):
    """The methods that divide and factor."""

    def _in_one_algebra(self, *others: Any) -> list[Any]:
        """This element and the others, in the least algebra that holds them all."""
        algebra = self.parent()
        elements = [x if isinstance(x, Element) else algebra(x) for x in (self, *others)]
        common = coercion_model.common_parent(*elements)
        if not isinstance(common.zero(), Division):
            raise TypeError(f"expected bracket polynomials, not elements of {common}")
        return list(map(common, elements))

    def quo_rem(self, divisor: Any) -> tuple[Any, Any]:
        r"""
        Return the straight ``q`` and ``r`` of the division ``f == q*divisor + r``.

        The leading term of the divisor divides no term of ``r``. A straight monomial
        divides another when its columns can be taken out of the other's and what is left is
        straight. For terms, the coefficient must divide too. ``//`` and ``%`` give ``q``
        and ``r``.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: f = B[1, 3] * B[2, 4]
            sage: f.quo_rem(B[1, 4])
            ([23], [12][34])
            sage: (4 * f + 3 * B[1, 3]).quo_rem(2 * B[1, 3])
            (2*[24], 3*[13])
        """
        f, divisor = self._in_one_algebra(divisor)
        if not divisor:
            raise ZeroDivisionError("division by a bracket polynomial that is zero")
        (quotient,), remainder = divide(f, [divisor])
        return quotient, remainder

    def _floordiv_(self, divisor: Any) -> Any:
        return self.quo_rem(divisor)[0]

    def _mod_(self, divisor: Any) -> Any:
        return self.quo_rem(divisor)[1]

    def __truediv__(self, divisor: Any) -> Any:
        # Sage's own search for this action fails when it has to extend the base ring twice.
        if isinstance(divisor, RingElement) and not self.parent().has_coerce_map_from(
            divisor.parent()
        ):
            return self * ~divisor
        return super().__truediv__(divisor)

    def _div_(self, divisor: Any) -> Any:
        if not self.parent().is_integral_domain() and divisor.is_unit():
            return self * divisor.inverse_of_unit()
        return self.parent().fraction_field()(self, divisor)

    def __invert__(self) -> Any:
        return self.parent().one()._div_(self)

    def inverse_of_unit(self) -> Any:
        r"""
        Return the inverse of a unit, in the same algebra.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(Zmod(8), 2, 4)
            sage: (1 + 2 * B[1, 2]).inverse_of_unit()
            4*[12]^2 + 6*[12] + 1
        """
        if not self.is_unit():
            raise ArithmeticError("the bracket polynomial is not a unit")
        # Apart from its constant a unit is nilpotent, so the geometric series ends.
        scalar = self.parent()(~self._terms[()])
        inverse, term = self.parent().zero(), scalar
        while term:
            inverse, term = inverse + term, (term * (1 - scalar * self)).straighten()
        return inverse

    def reduce(self, divisors: Any, *, quotients: bool = False) -> Any:
        r"""
        Return the remainder by a list of divisors, or the normal form modulo an ideal.

        Each term is divided by the first divisor whose leading term divides it, as in
        :meth:`quo_rem`. With ``quotients=True`` the result is a list ``qs`` and the
        remainder ``r``, with ``f == sum(q*g for q, g in zip(qs, divisors)) + r``; for an
        ideal, the divisors are its Gröbner basis.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: f = B[1, 3] * B[2, 4] + B[2, 3]
            sage: f.reduce([B[1, 4], B[1, 2]], quotients=True)
            ([[23], [34]], [23])
            sage: f.reduce(B.ideal([B[1, 4], B[2, 3]]))
            [12][34]
        """
        if isinstance(divisors, Ideal_generic):
            if not isinstance(divisors.gen(0), Division):
                raise TypeError(f"expected an ideal of a bracket algebra, not of {divisors.ring()}")
            f = self._in_one_algebra(divisors.gen(0))[0]
            ideal = divisors if f.parent() is divisors.ring() else f.parent().ideal(divisors)
            if not quotients:
                return ideal.reduce(f)
            divisors = ideal.groebner_basis()
        elif isinstance(divisors, Element | str) or not isinstance(divisors, Iterable):
            divisors = [divisors]
        f, *divisors = self._in_one_algebra(*divisors)
        result = divide(f, divisors)
        return result if quotients else result[1]

    def divides(self, multiple: Any) -> bool:
        r"""
        Return whether ``multiple`` is this element times another.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: f = B[1, 3] * B[2, 4] - B[1, 2] * B[3, 4]
            sage: B[1, 4].divides(f), B[1, 3].divides(f), (2 * B[1, 4]).divides(f)
            (True, False, False)
        """
        divisor, multiple = self._in_one_algebra(multiple)
        if not multiple or not divisor:
            return not multiple
        algebra = divisor.parent()
        line = Line(algebra)
        small, large = line.restrict(divisor), line.restrict(multiple)
        if small is not None and large is not None and not small.divides(large):
            return False
        if exact_quotient(multiple, divisor) is not None:
            return True
        leading = divisor.leading_coefficient()
        if algebra.is_integral_domain() or is_unit(leading):
            return False
        if (answer := divides_modulo(divisor, multiple)) is not None:
            return answer
        if is_unit(divisor):
            return True
        raise NotImplementedError(
            f"cannot decide: the leading coefficient {leading} of the divisor may be no unit, "
            f"and {algebra.base_ring()} has zero divisors"
        )

    def factor(self) -> Any:
        r"""
        Return the factorization into irreducible bracket polynomials.

        The factors are straight, with leading coefficient 1 over a field and positive over
        the integers, where the primes that divide every coefficient are factors too.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 3, 6)
            sage: f = (6 * B[1, 4, 6] * (B[2, 3, 5] - B[1, 2, 3])).straighten(); f
            -6*[123][146] + 6*[135][246] - 6*[125][346] - 6*[123][456]
            sage: f.factor()
            (-1) * 2 * 3 * ([123] - [235]) * [146]
        """
        return factoring.factor(self)

    def is_irreducible(self) -> bool:
        r"""
        Return whether this element is no unit, and no product of two that are not units.

        EXAMPLES::

            sage: from sage_brackets import catalog
            sage: catalog.conic().is_irreducible(), (2 * catalog.conic()).is_irreducible()
            (True, False)
        """
        return bool(self) and sum(power for _, power in self.factor()) == 1

    def gcd(self, other: Any) -> Any:
        r"""
        Return the greatest common divisor, straight and scaled like the factors of :meth:`factor`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: f = 4 * B[1, 3] * B[2, 4] - 4 * B[1, 2] * B[3, 4]
            sage: f.gcd(6 * B[1, 4] * B[1, 2])
            2*[14]
        """
        f, g = self._in_one_algebra(other)
        return normalized(factoring.cancel(f, g)[0] if f and g else f or g)

    def lcm(self, other: Any) -> Any:
        r"""
        Return the least common multiple, straight and scaled like :meth:`gcd`.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(ZZ, 2, 4)
            sage: (4 * B[1, 2] * B[1, 3]).lcm(6 * B[1, 3] * B[3, 4])
            12*[12][13][34]
        """
        f, g = self._in_one_algebra(other)
        return normalized(f * factoring.cancel(f, g)[2] if f and g else f.parent().zero())
