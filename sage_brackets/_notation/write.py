"""A polynomial is written term by term, as plain text, LaTeX or ascii art."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from sage.misc.latex import latex
from sage.rings.complex_double import ComplexDoubleElement
from sage.rings.complex_mpfr import ComplexNumber
from sage.rings.integer import Integer
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.typeset.ascii_art import AsciiArt

from .._combinatorics.monomials import Coefficient, Monomial, Row
from .dialects import ANGLE, DELIMITED, SQUARE, Family, Notation

Items = Iterable[tuple[Monomial, Coefficient]]

_LINE_WIDTH = 78
_LABELS = re.compile(r'<[^<>]*>|\[[^\[\]]*\]|"[^"\s]*"|\\langle.*?\\rangle')
_FLOAT_EXPONENT = re.compile(r"([0-9]+)(\.[0-9]*)?e([-+]?[0-9]+)")

# The braces stop a label from forming an HTML tag or entity, or being spaced as an operator.
LATEX_ESCAPES = (
    {character: "\\" + character for character in "#$%_{}"}
    | {character: f"{{{character}}}" for character in "<>+-*=:;"}
    | {"&": r"{\&}", "\\": r"{\backslash}", "^": r"{\wedge}", "~": r"{\sim}"}
)


def text_terms(items: Items, family: Family) -> Iterator[str]:
    """Yield each term with its sign, in plain text."""
    names = list(map(str, family.labels))
    gap = "" if all(len(name) == 1 for name in names) else " "
    show = _product_printer(names, gap, "^{}", DELIMITED[family.delimiters])
    return (lead + show(monomial) for lead, monomial in signed_terms(items, as_latex=False))


def latex_terms(items: Items, family: Family, as_tableaux: bool) -> Iterator[str]:
    """Yield each term with its sign, in LaTeX, as a product of brackets or as a tableau."""
    names = list(map(latex_label, family.labels))
    marks = DELIMITED["latex" if family.delimiters == ANGLE else SQUARE]

    def tableau(monomial: Monomial) -> str:
        if not monomial:
            return ""
        body = r" \\ ".join(" & ".join(names[i] for i in row) for row in monomial)
        array = rf"\begin{{array}}{{{'c' * len(monomial[0])}}}{body}\end{{array}}"
        return rf"\left{marks.opener}{array}\right{marks.closer}"

    # A thin space would not tell 1 11 from 11 1.
    gap = r"\," if all(re.fullmatch(r".(_\{.*)?", name) for name in names) else r"\;"
    show = tableau if as_tableaux else _product_printer(names, gap, "^{{{}}}", marks)
    return (lead + show(monomial) for lead, monomial in signed_terms(items, as_latex=True))


def to_text(items: Items, family: Family) -> str:
    """Return the terms as plain text that the algebra reads back."""
    return "".join(text_terms(items, family))


def to_latex(items: Items, family: Family, as_tableaux: bool) -> str:
    """Return the terms as LaTeX that the algebra reads back."""
    return "".join(latex_terms(items, family, as_tableaux))


def wrap_latex(terms: Iterable[str]) -> str:
    """Return LaTeX terms joined into lines that fit a notebook, since MathJax breaks no line."""
    lines, width = [""], 0.0
    for term in terms:
        size = _latex_width(term)
        if width and width + size > _LINE_WIDTH:
            lines.append("")
            width = 0
        lines[-1] += term
        width += size
    text = r" \\[3pt] &".join(lines).replace("{<}", r"{\lt}")  # this goes into HTML
    return text if len(lines) == 1 else rf"\begin{{aligned}}&{text}\end{{aligned}}"


def _latex_width(term: str) -> float:
    """Return the rough width of a typeset term, in widths of a digit."""
    first_row = re.sub(r"\\begin\{array\}\{c*\}| \\\\ .*\\end\{array\}|\\end\{array\}", "", term)
    glyphs = re.sub(r"\\[A-Za-z]+|\\[,;]|[{}^_ ]", "", first_row)
    return len(glyphs) + glyphs.count("&") + len(re.findall(r"\\[,;]", first_row)) / 2 + 1


def to_ascii_art(items: Items, family: Family) -> AsciiArt:
    """Return the terms as ascii art, with each monomial as a tableau."""
    terms, labels = list(signed_terms(items)), family.labels
    opener, closer = family.delimiters[0], family.delimiters[1]
    lines = [""] * max(1, *(len(monomial) for _, monomial in terms))
    breakpoints = []
    for lead, monomial in terms:
        width = max((len(str(labels[i])) for row in monomial for i in row), default=0)
        rows = [
            opener + " ".join(str(labels[i]).rjust(width) for i in row) + closer for row in monomial
        ]
        start = len(lines[0])
        breakpoints.append(start)
        lines[0] += lead
        for height, row in enumerate(rows):
            lines[height] = lines[height].ljust(start + len(lead)) + row
    padded = [line.ljust(len(lines[0])) for line in lines]
    return AsciiArt(padded, breakpoints=breakpoints[1:], baseline=len(lines) - 1)


def latex_label(label: int | str) -> str:
    """Return a label in math mode: ``p10`` gets a subscript, and other names stay text."""
    if isinstance(label, int):
        return str(label) if label >= 0 else f"{{{label}}}"
    if match := re.fullmatch(r"([A-Za-z])([0-9]*)", label):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else label
    return rf"\mathit{{{label.translate(str.maketrans(LATEX_ESCAPES))}}}"


def latex_vector(label: int | str) -> str:
    """Return the LaTeX for a vector outside a bracket: ``p_{4}`` for the label 4."""
    return f"p_{{{label}}}" if isinstance(label, int) else latex_label(label)


def coefficient_text(coefficient: Coefficient) -> str:
    """Return a coefficient as plain text, with the last digits of a float that Sage drops."""
    text = str(coefficient) if hasattr(coefficient, "_to_system_") else repr(coefficient)
    if isinstance(coefficient, RealNumber):
        return text if coefficient.parent()(text) == coefficient else coefficient.str()
    if isinstance(coefficient, ComplexNumber):
        is_whole = all(coefficient_text(part) == repr(part) for part in coefficient)
        return text if is_whole else coefficient.str()
    return text


def _coefficient_latex(coefficient: Coefficient) -> str:
    if isinstance(
        coefficient, RealNumber | ComplexNumber | RealDoubleElement | ComplexDoubleElement
    ):
        return _FLOAT_EXPONENT.sub(_power_of_ten, coefficient_text(coefficient)).replace("*I", "i")
    return str(latex(coefficient)).strip()


def _power_of_ten(number: re.Match[str]) -> str:
    return rf"{number[1]}{number[2] or '.0'} \times 10^{{{int(number[3])}}}"


def _product_printer(
    names: list[str], gap: str, exponent: str, marks: Notation
) -> Callable[[Monomial], str]:
    @lru_cache(maxsize=2**16)
    def bracket(row: Row) -> str:
        return marks.opener + gap.join([names[i] for i in row]) + marks.closer

    def product(monomial: Monomial) -> str:
        if len(set(monomial)) == len(monomial):
            return "".join(map(bracket, monomial))
        powers = ((row, len(list(copies))) for row, copies in groupby(monomial))
        return "".join(bracket(row) + (exponent.format(k) if k > 1 else "") for row, k in powers)

    return product


def _is_sum(text: str) -> bool:
    """Return whether a text has a sign after its start, outside every group and exponent."""
    # A label may hold a parenthesis, which opens no group.
    bare = _LABELS.sub("x", text)
    return _has_loose_sign(text) or (bare != text and _has_loose_sign(bare))


def _has_loose_sign(text: str) -> bool:
    depth = 0
    for mark in re.findall(r"[(){}]|(?<!\^)(?<![0-9]e)[-+]", text[1:] if text[0] == "-" else text):
        depth += (mark in "({") - (mark in ")}")
        if depth == 0 and mark in "+-":
            return True
    return False


def sum_text(
    terms: Iterable[tuple[str, Coefficient]],
    as_latex: bool = False,
    show: Callable[[Coefficient], str] | None = None,
) -> str:
    """Return the text of a sum, given each monomial as text and its coefficient."""
    listed = list(terms)
    items = ((((0,),) if monomial else (), c) for monomial, c in listed)
    leads = (lead for lead, _ in signed_terms(items, as_latex, show))
    return "".join(lead + term[0] for lead, term in zip(leads, listed, strict=False)) or "0"


def signed_terms(
    items: Items, as_latex: bool = False, show: Callable[[Coefficient], str] | None = None
) -> Iterator[tuple[str, Monomial]]:
    """Yield pairs of a prefix, such as ``" - 2*"``, and a monomial. No items give ``("0", ())``."""
    show = show or (_coefficient_latex if as_latex else coefficient_text)
    parentheses, times = (r"\left({}\right)", r"\,") if as_latex else ("({})", "*")
    signs = ("", "-")
    for monomial, coefficient in items:
        if type(coefficient) is Integer:
            text = str(coefficient)
        elif _is_sum(text := show(coefficient)) and (monomial or signs[0]):
            text = parentheses.format(text)
        negative = text.startswith("-")
        text = text.removeprefix("-").lstrip()
        if monomial:
            is_bracket = text.endswith(">") and "/" not in text
            text = "" if text == "1" else text if is_bracket else text + times
        yield signs[negative] + text, monomial
        signs = (" + ", " - ")
    if not signs[0]:
        yield "0", ()
