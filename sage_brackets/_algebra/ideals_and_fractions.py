"""The ideals and the field of fractions of a bracket algebra."""

from collections.abc import Iterable
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.ideal import Ideal_generic
from sage.structure.element import Element

from .._commutative.fractions import BracketFractionField
from .._commutative.ideal import BracketIdeal


class IdealsAndFractions:
    """The methods of the parent that build on division."""

    def ideal(self, *generators: Any, coerce: bool = True) -> Any:
        r"""
        Return the ideal with these generators, given in a list or one by one.

        The base ring must be a field.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 3, 5)
            sage: I = B.ideal([B[1, 2, 3], B[1, 2, 4]])
            sage: B[1, 2, 5] * B[1, 3, 4] in I, B[1, 3, 4] in I
            (True, False)
        """
        if len(generators) == 1:
            (only,) = generators
            if isinstance(only, Ideal_generic):
                generators = tuple(only.gens())
            elif isinstance(only, Iterable) and not isinstance(only, Element | str):
                generators = tuple(only)
        return BracketIdeal(self, generators)

    def _ideal_class_(self, n: int = 0) -> type:
        return BracketIdeal

    @cached_method
    def fraction_field(self: Any) -> Any:
        r"""
        Return the field of quotients of bracket polynomials.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] / B[3, 4]).parent() is B.fraction_field()
            True
        """
        if not self.is_integral_domain():
            raise TypeError(f"no fraction field: {self.base_ring()} is not an integral domain")
        return BracketFractionField(self)
