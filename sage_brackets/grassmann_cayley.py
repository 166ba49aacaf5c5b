"""The Grassmann-Cayley algebra."""


class GrassmannCayleyAlgebra:
    """Joins and meets."""
