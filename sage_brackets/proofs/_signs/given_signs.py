"""The signs of brackets as users give them: as text, a line of a catalogue, a list or a dict."""

import re
from collections.abc import Iterable, Mapping
from itertools import combinations

from ..._combinatorics.monomials import Row, normalize
from ..._ring.access import from_rows, labelling, terms_of
from ..._ring.element import BracketPolynomial
from ..._ring.labelling import RowLike
from ..._ring.parent import BracketAlgebra

Sign = int | None  # None is unknown
SignsLike = str | Iterable[Sign | str] | Mapping[RowLike, Sign | str]

ORDERS = ("lex", "revlex")
_SIGNS: dict[object, Sign] = {
    "+": 1,
    "-": -1,
    "−": -1,
    "0": 0,
    "?": None,
    1: 1,
    -1: -1,
    0: 0,
    None: None,
}
_NAME = re.compile(r"([A-Za-z]+) *\(([0-9, ]+)\)\s*=")  # such as "IC(6,3, 1) ="


def rows_in(order: str, algebra: BracketAlgebra) -> list[Row]:
    """Return the rows of all brackets in one of the ``ORDERS``."""
    rows = combinations(range(len(algebra.labels())), int(algebra.dimension()))
    return sorted(rows, key=lambda row: row[::-1]) if order == "revlex" else list(rows)


def read_signs(
    algebra: BracketAlgebra, signs: SignsLike, order: str | None
) -> tuple[list[Sign], str]:
    """Return a sign for each bracket, and the order that they are in."""
    if isinstance(signs, Mapping):
        found = _by_rows(algebra, signs)
        return [found[row] for row in rows_in(order or "lex", algebra)], order or "lex"
    if not isinstance(signs, Iterable):
        raise TypeError(
            f"the signs must be text, a list, a dict or a simplicial complex, not {signs!r}"
        )
    if isinstance(signs, str):
        if _NAME.search(signs):
            if order == "lex":
                raise ValueError("a line of the catalogue is in revlex order, not in lex order")
            signs, order = _after_name(algebra, signs), "revlex"
        signs = "".join(signs.split())
    listed = list(map(_sign, signs))
    if len(listed) != algebra.ngens():
        raise ValueError(f"there are {algebra.ngens()} brackets, but {len(listed)} signs")
    return listed, order or "lex"


def _after_name(algebra: BracketAlgebra, text: str) -> str:
    """Return the signs in a line of Finschi's catalogue. The table's head may be above it."""
    head, kind, numbers, signs, *more = _NAME.split(text)
    if more:
        raise ValueError(
            f"there are {len(more) // 3 + 1} lines of the catalogue; give one at a time"
        )
    shape = [str(len(algebra.labels())), str(algebra.dimension())]
    if kind == "IC" and numbers.replace(" ", "").split(",")[:2] != shape:
        raise ValueError(
            f"IC({numbers}) does not fit an algebra of {shape[0]} vectors in dimension {shape[1]}"
        )
    digits = zip(*rows_in("revlex", algebra), strict=True)
    if head.split() not in ([], ["".join(str(v + 1) for v in line) for line in digits]):
        raise ValueError("only the head of the table, in revlex order, may stand before a line")
    return signs


def _sign(value: object) -> Sign:
    try:
        return _SIGNS[value]
    except KeyError, TypeError:
        raise ValueError(f"a sign must be +, -, 0 or ?, or 1 or -1, not {value!r}") from None


def _by_rows(algebra: BracketAlgebra, signs: Mapping[RowLike, Sign | str]) -> dict[Row, Sign]:
    found: dict[Row, Sign] = {}
    for key, value in signs.items():
        if isinstance(key, BracketPolynomial):
            terms = list(terms_of(algebra(key)).items())
            if len(terms) != 1 or len(terms[0][0]) != 1 or terms[0][1] not in (1, -1):
                raise ValueError(f"{key!r} is not a bracket")
            (row,), parity = terms[0][0], 1 if terms[0][1] == 1 else -1
        else:
            (row,), parity = normalize([labelling(algebra).row(key)])
        sign = _sign(value)
        if not parity:
            if sign:
                raise ValueError(f"the bracket of {key!r} repeats a vector, so its sign is 0")
        elif sign is None:
            found.setdefault(row, None)
        elif found.get(row) in (None, parity * sign):
            found[row] = parity * sign
        else:
            raise ValueError(f"{from_rows(algebra, [row])} is given two different signs")
    if missing := next((row for row in rows_in("lex", algebra) if row not in found), None):
        raise ValueError(f"{from_rows(algebra, [missing])} has no sign; give '?' if it is unknown")
    return found
