"""Invariant division."""

from .formal import FormalPolynomial


class Division(FormalPolynomial):
    """The methods that divide and factor."""
