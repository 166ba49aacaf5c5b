"""Text is cut into tokens one at a time, so that the parser can cut the next one anew."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..dialects import ANGLE, DELIMITED
from ..messages import Doubt, quote
from .layout import BETWEEN_TOKENS, BRACED, DROPPED_NUMBER, EQUATION_NUMBER, RING_NAME


class Token(NamedTuple):
    """A token's kind is the name of the pattern that it matched, or its operator in ASCII."""

    kind: str
    text: str
    start: int


MINUS_SIGNS = "−–‐‑‒"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
#: The combining character of each accent.
ACCENTS = dict.fromkeys(("bar", "overline"), "\u0304")
ACCENTS |= dict.fromkeys(("hat", "widehat"), "\u0302")
ACCENTS |= dict.fromkeys(("tilde", "widetilde"), "\u0303")

_WHOLE_FACTORS = {"bracket", "number", "name", "variable"}
#: The kinds of token with which a factor can start, and those with which it can end.
STARTS = _WHOLE_FACTORS | {"sandwich", "fraction", "(", "{", r"\{", "|", r"\left|"}
ENDS = _WHOLE_FACTORS | {"superscript", ")", "}"}

_LETTER = "A-Za-zΑ-Ωα-ω"
_NAME = (
    rf"(?:\\(?:{'|'.join(ACCENTS)})(?![A-Za-z]) *(?:{BRACED}|[^\W_])|\\math(?:it|rm)\{{\w+\}}"
    rf"|\\[A-Za-z]+|[{_LETTER}](?:[{_LETTER}0-9]|_(?!\{{))*)(?:_{BRACED}|_[{_LETTER}0-9]+)?"
)
# This only spares the commonest tokens the patterns before their own.
_COMMON = (
    r"[ \n]*(?:(?P<bracket_>\[[\w, ]+\](?!_)|<[\w, ]+>)|(?P<number_>[0-9]+(?![0-9.e]))"
    r"|(?P<operator_>[+^()]|\*(?!\*)|/(?!/)|-(?!-)))"
)
# The first pattern that matches is taken. A kind does not count the underscores after it.
_BRACKETS = {
    "sandwich": r"(?:[<⟨\[]|\\langle)[^|\[\]<>⟨⟩\n]{1,40}\|"
    r"(?:(?!\\rangle)[^|\[\]<>⟨⟩\n]){1,200}\|"
    r"[^|\[\]<>⟨⟩\n]{1,40}?(?:[\]>⟩]|\\rangle)",
    "bracket": r"\[[^\[\]]*(?:(?<=\\\\)\[[-0-9.]+[a-z]{2}\][^\[\]]*)*\]"
    f"(?:{RING_NAME})?"
    r"|\\begin\{bmatrix\}(?s:.*?)(?:\\end\{bmatrix\}|\Z)|\\<[^<>\[\]]*\\>"
    + "".join("|" + re.sub(r"\((?!\?)", "(?:", DELIMITED[k].pattern) for k in (ANGLE, "latex")),
}
_OTHERS = {
    "meet": r"∧|\\wedge(?![A-Za-z])",
    "cap": r"∩|\\(?:big)?cap(?![A-Za-z])",
    "ampersand": "&",
    "layout": BETWEEN_TOKENS,
    "prompt": r"o[0-9]+ =",
    "ellipsis": r"\.\.\.|[…⋯]|\\[lc]?dots",
    "number": r"(?:[0-9]+\.(?!\.)[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+| ?\\times ?10\^\{-?[0-9]+\})?"
    r"|[0-9]+(?:e[-+]?[0-9]+)?|[¼-¾⅐-⅞]",
    "superscript": f"⁻?[{SUPERSCRIPTS}]+",
    "operator": rf"\*\*|//|[-+*/^(){{}}|,{MINUS_SIGNS}·⋅∙•×∗⁄∕÷∨]"
    r"|\\(?:cdot|times|ast|vee|over)(?![A-Za-z])|\\(?:left|right)\||\\\{",
    "fraction": r"\\[dt]?frac(?![A-Za-z])",
    "name": _NAME,
    "stop": "[.;]",
    "stray": "(?s:.)",
}
_OPERATORS = (
    dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys([*"·⋅∙•∗", r"\cdot", r"\ast"], "*")
    | dict.fromkeys([*"⁄∕÷", "//"], "/")
    | {"**": "^", r"\times": "×", r"\vee": "∨"}
)
_MARKS = re.compile(r"[][()]")
_DROPPED_NUMBER = re.compile(DROPPED_NUMBER, re.MULTILINE)
_EQUATION_NUMBER = re.compile(EQUATION_NUMBER, re.MULTILINE)


@lru_cache(maxsize=16)
def _pattern(odd_names: tuple[str, ...], symbol: str) -> re.Pattern[str]:
    odd = {"name_": "|".join(map(re.escape, odd_names))} if odd_names else {}
    patterns = [f"(?P<{kind}>{pattern})" for kind, pattern in (_BRACKETS | odd | _OTHERS).items()]
    first = [rf"[ \n]*(?P<bracket__>{symbol})"] if symbol else []
    return re.compile("|".join(first + (patterns if odd else [_COMMON, *patterns])), re.MULTILINE)


def token_pattern(names: Iterable[str], symbol: str = "") -> re.Pattern[str]:
    """
    Return the pattern of all tokens, in which each of ``names`` is a single token.

    Whatever matches the pattern ``symbol`` is a bracket.
    """
    odd = (name for name in names if not re.fullmatch(_NAME, name))
    return _pattern(tuple(sorted(odd, key=len, reverse=True)), symbol)


class Tokens:
    """This is a cursor between the tokens ``last`` and ``next``. It skips layout."""

    def __init__(
        self, text: str, span: tuple[int, int], pattern: re.Pattern[str], has_meets: bool
    ) -> None:
        self.text, self.end = text, span[1]
        self._pattern, self._has_meets = pattern, has_meets
        self._pieces: list[Token] = []
        self._is_aligned: bool | None = None
        self.doubts: list[Doubt] = []
        self.go_on_after(Token("start", "", span[0]))

    def part(self, span: tuple[int, int]) -> Tokens:
        """Return a new cursor over another span of the same text."""
        return Tokens(self.text, span, self._pattern, self._has_meets)

    def take(self) -> Token:
        """Return the next token, and move past it."""
        self.go_on_after(token := self.next)
        return token

    def go_on_after(self, token: Token) -> None:
        """Move the cursor to the end of ``token``, which becomes ``last``."""
        self.last = token
        self.next = self._pieces.pop() if self._pieces else self._after(token)
        if self.next.kind in ("ampersand", "("):
            self._pass_layout()

    def cut_next(self, kind: str, *pieces: str) -> None:
        """Read the text from the next token on as these tokens."""
        start, tokens = self.next.start, []
        for piece in pieces:
            tokens.append(Token(kind, piece, start))
            start += len(piece)
        self.next, self._pieces = tokens[0], tokens[:0:-1]

    def gap(self) -> str:
        """Return the layout between the last token and the next."""
        return self.text[self.last.start + len(self.last.text) : self.next.start]

    def _after(self, token: Token) -> Token:
        position = done = token.start + len(token.text)
        while match := self._pattern.match(self.text, position, self.end):
            group = match.lastgroup or ""
            if group == "layout" or (group == "ampersand" and not self._has_meets):
                position = match.end()
                continue
            kind, piece, start = group.rstrip("_"), match[group], match.start(group)
            if kind == "operator":
                kind = _OPERATORS.get(piece, piece)
            elif piece == "[" and (end := self._closer(start + 1)):
                kind, piece = "bracket", self.text[start:end]
            return Token(kind, piece, start)
        return Token("end", "", done + len(self.text[done : self.end].rstrip()))

    def _closer(self, start: int) -> int | None:
        """Return the end of a bracket that holds others within parentheses, or ``None``."""
        squares = parentheses = 0
        for mark in _MARKS.finditer(self.text, start, self.end):
            parentheses += (mark[0] == "(") - (mark[0] == ")")
            squares += (mark[0] == "[") - (mark[0] == "]")
            if squares < 0:
                return mark.end()
            if squares and parentheses <= 0:
                break
        return None

    def _pass_layout(self) -> None:
        """Skip an aligning ``&`` or an equation's number, which only their context shows."""
        while self.next.kind == "ampersand":
            after = self._after(self.next)
            if self.last.kind in ENDS and "\\\\" not in self.gap():
                if after.kind in STARTS:
                    return  # it is a meet
                if self._is_aligned is None:
                    self._is_aligned = "\\\\" in self.text or r"\begin" in self.text
                if after.kind in ("+", "-") and not self._is_aligned:
                    self.doubts.append(Doubt(self.next.start, "ampersand"))
            self.next = after
        if number := _EQUATION_NUMBER.match(self.text, self.next.start, self.end):
            self._check_equation_number(number)

    def _check_equation_number(self, number: re.Match[str]) -> None:
        """Drop what is surely the number of an equation, and warn of what may be one."""
        gap, start, words = self.gap(), number.start(), (quote(number[0]),)
        is_wide, last = gap not in ("", " "), self.last
        is_set_off = (is_wide and last.kind in ENDS) or (gap and last.kind in (",", "stop"))
        if is_set_off and _DROPPED_NUMBER.match(self.text, start, self.end):
            self.doubts.append(Doubt(start, "equation number", words))
            self.next = self._after(Token("layout", number[0], start))
            while self.next.kind == "ampersand":
                self.next = self._after(self.next)
            return
        # Round brackets, as in (12) (34), follow each other closely and may have a line each.
        follows_bracket = last.kind == "bracket" and not last.text.startswith("(")
        follows_factor = last.kind in ENDS and (is_wide or (gap and "." in number[0]))
        follows_sign = last.kind in ("+", "-") and is_wide and "\n" not in gap
        is_last = number["ends_line"] is not None
        is_first = number["leads"] and (last.kind == "start" or "\n" in gap)
        if is_first or (is_last and (follows_bracket or follows_factor or follows_sign)):
            self.doubts.append(Doubt(start, "numbered factor", words))
