"""What division needs from a base ring."""

from typing import Any

from sage.categories.fields import Fields
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial


def is_field(ring: Any) -> bool:
    """Whether ``ring`` is a field; ``Zmod(7)`` is not in the category until it is asked."""
    return ring in Fields() or (isinstance(ring, IntegerModRing_generic) and ring.is_field())


def is_unit(scalar: Any) -> bool:
    """Whether ``scalar`` is known to be a unit; some rings cannot tell."""
    try:
        return scalar.is_unit()
    except NotImplementedError:
        return False


def exact_ratio(multiple: Any, divisor: Any) -> Any | None:
    """An element that gives ``multiple`` when multiplied by ``divisor``, if there is one."""
    ring = divisor.parent()
    if divisor.is_one():
        return multiple
    if is_unit(divisor):
        return multiple * ring(~divisor)
    if isinstance(ring, IntegerModRing_generic):
        common, inverse, _ = divisor.lift().xgcd(ring.order())
        ratio = ring(multiple.lift() // common * inverse)
    else:
        try:
            ratio = ring(multiple // divisor)
        except (TypeError, ValueError, NotImplementedError, ArithmeticError):
            try:
                ratio = ring(multiple / divisor)
            except (TypeError, ValueError, NotImplementedError, ArithmeticError):
                return None
    return ratio if ratio * divisor == multiple else None


def unit_part(scalar: Any) -> Any:
    """The unit to divide by so as to make a non-zero scalar 1, positive or monic."""
    ring = scalar.parent()
    if is_unit(scalar):
        return scalar
    if ring is ZZ:
        return scalar.sign()
    if isinstance(scalar, Polynomial):
        return ring(unit_part(scalar.leading_coefficient()))
    if isinstance(scalar, MPolynomial):
        return ring(unit_part(scalar.lc()))
    return ring.one()


def normalizing_unit(f: Any) -> Any:
    """The unit that turns a non-zero bracket polynomial into the chosen one of its associates."""
    return f.base_ring()(~unit_part(f._leading_item()[1]))


def normalized(f: Any) -> Any:
    """The straight form of the chosen associate."""
    return (f._lmul_(normalizing_unit(f)) if f else f).straighten()
