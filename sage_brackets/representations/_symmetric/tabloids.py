"""
The Gram matrix of a small Specht module, straight from its polytabloids.

A polytabloid has one tabloid, with a sign, for each element of the group of the columns. While
that group is small, to list them all is quicker than the straightening that ``gram`` needs.
"""

from itertools import permutations
from math import factorial, prod

import numpy as np

from ..._base.monitor import check_memory
from ..._combinatorics.monomials import sorting_sign
from .._fillings import Diagram

_MOST_TERMS = 127  # of a polytabloid; that also bounds every sum, so 8 bits hold them
_MOST_ENTRIES = 2**24  # in the table of all polytabloids


def is_small(diagram: Diagram, size: int) -> bool:
    """Return whether ``gram_array`` suits a partition that has ``size`` standard tableaux."""
    terms = prod(factorial(len(column)) for column in diagram.columns)
    if terms > _MOST_TERMS or diagram.dimension**diagram.letters >= 2**63:
        return False
    tabloids = factorial(diagram.letters) // prod(map(factorial, diagram.outer))
    return size * tabloids <= _MOST_ENTRIES


def gram_array(diagram: Diagram) -> np.ndarray:
    """Return the Gram matrix of a partition that ``is_small``."""
    # A tabloid is a number, whose digits are the rows of its letters.
    place_values = diagram.dimension ** _standard_tableaux(diagram)
    size = len(place_values)
    tabloids, signs = np.zeros((size, 1), np.int64), [1]
    for j, column in enumerate(diagram.columns):
        if len(column) > 1:  # a lone cell is in the first row, whose digit is 0
            orders = list(permutations(column))
            digits = place_values[:, : len(column), j] @ np.array(orders).T
            tabloids = (tabloids[:, :, None] + digits[:, None, :]).reshape(size, -1)
            signs = [a * b for a in signs for b in map(sorting_sign, orders)]
    check_memory(5 * tabloids.nbytes)  # to sort them
    distinct, indices = np.unique(tabloids.ravel(), return_inverse=True)
    places = indices.reshape(size, -1)
    check_memory(len(distinct) * size)
    table = np.zeros((len(distinct), size), np.int8)
    table[places, np.arange(size)[:, None]] = signs
    gram = np.zeros((size, size), np.int8)
    for sign, rows in zip(signs, places.T, strict=True):
        (np.add if sign > 0 else np.subtract)(gram, table[rows], out=gram)
    return gram


def _standard_tableaux(diagram: Diagram) -> np.ndarray:
    """Return the letter, from 0, in each cell of each tableau, in Sage's order."""
    lengths = np.array([[*diagram.outer, 0]], np.int64)
    cells = np.zeros((1, diagram.dimension, len(diagram.columns)), np.int64)
    for letter in reversed(range(diagram.letters)):
        earlier, rows = np.nonzero(lengths[:, :-1] > lengths[:, 1:])  # all corners of all tableaux
        lengths, cells, each = lengths[earlier], cells[earlier], np.arange(len(rows))
        lengths[each, rows] -= 1
        cells[each, rows, lengths[each, rows]] = letter
    return cells
