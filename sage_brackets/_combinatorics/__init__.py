"""Monomials as rows of integers, their orders and their enumeration. Knows nothing of Sage."""
