"""Bracket polynomials as plain text, LaTeX and ascii art."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from sage.misc.latex import latex
from sage.typeset.ascii_art import AsciiArt

from .._combinatorics.monomials import Coefficient, Monomial, Row

_Items = Iterable[tuple[Monomial, Coefficient]]
_Labels = Sequence[int | str]

# The braces stop a label from forming an HTML tag or entity, or being spaced as an operator.
LATEX_ESCAPES = (
    {character: "\\" + character for character in "#$%_{}"}
    | {character: f"{{{character}}}" for character in "<>+-*=:;"}
    | {"&": r"{\&}", "\\": r"{\backslash}", "^": r"{\wedge}", "~": r"{\sim}"}
)


def to_text(items: _Items, labels: _Labels) -> str:
    """Plain text that the algebra reads back."""
    names = list(map(str, labels))
    gap = "" if all(len(name) == 1 for name in names) else " "

    def monomial_text(monomial: Monomial) -> str:
        return "".join(
            "[" + gap.join(names[i] for i in row) + "]" + (f"^{power}" if power > 1 else "")
            for row, power in _powers(monomial)
        )

    terms = _signed_terms(items, repr, "({})", "*")
    return "".join(lead + monomial_text(monomial) for lead, monomial in terms) or "0"


def to_latex(items: _Items, labels: _Labels, as_tableaux: bool) -> str:
    """LaTeX, with each monomial as a product of brackets or as a tableau."""
    names = list(map(latex_label, labels))

    def brackets(monomial: Monomial) -> str:
        return "".join(
            "[" + r"\,".join(names[i] for i in row) + "]" + (f"^{{{power}}}" if power > 1 else "")
            for row, power in _powers(monomial)
        )

    def tableau(monomial: Monomial) -> str:
        if not monomial:
            return ""
        body = r" \\ ".join(" & ".join(names[i] for i in row) for row in monomial)
        return rf"\left[\begin{{array}}{{{'c' * len(monomial[0])}}}{body}\end{{array}}\right]"

    show = tableau if as_tableaux else brackets
    terms = _signed_terms(items, lambda c: str(latex(c)), r"\left({}\right)", r"\,")
    return "".join(lead + show(monomial) for lead, monomial in terms) or "0"


def to_ascii_art(items: _Items, labels: _Labels) -> Any:
    """Ascii art, with each monomial as a tableau."""
    terms = list(_signed_terms(items, repr, "({})", "*")) or [("0", ())]
    lines = [""] * max(1, *(len(monomial) for _, monomial in terms))
    breakpoints = []
    for lead, monomial in terms:
        width = max((len(str(labels[i])) for row in monomial for i in row), default=0)
        rows = ["[" + " ".join(str(labels[i]).rjust(width) for i in row) + "]" for row in monomial]
        start = len(lines[0])
        breakpoints.append(start)
        lines[0] += lead
        for height, row in enumerate(rows):
            lines[height] = lines[height].ljust(start + len(lead)) + row
    padded = [line.ljust(len(lines[0])) for line in lines]
    return AsciiArt(padded, breakpoints=breakpoints[1:], baseline=len(lines) - 1)


def latex_label(label: int | str) -> str:
    """A label in math mode: ``p10`` gets a subscript, and anything else stays text."""
    if isinstance(label, int):
        return str(label) if label >= 0 else f"{{{label}}}"
    if match := re.fullmatch(r"([A-Za-z])([0-9]*)", label):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else label
    return rf"\mathit{{{label.translate(str.maketrans(LATEX_ESCAPES))}}}"


def _powers(monomial: Monomial) -> Iterator[tuple[Row, int]]:
    return ((row, len(list(copies))) for row, copies in groupby(monomial))


def _signed_terms(
    items: _Items, show: Callable[[Coefficient], str], parentheses: str, times: str
) -> Iterator[tuple[str, Monomial]]:
    """Each monomial, with the sign and coefficient that are written before it."""
    for index, (monomial, coefficient) in enumerate(items):
        text = show(coefficient)
        if re.search(r"[-+]", text[1:]) and (monomial or index):
            text = parentheses.format(text)
        negative = text.startswith("-")
        text = text.removeprefix("-").lstrip()
        if monomial:
            text = "" if text == "1" else text + times
        signs = (" + ", " - ") if index else ("", "-")
        yield signs[negative] + text, monomial
