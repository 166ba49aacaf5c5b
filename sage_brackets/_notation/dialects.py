"""A notation is one way to write a bracket. Reading and writing share this table of them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol, runtime_checkable

from .._base.sage_types import Ring, Scalar
from .._combinatorics.monomials import Monomial
from .labels import Label

SQUARE, ANGLE = "[]", "<>"
#: The brackets of the classical books, and the odd dual brackets. These are read only on request.
ROUND, CURLY = "()", "{}"
#: In an algebra with two families of brackets, these heads tell them apart.
FAMILY_HEADS = {ANGLE: "ab", SQUARE: "sb"}


class Notation(NamedTuple):
    """A notation has the opener and closer that we write, and the pattern that we read."""

    opener: str
    closer: str
    pattern: str  # its one group is the labels
    needs_comma: bool = False  # or it could be a product


_ANGLED = r"[^<>⟨⟩\u2329\u232a〈〉\[\]]*"
DELIMITED = {
    SQUARE: Notation("[", "]", r"\[([^\[\]]*)\]"),
    ANGLE: Notation("<", ">", rf"[<⟨\u2329〈]({_ANGLED})[>⟩\u232a〉]"),
    "latex": Notation(r"\langle ", r"\rangle", r"\\langle((?:(?!\\[lr]angle)[^\[\]])*)\\rangle"),
}
#: What may follow a head. The first that matches is taken.
INDEXED = {
    "oscar": Notation("[[", "]]", r"\[\s*\[([^\[\]]*)\]\s*\]"),
    "mathematica": Notation("[", "]", r"\[([^\[\]]*)\]", needs_comma=True),
    "python": Notation("(", ")", r"(?:\\left)?\(((?:\"[^\"\s]*\"|[^()\"])*)\)", needs_comma=True),
    "macaulay2": Notation("_(", ")", r"_\(((?:\"[^\"\s]*\"|[^()\"])*)\)"),
    "latex": Notation("_{", "}", r"_\{((?:[^{}]|\{[^{}]*\})*)\}"),
    "singular": Notation("_", "", r"_([A-Za-z0-9]+(?:_[A-Za-z0-9]+)*)"),
    "unicode": Notation("", "", r"([₀-₉]+)"),
}
#: The head that we write in each system's notation.
HEADS = {"macaulay2": "p", "mathematica": "ab", "singular": "p"}

HEAD = r"\\(?:math[a-z]{2,3}|operatorname|text)\{[A-Za-z]+\}|\\?[A-Za-zΑ-Ωα-ω][A-Za-z0-9]*"
_POWER = r"(?:\^(-?[0-9]+)|\^\{(-?[0-9]+)\}|(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
_HEADED = re.compile(f"({HEAD}){_POWER}(?:{'|'.join(s.pattern for s in INDEXED.values())})")
FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TO_PLAIN_LABELS = {
    "singular": str.maketrans("_", " "),
    "unicode": str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"),
}
_FORMS = list(INDEXED.items())
_DET = r"(?:\\det|det|\\(?:mathrm|operatorname|text)\{det\})"
#: What may stand before and after a matrix with indices.
_DETERMINANTS = [
    (name, re.compile(opener), re.compile(closer))
    for name, opener, closer in (
        ("det", rf"{_DET}\s*(?:\\left)?\(\s*", r"\s*(?:\\right)?\)"),
        ("det", rf"{_DET}(?: |\\,)+", ""),
        ("|", r"(?:\\left)?\|\s*", r"\s*(?:\\right)?\|"),
    )
]
_NUMBERED = re.compile(r"([A-Za-z]+)([0-9]+)(?!\w)")


class Headed(NamedTuple):
    """This is a name (the *head*) with indices, such as ``p_{12}``, which may be a bracket."""

    head: str
    content: str
    power: str | None  # between the head and the indices
    end: int
    could_be_product: bool
    determinant: str = ""  # "det" or "|", if the head names a matrix


def headed_at(text: str, start: int) -> Headed | None:
    """Return the head with indices at ``text[start:]``, or ``None`` if there is none."""
    if not (match := _HEADED.match(text, start)):
        return None
    assert match.lastindex is not None
    # Four groups hold the head and its power. Then comes one group for each notation.
    (name, form), content = _FORMS[match.lastindex - 5], match[match.lastindex]
    power = match[2] or match[3] or match[4]
    power = power and power.translate(FROM_SUPERSCRIPT)
    labels = content.translate(_TO_PLAIN_LABELS.get(name, {}))
    return Headed(match[1], labels, power, match.end(), form.needs_comma and "," not in content)


def determinant_at(text: str, start: int) -> Headed | None:
    """Return the determinant at ``text[start:]``, such as ``det X_{12}``, or ``None``."""
    for name, opener, closer in _DETERMINANTS:
        if not (opened := opener.match(text, start)):
            continue
        matrix = headed_at(text, opened.end())
        if not matrix and (numbered := _NUMBERED.match(text, opened.end())):
            matrix = Headed(numbered[1], numbered[2], None, numbered.end(), False)
        if matrix and not matrix.power and (closed := closer.match(text, matrix.end)):
            return matrix._replace(end=closed.end(), could_be_product=False, determinant=name)
    return None


class Family(NamedTuple):
    """A family is the set of brackets of one algebra: their size, labels and delimiters."""

    dimension: int
    labels: Sequence[Label]
    delimiters: str = SQUARE

    def arguments(self) -> tuple[object, ...]:
        """Return the fields to save. Square delimiters are left out, as in the first release."""
        return self[: 2 + (self.delimiters != SQUARE)]


@runtime_checkable
class HasBrackets(Protocol):
    """This recognises a bracket algebra, whose class cannot be imported from this layer."""

    def _bracket_family_(self) -> Family: ...


class Symbols(Protocol):
    """A reader of its own for what stands in the place of brackets, such as spinor chains."""

    #: Matches one symbol, with no group. It is tried before every other token.
    pattern: str

    def read(self, text: str) -> tuple[Monomial, int]:
        """Return the factors that a token stands for, which must be sortable, and their sign."""

    def is_lookalike(self, name: str) -> bool:
        """Return whether a name that is no symbol may have been meant for one."""


def tower(ring: Ring) -> Iterator[Ring]:
    """Yield ``ring``, then the ring that it is built on, and so on down."""
    yield ring
    if isinstance(ring.base(), HasBrackets) and ring.base() is not ring.base_ring():  # fractions
        yield from tower(ring.base())
    elif ring.base_ring() not in (None, ring):
        yield from tower(ring.base_ring())


def own_generators(ring: Ring) -> Sequence[Scalar]:
    """Return the generators of one ring of a tower, or nothing if they are brackets."""
    if isinstance(ring, HasBrackets) or (isinstance(ring.base(), HasBrackets) and ring.is_field()):
        return ()
    try:
        return ring.gens()[: ring.ngens()]
    except ArithmeticError, AttributeError, RuntimeError, TypeError, ValueError:  # no finite list
        return ()


def algebras_in(ring: Ring) -> list[Ring]:
    """Return the bracket algebras in the tower of ``ring``."""
    return [level for level in tower(ring) if isinstance(level, HasBrackets)]
