"""The content of a plain bracket is cut into words, which are matched with the labels."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..._combinatorics.monomials import Row
from ..dialects import ANGLE, SQUARE
from ..labels import Label, describe_labels
from ..messages import quote
from ..runs import Cutter, split_run
from ..write import LATEX_ESCAPES
from .layout import AROUND_LABELS, BETWEEN_LABELS, INVISIBLE, ROW_END
from .tokens import ACCENTS, MINUS_SIGNS


class Word(NamedTuple):
    """A word is a label as written, such as ``a_{10}``, or plain text that may hold several."""

    stem: str
    subscript: str = ""
    is_plain: bool = False
    is_macro: bool = False


_UNESCAPED = {escape: character for character, escape in LATEX_ESCAPES.items()}
_ESCAPE = "|".join(map(re.escape, _UNESCAPED))
_INDEX = r"(?:_\{\s*(?P<braced>\w+)\s*\}|_(?P<bare>[0-9]+|[A-Za-z])|(?P<low>[₀-₉]+))"
_PIECE = re.compile(
    rf"(?P<row_end>{ROW_END})"
    rf"|\\mathit\{{(?P<escaped>(?:{_ESCAPE}|[^\\{{}}_\s])+)\}}(?!_)"
    r"|\{(?P<grouped>-?[0-9]+)\}"
    rf"|(?P<gap>{BETWEEN_LABELS})"
    rf"|(?P<layout>{AROUND_LABELS})"
    rf"|(?P<quoted>\"[^\"\s]+\"|'[^'\s]+'|:\w+)"
    rf"|(?P<stem>\\[A-Za-z]+|\\[0-9]|[^\W\d_](?=\}}?[_₀-₉]))(?:\}}?{_INDEX})?(?P<primes>'*)"
    rf"|(?P<plain>(?:(?![^\W\d_]\}}?[_₀-₉])[^\s,&~\\${{}}{INVISIBLE}])+|.)"
)
ACCENTED = re.compile(
    rf"\\(?P<accent>{'|'.join(ACCENTS)})(?![A-Za-z]) *(?P<brace>\{{)? *"
    r"(?P<base>\\[A-Za-z]+|(?(brace)[^\W_]+|[^\W_]))"
    r"(?P<index>(?(brace)(?:_(?:\{\w+\}|\w+))? *\})(?:_(?:\{\w+\}|[0-9]+|[A-Za-z]))?)"
)
BAR = re.compile(r"\||\\(?:mid|vert)(?![A-Za-z])")
_WHOLE_LABEL = re.compile(rf'"[^"\s]+"|\\mathit\{{(?:{_ESCAPE}|[^\\{{}}_\s])+\}}')
_DELIMITERS = [
    (SQUARE, r"\begin{bmatrix}", r"\end{bmatrix}"),
    (ANGLE, r"\langle", r"\rangle"),
    (ANGLE, r"\<", r"\>"),
]
_TO_ASCII = str.maketrans("₀₁₂₃₄₅₆₇₈₉" + MINUS_SIGNS, "0123456789" + "-" * len(MINUS_SIGNS))


def delimited(bracket: str) -> tuple[str, int, int]:
    """Return the notation of a bracket token, and where its content starts and ends."""
    if bracket.startswith("["):  # Macaulay2 may add the name of the ring
        return SQUARE, 1, bracket.rindex("]")
    for kind, opener, closer in _DELIMITERS:
        if bracket.startswith(opener):
            if not bracket.endswith(closer):
                raise ValueError(f"{opener} is never closed")
            return kind, len(opener), len(bracket) - len(closer)
    return ANGLE, 1, len(bracket) - 1


def written_rows(content: str) -> Iterator[tuple[list[Word], bool]]:
    """Yield the words of each non-empty row, and whether anything separates them."""
    words: list[Word] = []
    is_spaced = after_gap = False
    for piece in _PIECE.finditer(ACCENTED.sub(_accented_label, content) + r" \\"):
        if piece["row_end"]:
            if words:
                yield words, is_spaced
            words, is_spaced = [], False
        elif piece["gap"]:
            after_gap = True
        elif not piece["layout"]:
            is_spaced |= after_gap and bool(words)
            after_gap = False
            words.append(_word(piece))


def _sides_of_bars(content: str) -> list[str]:
    """Return ``content`` split at each vertical bar that is no part of a label."""
    masked = _WHOLE_LABEL.sub(lambda label: "a" * len(label[0]), content)
    cuts = [0, *(place for bar in BAR.finditer(masked) for place in bar.span()), len(content)]
    return [content[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]


def _accented_label(match: re.Match[str]) -> str:
    r"""Return the quoted label ``"ā1"`` for a match of ``\bar{a}_1``."""
    base = greek_letter(match["base"][1:]) if match["base"][0] == "\\" else match["base"]
    index = re.sub("[_{} ]", "", match["index"])
    return '"' + unicodedata.normalize("NFC", base + ACCENTS[match["accent"]]) + index + '"'


def _word(piece: re.Match[str]) -> Word:
    if piece["escaped"]:
        return Word(re.sub(_ESCAPE, lambda escape: _UNESCAPED[escape[0]], piece["escaped"]))
    if piece["grouped"]:
        return Word(piece["grouped"])
    if quoted := piece["quoted"]:
        return Word(quoted[1:] if quoted[0] == ":" else quoted[1:-1])
    if piece["plain"]:
        return Word(piece["plain"].translate(_TO_ASCII), is_plain=True)
    stem = piece["stem"].removeprefix("\\")
    index = (piece["braced"] or piece["bare"] or piece["low"] or "").translate(_TO_ASCII)
    if index:
        return Word(stem, index + piece["primes"], is_macro=stem != piece["stem"])
    return Word(stem + piece["primes"], is_macro=True)


class BracketReader:
    """This turns brackets into rows of positions. A dimension of 0 means that it is unknown."""

    def __init__(self, dimension: int, labels: Sequence[Label], has_slashes: bool = False) -> None:
        self._positions = {str(label): position for position, label in enumerate(labels)}
        self._cutter = Cutter(self._positions)
        self._has_long_labels = any(len(name) > 1 for name in self._positions)
        self._dimension, self._has_slashes = dimension, has_slashes
        self._dropped_stem: str | None = None

    def can_read(self, content: str) -> bool:
        """Return whether the content of a bracket is rows of labels."""
        if not self._dimension:
            names = content.replace(",", " ").split()
            return all(name in self._positions for name in names) or bool(self.vectors(content))
        stem = self._dropped_stem
        try:
            return bool(self.rows(content, content))
        except ValueError:
            return False
        finally:
            self._dropped_stem = stem

    def vectors(self, text: str) -> Row | None:
        """Return the positions of the labels in ``text``, or ``None`` if it holds anything else."""
        words = [word for row, _ in written_rows(text) for word in row]
        try:
            return tuple(self._position(word, text) for word in words) or None
        except ValueError:
            return None

    def rows(self, content: str, bracket: str) -> list[Row]:
        """Return the unsorted rows of positions in ``content``. Errors quote ``bracket``."""
        # A label may look like LaTeX, so its exact text comes first.
        for names in (content.replace(",", " ").split(), content):
            if len(names) == self._dimension and all(name in self._positions for name in names):
                return [tuple(self._positions[name] for name in names)]
        if self._has_slashes and "/" in content and r"\mathit" not in content:
            parts = content.split(" / " if " / " in content else "/")
            return [row for part in parts for row in self.rows(part, bracket)]
        if len(sides := _sides_of_bars(content)) == 2:
            with suppress(ValueError):
                return self.rows(" ".join(sides), bracket)
            return self.rows("".join(side.strip() for side in sides), bracket)
        rows = [self._row(*row, bracket) for row in written_rows(content)]
        if not rows:
            raise ValueError("the bracket is empty")
        return rows

    def _row(self, words: list[Word], is_spaced: bool, bracket: str) -> Row:
        if not is_spaced and len(words) < self._dimension:
            if len(words) == 1 and words[0].is_plain and (row := self._cut(words[0].stem, bracket)):
                return row
            words = [part for word in words for part in self._likely_parts(word)]
        row = tuple(self._position(word, bracket) for word in words)
        if len(row) != self._dimension:
            raise ValueError(
                f"a bracket needs {self._dimension} labels, the dimension, but "
                f"{quote(bracket)} has {len(row)}"
            )
        return row

    def _cut(self, run: str, bracket: str) -> Row | None:
        """Return the one way to cut ``run`` into a full row, or ``None``. Two ways are an error."""
        readings = self._cutter.ways(run, self._dimension)
        if len(readings) > 1:
            first, second = map(" ".join, sorted(readings, key=lambda names: list(map(len, names))))
            raise ValueError(
                f"{quote(bracket)} is ambiguous: it could be [{first}] or [{second}]; "
                "put spaces between the labels"
            )
        return tuple(self._positions[name] for name in readings[0]) if readings else None

    def _likely_parts(self, word: Word) -> list[Word]:
        if not word.is_plain:
            return [word]
        return list(map(Word, split_run(word.stem) if self._has_long_labels else word.stem))

    def _position(self, word: Word, bracket: str) -> int:
        stems = [word.stem, greek_letter(word.stem)] if word.is_macro else [word.stem]
        for stem in stems:
            for name in (
                stem + word.subscript,
                f"{stem}_{word.subscript}" if word.subscript else stem,
            ):
                if name in self._positions:
                    return self._positions[name]
        # The vector a_4 is the label 4, but b_4 cannot then be that label too.
        if word.subscript in self._positions:
            if self._dropped_stem not in (None, word.stem):
                raise ValueError(
                    f"vectors are named by both {quote(self._dropped_stem)} and "
                    f"{quote(word.stem)}, so their subscripts alone cannot be the labels"
                )
            self._dropped_stem = word.stem
            return self._positions[word.subscript]
        name = f"{word.stem}_{word.subscript}" if word.subscript else word.stem
        shown = describe_labels(tuple(self._positions))
        if name == "0" and "1" in self._positions:
            shown += (
                f"; for labels that start at 0, give the vectors as range({len(self._positions)})"
            )
        raise ValueError(
            f"unknown label {quote(name)} in {quote(bracket)}; the vectors are {shown}"
        )


def greek_letter(name: str) -> str:
    """Return ``α`` for ``alpha``, and so on. Any other name is returned as it is."""
    case = "CAPITAL" if name[:1].isupper() else "SMALL"
    try:
        return unicodedata.lookup(f"GREEK {case} LETTER {name.replace('ambda', 'amda')}")
    except KeyError, UnicodeError:
        return name
