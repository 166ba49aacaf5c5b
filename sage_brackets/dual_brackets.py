"""Dual brackets."""


class DualBracketAlgebra:
    """Even and odd dual brackets."""
