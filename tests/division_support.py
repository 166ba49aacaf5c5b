"""Judges of divisibility that share no code with the package."""

from collections import Counter
from itertools import pairwise


def divides_by_columns(divisor, multiple):
    """The definition: take the columns out, and see whether what is left is straight."""
    if not len(divisor):
        return True
    if len(divisor) > len(multiple):
        return False
    left = []
    for small, large in zip(zip(*divisor, strict=True), zip(*multiple, strict=True), strict=True):
        if Counter(small) - Counter(large):
            return False
        left.append(sorted((Counter(large) - Counter(small)).elements()))
    return all(a < b for row in zip(*left, strict=True) for a, b in pairwise(row))
