"""Labels outside, positions inside: the checks on what users give for a vector or a tableau."""

from collections.abc import Iterable, Mapping

from sage.combinat.tableau import SemistandardTableau, StandardTableau, Tableau

from .._base.limits import whole_number
from .._base.sage_types import Count
from .._combinatorics.monomials import Monomial, Row, is_straight, normalize
from .._notation.labels import Label, LabelLike, Rows, as_label, describe_labels, split_labels
from .._notation.messages import warn

RowLike = Iterable[LabelLike]
ContentLike = Iterable[Count] | Mapping[LabelLike, Count]


def warn_if_square(rows: object, dimension: int) -> None:
    """Warn of a tableau whose brackets could be its columns as well as its rows."""
    # A standard tableau is what conjugate() gives, so its rows are meant.
    is_by_columns = isinstance(rows, SemistandardTableau) and not isinstance(rows, StandardTableau)
    if is_by_columns and len(rows) == dimension > 1:  # type: ignore[arg-type]
        warn("square tableau")


class Labelling:
    """The labels of the vectors of an algebra, and its dimension."""

    def __init__(self, dimension: int, labels: tuple[Label, ...]) -> None:
        self.dimension = dimension
        self.labels = labels
        self._positions = {label: position for position, label in enumerate(labels)}

    def position(self, label: object) -> int:
        """Return the place of a label, from 0."""
        try:
            return self._positions[as_label(label)]
        except KeyError:
            raise ValueError(
                f"unknown label {label!r}; the vectors are {describe_labels(self.labels)}"
            ) from None

    def positions(self, labels: RowLike) -> Row:
        """Return the places of any number of labels."""
        if not isinstance(labels, Iterable):
            raise TypeError(f"expected a list of labels, not {labels!r}")
        return tuple(map(self.position, labels))

    def row(self, labels: RowLike) -> Row:
        """Return the places of the labels of one bracket, in the order given."""
        if isinstance(labels, str):
            labels = self._labels_in(labels)
        elif isinstance(labels, set | frozenset | dict):
            raise TypeError("the order of a row decides its sign, so give it as a list")
        elif not isinstance(labels, Iterable):
            raise TypeError(f"a row must be a list of {self.dimension} labels, not {labels!r}")
        row = tuple(map(self.position, labels))
        if len(row) != self.dimension:
            raise ValueError(
                f"a bracket needs a row of length {self.dimension}, the dimension, but "
                f"[{describe_labels(self.labelled((row,))[0])}] has length {len(row)}"
            )
        return row

    def straight_monomial(self, tableau: Iterable[RowLike]) -> Monomial:
        """Return the monomial of a tableau, or raise an error if the tableau is not straight."""
        rows = tuple(map(self.row, tableau))
        if normalize(rows) != (rows, 1) or not is_straight(rows):
            raise ValueError(f"the tableau {tableau} is not straight")
        return rows

    def labelled(self, monomial: Monomial) -> Rows:
        """Return the rows of a monomial, with labels in the place of positions."""
        label = self.labels.__getitem__
        return tuple([tuple(map(label, row)) for row in monomial])

    def tableau(self, monomial: Monomial) -> Tableau:
        """Return the Sage tableau of a monomial, with labels in the place of positions."""
        return Tableau(self.labelled(monomial))

    def content(self, content: ContentLike) -> tuple[int, ...]:
        """
        Check a list with a count for each vector, or a dict by label, and return it as a tuple.
        """
        if isinstance(content, Mapping):
            counts = {self.position(label): count for label, count in content.items()}
            content = [counts.get(position, 0) for position in range(len(self.labels))]
        elif not isinstance(content, Iterable):
            raise TypeError(f"a content must be a list or a dict of counts, not {content!r}")
        checked = tuple(whole_number(count, "a count in a content", 0) for count in content)
        if len(checked) != len(self.labels):
            raise ValueError(
                f"a content needs {len(self.labels)} counts, one for each vector, "
                f"not {len(checked)}"
            )
        return checked

    def resembles_bracket(self, text: str) -> bool:
        """Return whether ``text`` is an attempt at the labels of a bracket."""
        known = [as_label(name) in self._positions for name in self._labels_in(text)]
        return all(known) or (any(known) and (len(known) == self.dimension or not text.isalnum()))

    def _labels_in(self, text: str) -> list[str]:
        """Return the labels in text such as ``"abc"`` or ``"p1 p2 p3"``."""
        is_label = as_label(text) in self._positions
        return [text] if is_label and len(text) != self.dimension else split_labels(text)
