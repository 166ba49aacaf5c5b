"""The element class, and equality in the quotient."""

from __future__ import annotations

from typing import Any

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.rational_field import QQ
from sage.structure.richcmp import op_EQ, op_NE

from .coefficients import StraightCoefficients
from .display import Display
from .division import Division
from .evaluation import fingerprint
from .tracing import Tracing
from .vectors import FunctionOfVectors


class BracketPolynomial(StraightCoefficients, FunctionOfVectors, Division, Tracing, Display):
    r"""
    An element of a :class:`~sage_brackets.BracketAlgebra`.

    It remembers how it was written: arithmetic sorts rows and collects terms, but does
    not straighten. Printing, :meth:`formal_terms`, :meth:`number_of_terms`,
    :meth:`is_straight` and traces see that form. Everything else depends only on the
    element of the algebra.

    EXAMPLES::

        sage: from sage_brackets import BracketAlgebra
        sage: B = BracketAlgebra(QQ, 2, 4)
        sage: f = B[4, 1] * B[2, 3]; f
        -[14][23]
        sage: g = B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4]
        sage: f == g, hash(f) == hash(g), bool(f - g)
        (True, True, False)
    """

    @lazy_attribute
    def _fingerprint(self) -> Any:
        return fingerprint(self.parent(), self._terms)

    def __bool__(self) -> bool:
        if len(self._terms) <= 1:
            return bool(self._terms)
        # Either of these proves that it is not zero; only straightening proves that it is.
        if not self._is_cheap_to_straighten() and (
            self._evident_leading_item() or self._fingerprint
        ):
            return True
        return bool(self._normal_form())

    def is_zero(self) -> bool:
        r"""
        Return whether this element is zero in the algebra.

        EXAMPLES::

            sage: from sage_brackets import BracketAlgebra
            sage: B = BracketAlgebra(QQ, 2, 4)
            sage: (B[1, 2] * B[3, 4] - B[1, 3] * B[2, 4] + B[1, 4] * B[2, 3]).is_zero()
            True
        """
        return not self

    def _richcmp_(self, other: BracketPolynomial, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        if self._is_cheap_to_straighten() and other._is_cheap_to_straighten():
            equal = self._normal_form() == other._normal_form()
        else:
            equal = not self._sub_(other)
        return equal == (op == op_EQ)

    def __hash__(self) -> int:
        value = self._fingerprint
        if value is None:
            constant = self._constant()
            return hash(self.leading_support() if constant is None else constant)
        if value.parent() is self.base_ring():
            return hash(value)
        return hash(value[0] if value.is_constant() else tuple(value))

    def _as_scalar(self, ring: Any) -> Any:
        constant = self._constant()
        if constant is None:
            raise TypeError(f"cannot convert a bracket polynomial that is not constant to {ring}")
        return ring(constant)

    _integer_ = _as_scalar

    def __int__(self) -> int:
        return self._as_scalar(int)

    def _rational_(self) -> Any:
        return self._as_scalar(QQ)
