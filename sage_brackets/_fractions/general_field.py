"""Sage's general field of fractions, made safe for text. Minors and quotient rings use it."""

import re

from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement

from .._base.sage_types import Ring

_PRODUCT = re.compile(r"[])>0-9][(\[<]")  # where one bracket or minor follows another


class _Fraction(FractionFieldElement):
    def _repr_(self) -> str:
        # Sage knows a product only by its *, and would print a/(b c) as a/b c.
        text, below = super()._repr_(), str(self.denominator())
        if _PRODUCT.search(below) and text.endswith(f"/{below}"):
            return f"{text.removesuffix(below)}({below})"
        return text


class GeneralFractionField(FractionField_generic):
    """The ring reads the text of a numerator or a denominator, which Sage would evaluate."""

    Element = _Fraction

    def __init__(self, ring: Ring) -> None:
        if not ring.is_integral_domain():
            raise TypeError(f"only an integral domain has fractions, and {ring} is none")
        FractionField_generic.__init__(self, ring, element_class=_Fraction)
        self._element_class = self.element_class

    def _element_constructor_(self, x: object, y: object = None, coerce: bool = True) -> _Fraction:
        return super()._element_constructor_(self._read(x), self._read(y), coerce)

    def _read(self, x: object) -> object:
        if isinstance(x, list | tuple) and len(x) == 1:  # Sage takes the one item
            return self._read(x[0])
        return self.ring()(x) if isinstance(x, str) else x
