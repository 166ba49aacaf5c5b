"""Commutative algebra in a bracket algebra: division, ideals, factors and fractions."""
