"""
Ideals, radicals and primes, which remember bases, components and generators.

The value of each is Singular's ideal in a ring with a variable for each bracket. It holds the
Plücker relations, and Sage alone makes it from the values of the operands.
"""

from itertools import combinations
from unittest.mock import patch

from sage.all import GF, QQ, PolynomialRing, dumps, loads, prod

from sage_brackets import BracketAlgebra

from .base import Machine, Unsuitable


class Ideals(Machine):
    runs = 3  # most steps make a copy of the process

    def set_up(self, rng):
        field, shape = rng.choice([QQ, GF(32003)]), rng.choice([(2, 4), (2, 4), (2, 5), (1, 3)])
        self.B = BracketAlgebra(field, *shape)
        self.rows = list(combinations(self.B.labels(), shape[0]))
        self.ring = PolynomialRing(field, "p", len(self.rows))
        self.variable = p = dict(zip(self.rows, self.ring.gens(), strict=True))
        self.relations = [
            p[a, b] * p[c, d] - p[a, c] * p[b, d] + p[a, d] * p[b, c]
            for a, b, c, d in combinations(self.B.labels(), 4)
        ]
        if rng.random() < 0.4:  # take the routes of large algebras
            for name in ("bracket_ideal", "radical_ideal", "membership"):
                self.patches.enter_context(patch(f"sage_brackets._ideals.{name}.FEW_BRACKETS", 0))

    def above(self, polynomials):
        return self.ring.ideal([*polynomials, *self.relations])

    def image(self, f):
        terms = (c * prod(self.variable[tuple(r)] for r in rows) for rows, c in f.formal_terms())
        return self.ring.sum(terms)

    def element(self, polynomial):
        brackets = [self.B([row]) for row in self.rows]
        return self.B.sum(
            c * prod(map(pow, brackets, e, strict=True)) for e, c in polynomial.dict().items()
        )

    def polynomial(self, rng):
        degrees = rng.choice([[1], [1], [2], [1, 1], [2, 2], [2, 1], [1, 0]])
        monomials = (prod(rng.choices(self.ring.gens(), k=degree)) for degree in degrees)
        return self.ring.sum(rng.choice([1, -1, 2]) * monomial for monomial in monomials)

    def probe(self, rng, x):
        """A polynomial that is in the ideal about half of the time."""
        member = rng.choice([0, *x.value.groebner_basis()]) * rng.choice(self.ring.gens())
        return member + self.polynomial(rng) * (rng.random() < 0.5)

    def small(self, value):
        basis = value.groebner_basis()
        if len(basis) > 16 or max(g.degree() for g in basis) > 4:
            raise Unsuitable
        return self.above(basis)

    def proper(self, x):
        """Singular takes the unit ideal for a prime."""
        if 1 in x.value:
            raise Unsuitable
        return x.value

    def new_ideal(self, rng):
        polynomials = [self.polynomial(rng) for _ in range(rng.randint(1, 3))]
        return self.B.ideal(list(map(self.element, polynomials))), self.above(polynomials)

    def new_symmetric_ideal(self, rng):
        images = rng.sample(self.B.labels(), len(self.B.labels()))
        f, g = (self.element(self.polynomial(rng)) for _ in range(2))
        generators = [f, f.permute(images), f * g]
        return self.B.ideal(generators), self.above(map(self.image, generators))

    def op_add(self, rng, x, y):
        value = self.small(x.value + y.value)
        if x.element.ngens() + y.element.ngens() > 10:
            raise Unsuitable
        return x.element + y.element, value

    def op_multiply(self, rng, x, y):
        value = self.small(self.above((x.value * y.value).gens()))
        if x.element.ngens() * y.element.ngens() > 10:
            raise Unsuitable
        return x.element * y.element, value

    def op_intersect(self, rng, x, y):
        value = self.small(x.value.intersection(y.value))
        return x.element.intersection(y.element), value

    def op_divide(self, rng, x, y):
        value = self.small(x.value.quotient(y.value))
        return x.element.quotient(y.element), value

    def op_saturate(self, rng, x, y):
        f = self.polynomial(rng)
        value = self.small(x.value.saturation(self.ring.ideal(f))[0])
        return x.element.saturation(self.B.ideal(self.element(f)))[0], value

    def op_radical(self, rng, x, y):
        value = self.small(self.proper(x).radical())
        return x.element.radical(), value

    def op_prime(self, rng, x, y):
        judged = [self.small(prime) for prime in self.proper(x).minimal_associated_primes()]
        value = rng.choice(sorted(judged, key=lambda prime: str(prime.groebner_basis())))
        primes = x.element.minimal_associated_primes()
        assert len(primes) == len(judged)
        generators = list(map(self.element, value.gens()))
        (prime,) = [P for P in primes if all(g in P for g in generators)]
        primes.clear()  # which must change nothing
        return prime, value

    def op_save_and_load(self, rng, x, y):
        return loads(dumps(x.element)), x.value

    def look_generators(self, rng, x, y):
        assert self.above(map(self.image, x.element.gens())) == x.value
        return [str(x.element.gen(i)) for i in range(x.element.ngens())], str(x.element)

    def look_basis(self, rng, x, y):
        basis = x.element.groebner_basis()
        assert self.above(map(self.image, basis)) == x.value
        answer = str(basis)
        basis.clear()
        return answer

    def look_member(self, rng, x, y):
        f = self.probe(rng, x)
        assert (self.element(f) in x.element) == (f in x.value)

    def look_remainder(self, rng, x, y):
        f = self.probe(rng, x)
        rest = x.element.reduce(self.element(f))
        assert self.image(rest) - f in x.value
        assert (not rest) == (f in x.value)
        return str(rest)

    def look_compare(self, rng, x, y):
        inside, around = (all(g in b.value for g in a.value.gens()) for a, b in ((x, y), (y, x)))
        assert (x.element <= y.element, x.element == y.element) == (inside, inside and around)
        assert not (inside and around) or hash(x.element) == hash(y.element)

    def look_size(self, rng, x, y):
        assert x.element.dimension() == x.value.dimension()
        if all(g.is_homogeneous() for g in self.proper(x).groebner_basis()):
            assert x.element.hilbert_series() == self.small(x.value).hilbert_series()

    def look_is_radical(self, rng, x, y):
        assert x.element.is_radical() == (self.proper(x).radical() == x.value)
        basis = x.value.groebner_basis()
        assert x.element.is_homogeneous() == all(g.is_homogeneous() for g in basis)

    def look_is_prime(self, rng, x, y):
        assert x.element.is_prime() == (self.proper(x).minimal_associated_primes() == [x.value])
