"""How an element shows at a prompt, in a notebook and as text."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from sage.misc.html import html
from sage.misc.latex import LatexExpr

from .._combinatorics.monomials import Coefficient, Monomial
from .._notation import printing
from . import terms as arithmetic
from .formal import FormalPolynomial
from .options import options

_PREVIEW_TERMS = 20


class Display(FormalPolynomial):
    """The printing methods. A prompt or notebook cuts a long element short; others never do."""

    def _preview(self) -> tuple[Iterator[tuple[Monomial, Coefficient]], str]:
        """The terms that a prompt shows, and what stands for the others."""
        items, most = arithmetic.in_order(self._terms), options.display_terms()
        if len(self._terms) <= most:
            return items, ""
        return islice(items, min(most, _PREVIEW_TERMS)), f" + ... ({len(self._terms)} terms)"

    def _repr_(self) -> str:
        items, rest = self._preview()
        return printing.to_text(items, self.parent().labels()) + rest

    def __str__(self) -> str:
        return printing.to_text(arithmetic.in_order(self._terms), self.parent().labels())

    def _latex_(self) -> str:
        items = arithmetic.in_order(self._terms)
        return printing.to_latex(items, self.parent().labels(), options.latex() == "tableaux")

    def _html_(self) -> Any:
        """What ``show`` and ``%display latex`` typeset."""
        items, rest = self._preview()
        terms = printing.latex_terms(items, self.parent().labels(), options.latex() == "tableaux")
        count = [rf" + \cdots \quad \text{{({len(self._terms)} terms)}}"] if rest else []
        return html(LatexExpr(printing.wrap_latex(chain(terms, count))), strict=True)

    def _ascii_art_(self) -> Any:
        items, rest = self._preview()
        art = printing.to_ascii_art(items, self.parent().labels())
        return art + type(art)([rest], breakpoints=[0]) if rest else art
