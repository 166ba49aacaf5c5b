"""
A coefficient is converted to a SymPy expression with no loss of exactness.

Sage's own conversion is used where it is exact. It turns algebraic numbers into floats, and does
not know brackets, so coefficients that can hold those are taken apart.
"""

from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.qqbar import AA, QQbar
from sage.structure.element import Expression
from sage.symbolic.constants import log2
from sage.symbolic.ring import SR

from ..._combinatorics.monomials import Coefficient
from .. import write
from .coefficient_text import describe, has_foreign_parts, named_terms, radicals
from .renaming import Naming


def sympy_coefficient(c: Coefficient, naming: Naming) -> Any:
    """Return a coefficient as a SymPy expression, with a separate symbol for each variable."""
    from sympy import Add, Mul, Symbol, sympify  # slow to import

    if hasattr(c, "_to_sympy_"):
        return c._to_sympy_(naming)
    ring = c.parent()
    if ring.characteristic() and hasattr(c, "lift_centered"):
        return sympify(int(c.lift()))
    if ring in (AA, QQbar):
        return sympy_coefficient(radicals(c, naming), naming)
    if isinstance(c, Expression) or not has_foreign_parts(ring):
        return _converted(c, naming)
    if isinstance(c, FractionFieldElement):
        return sympy_coefficient(c.numerator(), naming) / sympy_coefficient(c.denominator(), naming)
    return Add(
        *(
            sympy_coefficient(scalar, naming)
            * Mul(*(Symbol(naming.variable(name)) ** int(k) for name, k in powers))
            for scalar, powers in named_terms(c, naming)
        )
    )


def _converted(c: Coefficient, naming: Naming) -> Any:
    from sympy import Symbol, SympifyError, sympify

    text = write.coefficient_text(c)
    if "?" in text or "+/-" in text:
        raise naming.refusal(describe(c), "it is printed as an interval")
    if isinstance(c, Expression) and "log2" in text:  # a constant that Sage would give as a float
        c = c.subs({SR(log2): SR(2).log()})
    try:
        result = sympify((c if hasattr(c, "_sympy_") else SR(c))._sympy_(), strict=True)
    except TypeError, NotImplementedError, SympifyError:
        raise TypeError(f"SymPy has no counterpart of the elements of {c.parent()}") from None
    kind = "symbol" if isinstance(c, Expression) else "generator"
    words = {symbol: naming.variable(symbol.name, kind) for symbol in result.free_symbols}
    return result.xreplace({s: Symbol(word) for s, word in words.items() if word != s.name})
