"""Traces of the algorithms."""

from .formal import FormalPolynomial


class Tracing(FormalPolynomial):
    """The methods of an element that follow an algorithm step by step."""
