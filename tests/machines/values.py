"""Values at two points, which differ by a swap of two vectors. Only Sage computes them."""

from functools import cache
from operator import add, mul, sub, truediv
from typing import NamedTuple

from sage.all import GF, QQ, RR, ZZ, QuadraticField, Zmod, matrix, prod

from sage_brackets import BracketAlgebra

ANGLES = BracketAlgebra(QQ, 2, 4, delimiters="<>")
DOMAINS = [QQ, QQ, ZZ, ZZ, GF(2), GF(101), QQ["t"], QuadraticField(2, "r"), ANGLES]
RINGS = [*DOMAINS, Zmod(4), Zmod(6), GF(9, "z"), ZZ["s,t"], QQ["t"].fraction_field(), RR]
WITH_UNKNOWNS = [QQ["a,b,c"], GF(3)["a,b,c"]]
SWAP = {1: 3, 3: 1}


class Value(NamedTuple):
    """The values at the point and at the swapped point, with bounds that keep a run quick."""

    here: object
    swapped: object
    degree: int = 0
    terms: int = 1

    def combined(self, operator, other, degree, terms):
        values = map(operator, self[:2], other[:2], strict=True)
        return Value(*values, degree, terms)

    def __add__(self, other):
        return self.combined(add, other, max(self.degree, other.degree), self.terms + other.terms)

    def __sub__(self, other):
        return self.combined(sub, other, max(self.degree, other.degree), self.terms + other.terms)

    def __mul__(self, other):
        return self.combined(mul, other, self.degree + other.degree, self.terms * other.terms)

    def __truediv__(self, other):
        return self.combined(truediv, other, self.degree + other.degree, self.terms * other.terms)

    def permuted(self):
        return self._replace(here=self.swapped, swapped=self.here)


class Point:
    """Random vectors for an algebra, so general that a value is zero only for zero."""

    def __init__(self, algebra, rng):
        self.algebra, self.ring = algebra, algebra.base_ring()
        self.inner = Point(ANGLES, rng) if self.ring is ANGLES else None
        # Most monomials vanish at any point of a small ring, so there the point moves on a curve.
        modulus = self.ring.characteristic()
        self.coordinates = Zmod(modulus)["u"] if modulus else ZZ
        self.values = self.ring["u"] if modulus else QQ if self.inner else self.ring

        def coordinate():
            if modulus:
                return self.coordinates([rng.randrange(modulus) for _ in range(20)])
            return ZZ(rng.randint(-(10**9), 10**9))

        size = range(algebra.dimension())
        self.vectors = {label: [coordinate() for _ in size] for label in algebra.labels()}
        self.bracket = cache(self.bracket)

    def bracket(self, row):
        return self.values(matrix(self.coordinates, [self.vectors[v] for v in row]).det())

    def scalar(self, c):
        value = self.inner.value(c) if self.inner else self.values(c)
        return Value(value, value)

    def term(self, rows, c):
        swapped = [[SWAP.get(v, v) for v in row] for row in rows]
        values = (prod(map(self.bracket, map(tuple, r)), self.values(1)) for r in (rows, swapped))
        return self.scalar(c) * Value(*values, len(rows))

    def value(self, f):
        """The value of the written terms of a polynomial."""
        terms = f.formal_terms()
        products = (prod(map(self.bracket, rows), self.scalar(c).here) for rows, c in terms)
        return sum(products, self.values(0))

    def random_scalar(self, rng):
        c = self.ring(rng.choice([1, 1, -1, -1, 2, -2, 3, 2**64 + 1]))
        if rng.random() < 0.25:
            c += rng.choice(self.ring.gens())
        return c / rng.choice([1, 1, 3]) if self.ring in (QQ, RR) else c

    def random_sum(self, rng, count, degrees):
        """A polynomial that Python's ``sum`` adds up, and its value."""
        algebra = self.algebra
        f, value = algebra.zero(), self.scalar(self.ring.zero())._replace(terms=0)
        for _ in range(count):
            size = range(rng.choice(degrees))
            rows = [rng.sample(algebra.labels(), algebra.dimension()) for _ in size]
            c = self.random_scalar(rng)
            f, value = f + c * algebra(rows), value + self.term(rows, c)
        return f, value
