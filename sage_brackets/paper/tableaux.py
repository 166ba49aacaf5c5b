r"""
Operations on rectangular tableaux, from sections 2 and 4 of the paper.

The paper is [Shao]_.

Each function takes a Sage ``Tableau``, a list of rows or a bracket monomial, and returns a
``Tableau``. Entries are integers or strings. They compare naturally, unless ``labels`` lists
them from least to greatest; those of a bracket monomial compare as in its algebra.

EXAMPLES::

    sage: from sage_brackets.paper import tableaux
    sage: tableaux.column_normalize([[2, 7, 4], [3, 8, 9], [1, 6, 5]]).pp()
      1  4  6
      2  5  7
      3  9  8
    sage: tableaux.row_normalize([["p10", "p9"]], labels="p9,p10")
    [['p9', 'p10']]
"""

from collections.abc import Iterable, Sequence

from sage.combinat.tableau import Tableau

from .._base.limits import whole_number
from .._base.monitor import check_memory
from .._base.sage_types import Count
from .._combinatorics import columns, monomials
from .._combinatorics.monomials import Monomial
from .._notation.labels import Label, LabelsLike, Rows
from ._entries import TableauLike, read_in_order, read_rows, to_tableau

__all__ = [
    "column_join",
    "column_normalize",
    "delete_and_compress",
    "first_columns",
    "general_first_columns",
    "is_straight",
    "permute_columns",
    "permute_each_row",
    "row_join",
    "row_normalize",
    "sort_columns",
]
__dir__ = __all__.copy  # Tab completion shows only these names.


def is_straight(tableau: TableauLike, *, labels: LabelsLike | None = None) -> bool:
    r"""
    Return whether the rows increase strictly and the columns weakly.

    This is the transpose of Sage's notion of semistandard.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.is_straight([[1, 2], [1, 3]]), tableaux.is_straight([[1, 1], [2, 3]])
        (True, False)
    """
    _, (rows,) = read_in_order(labels, tableau)
    return columns.is_straight_tableau(rows)


def row_join(left: TableauLike, right: TableauLike) -> Tableau:
    r"""
    Return `X \circ_R Y`: two tableaux of one degree, side by side.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.row_join([[1], [2]], [[3, 5], [4, 6]])
        [[1, 3, 5], [2, 4, 6]]
    """
    x, y = read_rows(left), read_rows(right)
    if x and y and len(x) != len(y):
        raise ValueError(f"a row join needs equal degrees, not {len(x)} and {len(y)}")
    return Tableau([a + b for a, b in zip(x, y, strict=True)] if x and y else x + y)


def column_join(upper: TableauLike, lower: TableauLike) -> Tableau:
    r"""
    Return `X \circ_C Y`: two tableaux of one dimension, one above the other.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.column_join([[1, 3, 5]], [[2, 4, 6]])
        [[1, 3, 5], [2, 4, 6]]
    """
    x, y = read_rows(upper), read_rows(lower)
    if x and y and len(x[0]) != len(y[0]):
        raise ValueError(f"a column join needs equal dimensions, not {len(x[0])} and {len(y[0])}")
    return Tableau(x + y)


def row_normalize(tableau: TableauLike, *, labels: LabelsLike | None = None) -> Tableau:
    r"""
    Return `\mathfrak{N}_R(X)`: sort each row, then put the rows in lexicographic order.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.row_normalize([[2, 7, 4], [3, 8, 9], [1, 6, 5]])
        [[1, 5, 6], [2, 4, 7], [3, 8, 9]]
    """
    order, (rows,) = read_in_order(labels, tableau)
    return to_tableau(monomials.normalize(rows)[0], order)


def column_normalize(tableau: TableauLike, *, labels: LabelsLike | None = None) -> Tableau:
    r"""
    Return `\mathfrak{N}_C(X)`: sort each column, then put the columns in lexicographic order.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.column_normalize([[2, 7, 4], [3, 8, 9], [1, 6, 5]])
        [[1, 4, 6], [2, 5, 7], [3, 9, 8]]
    """
    order, (rows,) = read_in_order(labels, tableau)
    return to_tableau(columns.normalize_columns(rows)[0], order)


def sort_columns(tableau: TableauLike, *, labels: LabelsLike | None = None) -> Tableau:
    r"""
    Return `X^{\downarrow\downarrow}`: sort each column, and leave the columns in place.

    If the rows of `X` increase, this is the leading tableau of its straight form.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.sort_columns([[1, 4, 6], [2, 3, 5]])
        [[1, 3, 5], [2, 4, 6]]
    """
    order, (rows,) = read_in_order(labels, tableau)
    return to_tableau(monomials.sort_columns(rows), order)


def permute_columns(tableau: TableauLike, permutation: Iterable[Count]) -> Tableau:
    r"""
    Return `\sigma(Y)`, whose column `j` is column `\sigma(j)` of `Y`.

    INPUT:

    - ``permutation`` -- a Sage permutation, or the list of the images of 1, 2, ...

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.permute_columns([[1, 3, 5], [2, 4, 6]], Permutation([2, 3, 1]))
        [[3, 5, 1], [4, 6, 2]]
    """
    rows = read_rows(tableau)
    order = _read_permutation(permutation, len(rows[0])) if rows else []
    return Tableau([[row[j] for j in order] for row in rows])


def permute_each_row(tableau: TableauLike, permutations: Iterable[Iterable[Count]]) -> Tableau:
    r"""
    Return `Y_{\sigma_1, \ldots, \sigma_d}`, in which each row has its own permutation.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.permute_each_row([[1, 3, 5], [2, 4, 6]], [[1, 2, 3], [3, 1, 2]])
        [[1, 3, 5], [6, 2, 4]]
    """
    rows, given = read_rows(tableau), list(permutations)
    if len(given) != len(rows):
        raise ValueError(f"expected {len(rows)} permutations, one for each row, not {len(given)}")
    return Tableau(
        [
            [row[j] for j in _read_permutation(permutation, len(row))]
            for row, permutation in zip(rows, given, strict=True)
        ]
    )


def delete_and_compress(tableau: TableauLike, column: TableauLike) -> Tableau:
    r"""
    Return `DCR(W, V)`: delete entry `i` of the column `V` from row `i` of `W`, and close the gap.

    If the column is in another order, such as that of :func:`first_columns`, its entries are
    matched with the rows, provided that there is just one way to do so.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: X = [[1, 8, 9], [2, 5, 7], [3, 4, 6]]
        sage: tableaux.delete_and_compress(X, [[1], [5], [3]])
        [[8, 9], [2, 7], [4, 6]]
        sage: tableaux.delete_and_compress(X, [[1], [3], [5]])
        [[8, 9], [2, 7], [4, 6]]
    """
    rows, cells = read_rows(tableau), read_rows(column)
    if len(cells) != len(rows) or any(len(cell) != 1 for cell in cells):
        raise ValueError(f"expected a column of {len(rows)} rows with one entry each, not {column}")
    entries = [cell[0] for cell in cells]
    if not all(entry in row for entry, row in zip(entries, rows, strict=True)):
        entries = _match_with_rows(entries, rows)
    rest = [list(row) for row in rows]
    for row, entry in zip(rest, entries, strict=True):
        row.remove(entry)
    return Tableau(list(filter(None, rest)))


def first_columns(tableau: TableauLike, *, labels: LabelsLike | None = None) -> list[Tableau]:
    r"""
    Return `FC(X)`, the columns that can begin a term of `ST(X)`, for `X` with distinct entries.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.first_columns([[1, 4, 6], [2, 3, 5]])
        [[[1], [2]], [[1], [3]]]
    """
    order, (rows,) = read_in_order(labels, tableau)
    if not columns.is_multilinear(rows):
        raise ValueError("an entry is repeated, so use general_first_columns")
    return _first_columns(rows, order, multilinear=True)


def general_first_columns(
    tableau: TableauLike, *, labels: LabelsLike | None = None
) -> list[Tableau]:
    r"""
    Return `GFC(X)`, the columns that can begin a term of `ST(X)` when entries may repeat.

    A column is listed once, though there may be several ways to take it from the rows.

    EXAMPLES::

        sage: from sage_brackets.paper import tableaux
        sage: tableaux.general_first_columns([[1, 2, 6], [2, 3, 4], [2, 4, 5]])
        [[[1], [2], [2]]]
    """
    order, (rows,) = read_in_order(labels, tableau)
    return _first_columns(rows, order, multilinear=False)


def _first_columns(rows: Monomial, order: Sequence[Label], multilinear: bool) -> list[Tableau]:
    ways = columns.first_column_places(rows, multilinear, check_memory)
    found = sorted({columns.column_at(rows, places) for places in ways})
    return [to_tableau(zip(column), order) for column in found]


def _match_with_rows(entries: list[Label], rows: Rows) -> list[Label]:
    """Return the one order of ``entries`` in which each lies in its row."""
    ways: list[list[Label]] = [[]]
    for row in rows:
        ways = [
            [*way, entry]
            for way in ways
            for entry in set(row)
            if way.count(entry) < entries.count(entry)
        ]
    if not ways:
        raise ValueError(f"the entries {entries} do not lie one in each row")
    if len(ways) > 1:
        raise ValueError(
            f"there are {len(ways)} ways to take {entries} from the rows, "
            "so list the entries in the order of their rows"
        )
    return ways[0]


def _read_permutation(permutation: Iterable[Count], size: int) -> list[int]:
    """Check a permutation of so many things, and return its images, counted from 0."""
    if hasattr(permutation, "tuple"):  # an element of a permutation group iterates over cycles
        permutation = permutation.tuple()
    if not isinstance(permutation, Iterable):
        raise TypeError(f"a permutation must be a list of images, not {permutation!r}")
    images = [whole_number(image, "an image of a permutation", 1) for image in permutation]
    if sorted(images) != list(range(1, size + 1)):
        raise ValueError(f"{images} is not a permutation of 1 to {size}")
    return [image - 1 for image in images]
