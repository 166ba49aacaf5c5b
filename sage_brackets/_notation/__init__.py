"""Reading and printing bracket polynomials."""
