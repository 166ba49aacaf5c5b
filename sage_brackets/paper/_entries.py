"""Reading the arguments of functions on tableaux, which need not belong to an algebra."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from sage.combinat.tableau import Tableau

from .._combinatorics.monomials import Monomial
from .._notation.labels import Label, LabelsLike, Rows, as_label, describe_labels, make_labels
from .._ring.element import BracketPolynomial
from .._ring.labelling import RowLike

if TYPE_CHECKING:
    from .._ring.parent import BracketAlgebra

type TableauLike = Iterable[RowLike] | BracketPolynomial


def algebra_of(element: BracketPolynomial) -> BracketAlgebra:
    """Return the algebra of ``element``, or raise an error if it is no bracket polynomial."""
    if not isinstance(element, BracketPolynomial):
        raise TypeError(f"expected a bracket polynomial, not {element!r}")
    return element.parent()


def read_rows(tableau: TableauLike) -> Rows:
    """Return the rows of a tableau, of a list of rows, or of a bracket monomial."""
    if isinstance(tableau, BracketPolynomial):
        tableau = tableau.to_tableau()
    rows: list[Any] = list(tableau) if _is_list(tableau) else [None]
    if isinstance(tableau, str) or not all(map(_is_list, rows)):
        raise TypeError(f"a tableau must be a list of rows of labels, not {tableau!r}")
    labelled = tuple(tuple(map(as_label, row)) for row in rows)
    if len(set(map(len, labelled))) > 1 or not all(labelled):
        raise ValueError(f"the rows of {rows} must have one length, of at least 1")
    return labelled


def read_in_order(
    labels: LabelsLike | None, *tableaux: TableauLike
) -> tuple[tuple[Label, ...], list[Monomial]]:
    """
    Return the labels from least to greatest, and the tableaux as positions among them.

    The order is that of ``labels``, or else of the algebra of a bracket monomial, or else the
    natural one.
    """
    read = list(map(read_rows, tableaux))
    used = set(chain.from_iterable(chain.from_iterable(read)))
    order = _given_order(labels, *tableaux)
    if order is None:
        if len(set(map(type, used))) > 1:
            raise TypeError("integers and strings have no common order, so give labels=")
        order = tuple(sorted(used))
    position = {label: i for i, label in enumerate(order)}
    for label in used - position.keys():
        raise ValueError(f"unknown label {label!r}; the vectors are {describe_labels(order)}")
    return order, [tuple(tuple(map(position.__getitem__, row)) for row in rows) for rows in read]


def _given_order(labels: LabelsLike | None, *tableaux: TableauLike) -> tuple[Label, ...] | None:
    """Return the order of the labels, if ``labels`` or a bracket monomial states one."""
    if labels is not None:
        return make_labels(labels)
    return next((t.parent().labels() for t in tableaux if isinstance(t, BracketPolynomial)), None)


def to_tableau(rows: Iterable[Sequence[int]], labels: Sequence[Label]) -> Tableau:
    """Return the Sage tableau of rows of positions."""
    return Tableau([[labels[i] for i in row] for row in rows if row])


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, BracketPolynomial)
