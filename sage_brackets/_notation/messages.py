"""
The reader never guesses: it tells its user when a text is wrong, or has two readings.

There is one rule. What is wrong is refused, with its place and the cause. What is valid, but may
have been meant in another way, keeps its value and gets a warning from the table below, which
says how to write each meaning.
"""

import sys
import warnings
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple


class AmbiguityWarning(UserWarning):
    """The input is valid, but may have been meant in another way."""


# Each says how the input is read, and how to write that meaning and the other one.
_TWO_READINGS = {
    "divisor": "a factor after a divisor goes in the numerator; write a/b*c for that, "
    "or a/(b*c) for the denominator",
    "mixed number": "a number before a fraction multiplies it; write * between them for that, "
    "or + in parentheses for a mixed number",
    "round brackets": "{} is read as a number or a product; leave out the parentheses for that, "
    "or pass head='()' if they are the bracket",
    "variable as head": "{} is read as a variable or a product of variables; write * between it "
    "and a bracket for that, or pass head={} if it names the bracket",
    "head or variables": "{} is read as a spinor bracket; write it with its delimiters for that, "
    "or write * between the variables",
    "symbol or variable": "{} is read as an invariant of the spinors, but is a variable of the "
    "symbolic ring too; put commas between its legs for the first, or rename the variable",
    "variable or symbol": "{} is read as a variable of the symbolic ring; rename it for that, "
    "or write the spinors as in <12>, i s_123 or tr5_1234",
    "legs or range": "{} is read as the momentum of two legs, and not of all from one to the "
    "other; write either as a sum",
    "lookalike": "{} is read as a bracket, but may be {}; pass head={} for a bracket, "
    "or else write it out in brackets",
    "variables": "{} is read as {}; write it so, or else write {}",
    "one symbol": "{} is read as one variable; give it a name with no letter after a digit for "
    "that, or write * between two variables",
    "power of ten": "{} is read as one number; write *10^ in place of e for that, "
    "or * before e for the variable",
    "capital E": "{} after a number is read as a variable; write * before it for that, "
    "or a small e for a power of ten",
    "coefficient": "{} is read as a number, not as vectors; write * after it for that, "
    "or name the vectors p1, p2, ...",
    "equation number": "{} is taken for the number of an equation, and left out; delete it for "
    "that, or write * before it for a factor",
    "numbered factor": "{} is read as a factor; write * beside it for that, "
    "or delete it if it is the number of an equation",
    "new line": "this continues the last generator; close up the space before it for that, "
    "or put a comma there for a new generator",
    "numbers as generators": "these generators are read as numbers; give them as elements for "
    "that, or write the labels in brackets",
    "lost fraction": "this line is read as more factors; write * before it for that, "
    "or write (a)/(b) if it is a denominator",
    "upper indices": "{} is read as an exponent; leave out its braces for that, "
    "or write a minor with upper and lower indices as one bracket",
    "double dash": "-- is read as two minus signs; write + for that, or - for a dash",
    "vector or coefficient": "{} is read as a vector; name the vectors p1, p2, ..., "
    "and then a digit is a coefficient",
    "dashes": "the dashes are read as a break in a long line; delete them for that, "
    "or write (a)/(b) for a fraction",
    "short dashes": "each dash on this line is read as a minus; put it before its term for that, "
    "or draw three or more for a fraction",
    "ampersand": "this & is read as alignment; delete it for that, "
    "or put what follows in parentheses for a meet",
    "zero by steps": "{}, so it is zero; write 0 for that, or else * for a join and & for a meet",
    "no vector": "this bracket holds no vector, and is read as parentheses; write them for that, "
    "or else use the labels of the algebra",
    "intersection": "(ab)∩(cde) is read as a[bcde] - b[acde], which is minus the meet; "
    "write -(ab & cde) for that, or (ab & cde) for the other sign",
    "even or coefficient": "{} is read as a bracket of the base ring; write ab(1,2) for that, "
    "or call even() for a dual bracket",
    "square tableau": "each row of this square tableau T is read as a bracket; write list(T) for "
    "that, or list(T.conjugate()) if each column is one, as in cluster algebras",
    "cycle type": "{} is read as the images of 1, 2, ...; give a Permutation for that, "
    "or a Partition for a cycle type",
}


class Nouns(NamedTuple):
    """These name, in messages, what stands between the coefficients of a text."""

    one: str = "bracket"
    many: str = "brackets"
    has_fractions: bool = True
    #: What to say of any bracket that cannot be read, if the text is not one of brackets.
    of_wrong_bracket: str = ""


class Doubt(NamedTuple):
    """A doubt is a pending warning: a position, a key of ``_TWO_READINGS``, and its arguments."""

    position: int
    entry: str
    words: tuple[str, ...] = ()


def warn(entry: str, *words: str, place: str = "") -> None:
    """Warn of two readings, in the name of the nearest caller outside this package and Sage."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("sage_brackets.", "sage.structure.", "contextlib")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(place + _TWO_READINGS[entry].format(*words), AmbiguityWarning, stacklevel=level)


class Report:
    """This collects the doubts about one text, and the ``position`` to blame for an error."""

    def __init__(self, nouns: Nouns | None = None) -> None:
        self.nouns = nouns or Nouns()
        self.position = 0
        self.doubts: list[Doubt] = []
        self.text = ""
        #: Where each piece starts in the text that is parsed, and where it stood in ``text``.
        self.moves = [(0, 0)]

    def refusal(self, position: int, cause: str) -> ValueError:
        """Return a ``ValueError`` for ``cause``, and remember its position."""
        self.position = position
        return ValueError(cause)

    def doubt(self, position: int, entry: str, *words: str) -> None:
        """Record that the warning ``entry``, filled with ``words``, is due at a position."""
        self.doubts.append(Doubt(position, entry, words))

    @contextmanager
    def delivered(self) -> Iterator[None]:
        """Give an error its place. If there is no error, warn of the first doubt of each kind."""
        try:
            yield
        except ValueError as error:
            cause = str(error)
        except ZeroDivisionError:
            cause = "division by zero"
        except (ArithmeticError, RuntimeError) as error:  # such as Singular's bound on exponents
            cause = f"the base ring cannot compute this: {error}"
        else:
            first = {doubt.entry: doubt for doubt in sorted(self.doubts, reverse=True)}
            for position, entry, words in sorted(first.values()):
                warn(entry, *words, place=self._place(position))
            return
        raise ValueError(self._place(self.position) + cause) from None

    def _place(self, position: int) -> str:
        """Return a prefix such as ``at line 2, position 5:``, in the user's text and from 1."""
        start, origin = self.moves[bisect_right(self.moves, (position, sys.maxsize)) - 1]
        text, position = self.text, position - start + origin
        line = f"line {text.count(chr(10), 0, position) + 1}, " if "\n" in text.rstrip() else ""
        return f"at {line}position {position - text.rfind(chr(10), 0, position)}: "


def quote(piece: str) -> str:
    """Return a piece of text in quotes for a message: short, on one line, with no control codes."""
    short = " ".join(piece[:200].split())
    short = short if len(short) <= 40 else short[:37] + "..."
    return "'" + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in short) + "'"
