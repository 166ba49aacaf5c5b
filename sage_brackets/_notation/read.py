"""Each ``read`` function takes one kind of text through the passes in ``reading``."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from .._base.sage_types import Ring
from .._combinatorics.extensors import Combination
from .._combinatorics.monomials import Terms
from .constants import convert
from .dialects import Family, Symbols
from .messages import Nouns, Report, quote
from .reading.checking import Checker
from .reading.drawn import flatten
from .reading.parser import Parser
from .reading.tokens import MINUS_SIGNS
from .reading.tree import Group, Listed, Node, Product, Tree, collector_paused
from .reading.values.evaluator import Evaluator
from .reading.values.joins import as_combination
from .reading.values.ratios import Adder, Ratio
from .reading.vocabulary import Vocabulary, check_head

_NEGATIVE_LINE = re.compile(rf"[^\s(+*-][ \t]*\n\s*([-{MINUS_SIGNS}])(?!---)")
_ITEM_NUMBER = re.compile(r"^[ \t]*([0-9]+\.)[ \t]+[^\s*]", re.MULTILINE)
_ONLY_NUMBERS = re.compile(r"\s*([0-9]+)(?:[\s,]+[0-9]+)+\s*")
_IDEAL = re.compile(r"\s*(?:o[0-9]+ =\s*)?[Ii]deal\s*(?=\()")


class Source(NamedTuple):
    """This is a text and its target algebra. With ``has_duals``, ``<12>`` and ``{12}`` are dual."""

    text: str
    ring: Ring
    family: Family
    head: str | None = None
    has_duals: bool = False
    symbols: Symbols | None = None
    nouns: Nouns = Nouns()


class Reader:
    """This parses, checks and evaluates a text that ``flatten`` has prepared."""

    def __init__(self, source: Source, report: Report) -> None:
        self._source, self._report = source, report
        self.vocabulary = Vocabulary(
            source.ring, source.family, source.head, source.has_duals, source.symbols
        )

    def tree(self, span: tuple[int, int] | None = None, **options: bool) -> Tree:
        """Return the parse tree of a span of the text, or by default of all of it."""
        text = self._source.text
        return Parser(
            text, span or (0, len(text)), self.vocabulary, self._report, **options
        ).whole()

    def checker(self, divides: bool = False) -> Checker:
        """Return a new checker. With ``divides``, it allows brackets in a denominator."""
        source = self._source
        return Checker(source.text, source.family, self.vocabulary, self._report, divides)

    def without_meets(self, tree: Tree) -> Tree:
        """Return the tree of a text with no vectors, parsed again if allowing meets changed it."""
        has_heads = any(getattr(word, "headed", None) for word in tree.words.values())
        return self.tree(tree.span) if tree.signs or tree.doubts or has_heads else tree

    @collector_paused()
    def polynomials(self, tree: Tree, entries: list[Node]) -> list[Terms]:
        """Return the terms of each of ``entries``, which are nodes of ``tree``."""
        evaluator, ring = self._evaluator(tree), self._source.ring
        values = map(evaluator.value, self.checker().scalars(tree, entries))
        return [
            {m: c if c.parent() is ring else convert(c, ring) for m, c in terms.items() if c}
            for terms in values
        ]

    @collector_paused()
    def summands(self, tree: Tree, adder: Adder) -> list[Ratio]:
        """Return the summands of the rational expression in ``tree``."""
        for position in tree.wrapped_factors:  # a copy from a PDF loses the line of a fraction
            self._report.doubt(position, "lost fraction")
        (checked,) = self.checker(divides=True).scalars(tree, [tree.root])
        return self._evaluator(tree).summands(checked, adder)

    def flats(self, tree: Tree) -> Combination:
        """Return the combination of extensors in a tree that was parsed with ``has_meets``."""
        if not (checker := self.checker()).has_vectors(tree):
            tree = self.without_meets(tree)
            return as_combination(self.polynomials(tree, [tree.root])[0])
        value = self._evaluator(tree).flats(checker.flats(tree))
        return {key: convert(c, self._source.ring) for key, c in as_combination(value).items()}

    def _evaluator(self, tree: Tree) -> Evaluator:
        length, dimension = tree.span[1] - tree.span[0], self._source.family.dimension
        return Evaluator(length, self.vocabulary.scalars, dimension, self._report)


@contextmanager
def _reading(source: Source) -> Iterator[tuple[Reader, str, Report]]:
    check_head(source.head)
    with (report := Report(source.nouns)).delivered():
        text = flatten(source.text, report)
        yield Reader(source._replace(text=text), report), text, report


def read(source: Source) -> Terms:
    """Return the terms of the polynomial in a text."""
    with _reading(source) as (reader, _, _):
        tree = reader.tree()
        return reader.polynomials(tree, [tree.root])[0]


def read_list(source: Source) -> list[Terms]:
    """Return the terms of each polynomial in a list, which has commas or else one on each line."""
    with _reading(source) as (reader, text, report):
        name = _IDEAL.match(text)
        tree = reader.tree((name.end() if name else 0, len(text)))
        root = tree.root
        if isinstance(root, Product) and root.sign == 1 and len(root.factors) == 1:
            group = root.factors[0]
            if isinstance(group, Group) and (name or isinstance(group.body, Listed)):
                tree = reader.tree((group.start + 1, group.end - 1))
        elif name:
            raise report.refusal(name.end(), "all the generators belong in these parentheses")
        doubtful = tree.wrapped_factors
        if not isinstance(tree.root, Listed):
            tree = reader.tree(tree.span, by_lines=True) if tree.wrapped_factors else tree
            doubtful = [line.start(1) for line in _NEGATIVE_LINE.finditer(text, *tree.span)]
        for position in (*doubtful, *tree.spaced_factors):
            report.doubt(position, "new line")
        if item := _ITEM_NUMBER.search(text, *tree.span):
            report.doubt(item.start(1), "numbered factor", quote(item[1]))
        if numbers := _ONLY_NUMBERS.fullmatch(text, *tree.span):
            report.doubt(numbers.start(1), "numbers as generators")
        root = tree.root
        return reader.polynomials(tree, root.entries if isinstance(root, Listed) else [root])


def read_fraction[Result](
    source: Source, adder: Adder, finish: Callable[[list[Ratio]], Result]
) -> Result:
    """Return ``finish(summands)`` for a rational expression. Its errors get a position too."""
    with _reading(source) as (reader, _, _):
        return finish(reader.summands(reader.tree(), adder))


def read_flats(source: Source) -> Combination:
    """Return the combination of extensors that a text of joins and meets stands for."""
    with _reading(source) as (reader, _, _):
        return reader.flats(reader.tree(has_meets=True))
