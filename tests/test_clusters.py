"""Seeds against exact division and Sage's own; the searches; the twist and the braid group."""

import random
from itertools import combinations

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, QQ, RR, ZZ, ClusterSeed, TestSuite, dumps, loads, matrix, prod, vector
from support import polynomials, random_points

from sage_brackets import BracketAlgebra
from sage_brackets.bases import DualCanonicalBasis, WebBasis
from sage_brackets.clusters import Seed, braid, cluster_variables, find_seed, twist

TestSuite.__test__ = False
pytestmark = pytest.mark.filterwarnings("ignore::sage.misc.stopgap.StopgapWarning")
SEEDS = st.integers(0, 2**32)

#: The numbers of variables of degree 2, 3, and so on. The benchmark has the rest for Gr(3, 12).
COUNTS = {
    (4, 8): [120, 174, 208, 296, 304, 420, 416, 536, 480],
    (3, 9): [168, 225, 288, 372, 414, 522, 594, 612, 744],
    (3, 12): [1848, 13860, 92980],
}


def rank(B):
    return max(0, (B.dimension() - 1) * (len(B.labels()) - B.dimension() - 1))


def walk(B, rng, steps, degree):
    """Yield the steps of a random walk that keeps to a degree, as a vertex and the new seed."""
    seed = Seed(B)
    for _ in range(steps):
        vertex = rng.randrange(rank(B))
        if len(seed.mutate(vertex).leading_rows()[vertex]) <= degree:
            seed = seed.mutate(vertex)
            yield vertex, seed


def random_seed(B, rng, steps=30, degree=4):
    return [Seed(B), *(seed for _, seed in walk(B, rng, steps, degree))][-1]


def frozen(B):
    return Seed(B).cluster()[rank(B) :]


@pytest.mark.parametrize("size", [(2, 7), (3, 9), (4, 8), (5, 9)])
def test_the_basis_and_webs_agree_with_exact_division(size):
    B = BracketAlgebra(ZZ, *size)
    cluster, exchange = Seed(B).cluster(), Seed(B).quiver().b_matrix()
    for vertex, seed in walk(B, random.Random(1), 250, 4):
        column = list(zip(cluster, exchange.column(vertex), strict=True))
        sides = [prod(x ** (sign * b) for x, b in column if sign * b > 0) for sign in (1, -1)]
        cluster[vertex], remainder = sum(sides).quo_rem(cluster[vertex])
        exchange.mutate(vertex)
        assert remainder == 0
        rows = seed.leading_rows()[vertex]
        assert cluster[vertex] == B(DualCanonicalBasis(B)[rows])
        assert size[0] > 3 or cluster[vertex] == B(WebBasis(B)[rows])
    assert seed.cluster() == cluster
    assert seed.quiver().b_matrix() == exchange
    assert max(x.degree() for x in cluster) > 1 or size[0] == 2


@pytest.mark.parametrize("size", [(1, 1), (1, 4), (3, 3), (3, 4), (2, 4)])
def test_the_smallest_seeds(size):
    B = BracketAlgebra(QQ, *size)
    seed, f = Seed(B), B.an_element()
    assert len(seed.cluster()) == B.krull_dimension()
    assert seed.laurent(f)(*(x(random_points(B)) for x in seed.cluster())) == f(random_points(B))
    assert len(cluster_variables(B, 1)) == 2 * rank(B)
    assert list(cluster_variables(B, 2)) == []
    assert find_seed(B.gen(0)) == seed
    assert twist(B.gen(0), frozen=False) == 1
    assert seed.quiver().n() == rank(B)


def test_a_seed_is_a_value():
    B = BracketAlgebra(GF(5), 3, "abcdefg")
    seed = Seed(B)
    other = seed.mutate([0, 3, 1])
    seed.quiver().mutate(0)
    seed.cluster().clear()
    seed.path().append(1)
    assert seed == Seed(B) == other.mutate([1, 3, 0]) != other
    assert hash(seed.mutate([0, 5])) == hash(seed.mutate([5, 0]))
    assert loads(dumps(other)).cluster() == other.cluster()
    assert str(Seed(B.change_ring(RR))) == str(seed)
    TestSuite(other).run(raise_on_failure=True)


def test_degrees_have_no_limit():
    B, rng = BracketAlgebra(QQ, 4, 10), random.Random(0)
    path = [rng.randrange(rank(B)) for _ in range(130)]
    seed = Seed(B).mutate(path)
    assert max(seed._tableau_seed.degrees()) > 2**64
    assert "one of degree" in str(seed)
    assert seed.mutate(path[::-1]) == Seed(B)
    with pytest.raises(MemoryError, match="memory_limit"):
        seed.cluster()


@settings(max_examples=30)
@given(polynomials(rings=[ZZ, QQ, QQ["t"]], dimensions=(2, 4), max_cells=12), SEEDS)
def test_a_laurent_expansion_has_the_value_of_the_invariant(f, number):
    B = f.parent()
    seed = random_seed(B, random.Random(number), 8, 2) if rank(B) else Seed(B)
    points, ring = random_points(B), B.base_ring().fraction_field()
    values = [ring(x(points)) for x in seed.cluster()]
    terms = seed.laurent(f).dict().items()
    assert sum(c * prod(map(pow, values, e, strict=True)) for e, c in terms) == f(points)
    assert all(min(list(e)[rank(B) :]) >= 0 for e, _ in terms)


@pytest.mark.parametrize("size", [(3, 9), (4, 8)])
def test_laurent_expansions_agree_with_sage_and_with_horners_rule(size):
    B, rng = BracketAlgebra(QQ, *size), random.Random(2)
    variables = (B(DualCanonicalBasis(B)[rows]) for rows in cluster_variables(B, 4))
    f = next(f for f in variables if len(f) > 30)
    found, first, x = find_seed(f), Seed(B), DualCanonicalBasis(B)(f)
    theirs = ClusterSeed(first.quiver())
    theirs.mutate(found.path())
    expected = theirs.cluster_variable(found.cluster().index(f))
    ours, point = first.laurent(f), [rng.randint(1, 10**6) for _ in first.cluster()]
    unused = [1] * (expected.parent().ngens() - len(point))
    assert ours(*map(QQ, point)) == expected(*point, *unused)
    assert min(ours.coefficients()) > 0
    for seed in (first, found, random_seed(B, rng, 12, 2)):
        assert seed.laurent(3 * f) == 3 * seed.laurent(f + 1) - 3 == seed.laurent(3 * x)
        last = B(f.trailing_support())
        assert seed.laurent(f + last) == seed.laurent(f) + seed.laurent(last)


@pytest.mark.parametrize("ring", [ZZ, GF(2), QQ["t"]], ids=str)
def test_laurent_expansions_of_elements_of_the_basis(ring):
    B = BracketAlgebra(ring, 3, 9)
    C, seed = DualCanonicalBasis(B), Seed(B).mutate([0, 6, 3])
    x, unreal = C[(1, 3, 5), (2, 4, 6)], C[(1, 4, 7), (2, 5, 8), (3, 6, 9)]
    reordered = DualCanonicalBasis(BracketAlgebra(ring, 3, [2, 1, 3, 4, 5, 6]))
    other = reordered[(2, 3, 5), (2, 3, 5), (1, 4, 6)]
    for y in (x, -x * x * C[1, 8, 9], x + 1, unreal, C.one(), C.zero(), other):
        assert seed.laurent(y) == seed.laurent(B(y))


def test_a_variable_is_expanded_without_its_polynomial(monkeypatch):
    B = BracketAlgebra(QQ, 4, 8)
    C, first, rows = DualCanonicalBasis(B), Seed(B), cluster_variables(B, 7)[0]
    found, values = find_seed(C[rows]), [QQ(i + 2) for i in range(len(first.cluster()))]
    monkeypatch.delattr(DualCanonicalBasis, "_polynomial_of")
    ours, exchange = first.laurent(C[rows])(*values), first.quiver().b_matrix()
    for vertex in found.path():
        column = list(zip(values, exchange.column(vertex), strict=True))
        sides = (prod(v ** (sign * b) for v, b in column if sign * b > 0) for sign in (1, -1))
        values[vertex] = sum(sides) / values[vertex]
        exchange.mutate(vertex)
    assert ours == values[found.leading_rows().index(rows)]


@pytest.mark.parametrize("size", [(2, 7), (3, 7), (4, 7), (5, 8)])
def test_every_bracket_in_the_first_seed(size):
    B = BracketAlgebra(QQ, *size)
    seed, points = Seed(B), random_points(B)
    values = [x(points) for x in seed.cluster()]
    assert [seed.laurent(x)(*values) for x in B.gens()] == [x(points) for x in B.gens()]


def test_a_bracket_among_many_vectors():
    B = BracketAlgebra(ZZ, 3, 40)
    # There is a term for each Gelfand-Tsetlin pattern with this first row.
    assert Seed(B).laurent(B[7, 19, 33]).coefficients() == [1] * (12 * 14 * 26 // 2)


def test_laurent_expansions_with_great_numbers():
    B = BracketAlgebra(ZZ, 2, 5)
    seed = Seed(B).mutate([0, 1])
    assert seed.laurent(2**70 * B[1, 3] ** 70) == 2**70 * seed.laurent(B[1, 3]) ** 70
    assert seed.laurent(0) == 0
    assert str(Seed(B.change_ring(QQ)).laurent("[13]", names=list("xyzstuv"))) == "x"
    assert seed.laurent("[12]", names="a").parent().variable_names()[2] == "a2"


@pytest.mark.parametrize("size", COUNTS)
def test_counts(size):
    B = BracketAlgebra(QQ, *size)
    degrees = range(2, 2 + len(COUNTS[size]))
    assert [len(cluster_variables(B, degree=d)) for d in degrees] == COUNTS[size]


def test_the_finite_types_and_a_published_count():
    def total(size, degree):
        B = BracketAlgebra(QQ, *size)
        return sum(len(cluster_variables(B, d)) for d in range(1, degree + 1))

    # The almost positive roots of A_4, D_4, E_6 and E_8.
    assert [total(size, 5) for size in [(2, 7), (3, 6), (3, 7), (3, 8)]] == [14, 16, 42, 128]
    assert total((5, 8), 5) == 128
    assert total((3, 9), 4) == 756


def test_the_list_is_a_sequence_of_real_primes():
    B = BracketAlgebra(QQ, 3, "abcdefghij")
    C, variables = DualCanonicalBasis(B), cluster_variables(B, 3)
    listed = list(variables)
    assert len(set(listed)) == len(variables) == len(listed)
    assert variables[::-7] == listed[::-7]
    assert [variables.index(rows) for rows in listed[::15]] == list(range(0, len(listed), 15))
    for other in (["adg", "beh", "cfi"], ["abc"] * 3, ["ace", "bdf"], ["bac"], [], 3, "abc"):
        assert other not in variables
    with pytest.raises(IndexError, match="only"):
        variables[len(listed)]
    brackets = cluster_variables(B, 1)
    assert [brackets[0], brackets[-1]] == [(tuple("abd"),), (tuple("gij"),)]
    assert [[row] in brackets for row in ("abc", "ace", "aij")] == [False, True, False]
    for rows in random.Random(0).sample(variables, 10):
        assert rows in find_seed(C[rows]).leading_rows()
        assert len(C[rows] * C[rows]) == 1


def test_the_list_knows_a_variable_however_it_is_given():
    B = BracketAlgebra(QQ, 3, 7)
    variables, x = cluster_variables(B, 2), DualCanonicalBasis(B)[(1, 3, 5), (2, 4, 7)]
    for y in (x, B(x), WebBasis(B)(x), B(x) / B.gen() * B.gen(), x.leading_support()):
        assert y in variables
        assert variables.count(y) == 1
        assert variables[variables.index(y)] == ((1, 3, 5), (2, 4, 7))
    for y in (-x, x + 1, x * x, 0 * x, B(x).lm(), B(x) + 1, B(0), B(x) / B.gen(), ZZ(1), None):
        assert y not in variables
    with pytest.raises(ValueError, match="not in the list"):
        variables.index(x, variables.index(x) + 1)
    brackets = cluster_variables(B, 1)
    assert brackets.index((1, 2, 5)) == brackets.index(B[1, 2, 5]) == 1


def test_a_variable_may_come_as_a_quotient():
    B = BracketAlgebra(QQ, 3, 6)
    x = B("[125][134] + [123][145]") / B[1, 2, 4]
    assert find_seed(x) == find_seed(B[1, 3, 5])
    assert (twist(x), braid(x, 1)) == (twist(B[1, 3, 5]), braid(B[1, 3, 5], 1))


@pytest.mark.parametrize(("size", "degree"), [((4, 8), 10), ((3, 9), 9), ((4, 9), 4)])
def test_a_found_seed_holds_the_variable(size, degree):
    B = BracketAlgebra(QQ, *size)
    for rows in random.Random(0).sample(cluster_variables(B, degree), 25):
        path = find_seed([DualCanonicalBasis(B)[rows]]).path()
        assert rows in Seed(B).mutate(path).leading_rows()


@settings(max_examples=15)
@given(SEEDS)
def test_several_variables_at_once(number):
    B, rng = BracketAlgebra(ZZ, 3, 9), random.Random(number)
    cluster = random_seed(B, rng, 60).cluster()
    wanted = rng.choices(cluster, k=rng.randint(2, 12))
    assert set(wanted) <= set(find_seed(wanted).cluster())


def test_what_is_in_no_cluster():
    B = BracketAlgebra(QQ, 3, 9)
    C, W = DualCanonicalBasis(B), WebBasis(B)
    x = C[(1, 3, 5), (2, 4, 6)]
    assert find_seed(x) == find_seed([B(x), x, W(x)])
    others = [-x, x * x, x + 1, C.zero(), B(-x), B(x) + 1, B(x).lm(), B(0), B(1), B("[123][135]")]
    others += [C[(1, 4, 7), (2, 5, 8), (3, 6, 9)], [B[1, 3, 5], B[2, 4, 6]], [x, B(x).lm()]]
    assert [find_seed(other, effort=20000) for other in others] == [None] * len(others)
    assert find_seed(x, effort=0) is None


def cyclic(points, i):
    turns, place = divmod(i, len(points))
    return (-1) ** ((len(points[0]) - 1) * turns % 2) * vector(points[place])


@pytest.mark.parametrize("size", [(2, 5), (3, 7), (4, 8), (5, 8)])
@pytest.mark.parametrize("inverse", [False, True])
def test_the_twist_is_its_formula(size, inverse):
    (k, n), B = size, BracketAlgebra(ZZ, *size)
    points, f = random_points(B), B.gen(7) + 2 * B.gen(9) * B.gen(1) - 3

    def value(i, u):
        rows = [
            cyclic(points, j) for j in (range(i + 1, i + k) if inverse else range(i - k + 1, i))
        ]
        return matrix([u, *rows] if inverse else [*rows, u]).det()

    twisted = [[value(i, u) for u in matrix.identity(k)] for i in range(n)]
    assert twist(f, inverse=inverse)(points) == f(twisted)


@pytest.mark.parametrize("size", [(2, 6), (3, 9), (4, 6), (4, 8)])
def test_the_braid_generators_are_their_formulas(size):
    (k, n), B = size, BracketAlgebra(ZZ, *size)
    points, f, strands = random_points(B), B.gen(7) + B.gen(9) * B.gen(13), ZZ(k).gcd(n)

    def v(i):
        return cyclic(points, i)

    def bracket(*row):
        return matrix(list(map(v, row))).det()

    for i in range(1, strands + 1):
        forward, back = ({j: v(j) for j in range(n)} for _ in range(2))
        for j in range(i - 1 - strands, n, strands):
            after, before = range(j + 2, j + k + 1), range(j - k + 1, j)
            forward[j], back[j + 1] = v(j + 1), v(j)
            forward[j + 1] = bracket(j, *after) * v(j + 1) - bracket(j + 1, *after) * v(j)
            back[j] = bracket(*before, j + 1) * v(j) - bracket(*before, j) * v(j + 1)
        assert braid(f, i)(points) == f([forward[j] for j in range(n)])
        assert braid(f, -i)(points) == f([back[j] for j in range(n)])


@pytest.mark.parametrize("size", [(3, 6), (3, 9), (4, 6), (4, 8)])
def test_the_symmetries_take_clusters_to_clusters(size):
    B = BracketAlgebra(ZZ, *size)
    mutable = random_seed(B, random.Random(3), 25, 1).cluster()[: rank(B)]
    pairs = [(twist, lambda f, frozen: twist(f, inverse=True, frozen=frozen))]
    pairs += [
        (
            lambda f, frozen, i=i: braid(f, i, frozen=frozen),
            lambda f, frozen, i=i: braid(f, -i, frozen=frozen),
        )
        for i in range(1, ZZ(size[0]).gcd(size[1]) + 1)
    ]
    for there, back in pairs:
        assert {there(x, frozen=False) for x in frozen(B)} == {1}
        images = [there(x, frozen=False) for x in mutable]
        assert len(set(images)) == rank(B)
        assert find_seed(images) is not None
        assert [back(x, frozen=False) for x in images] == mutable


@pytest.mark.parametrize("size", [(3, 9), (4, 8)])
def test_the_braid_relations(size):
    B, strands = BracketAlgebra(ZZ, *size), size[0]

    def act(f, word):
        for generator in word:
            f = braid(f, generator, frozen=False)
        return f

    cluster = Seed(B).cluster()[: rank(B)]
    for i, j in combinations(range(1, strands + 1), 2):
        words = ([i, j, i], [j, i, j]) if j - i in (1, strands - 1) else ([i, j], [j, i])
        assert all(act(x, words[0]) == act(x, words[1]) for x in cluster)
    assert any(act(x, [1, 2]) != act(x, [2, 1]) for x in cluster)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda B: Seed(QQ), TypeError, "expected a bracket algebra"),
        (lambda B: Seed(B).mutate(4), ValueError, "4 mutable vertices"),
        (lambda B: Seed(B).mutate([0, -1]), ValueError, "at least 0"),
        (lambda B: Seed(B).mutate(0.5), TypeError, "integer"),
        (lambda B: Seed(B).mutate(B[1, 2, 4]), TypeError, "integer"),
        (lambda B: Seed(B.change_ring(QQ["x1"]["t"])).laurent(1), ValueError, "name x1"),
        (lambda B: Seed(B).mutate({0, 1}), TypeError, "order"),
        (lambda B: Seed(B).mutate(WebBasis(B).zero()), TypeError, "integer"),
        (lambda B: Seed(B).laurent(cluster_variables(B, 2)[0]), TypeError, "cannot tell"),
        (lambda B: [[1, 2], [3, 4], [5, 6]] in cluster_variables(B, 2), ValueError, "columns"),
        (lambda B: twist(1 / B.gen()), TypeError, "denominator"),
        (lambda B: cluster_variables(B, 0), ValueError, "at least 1"),
        (lambda B: find_seed([]), ValueError, "at least one"),
        (lambda B: find_seed([((1, 3, 5), (2, 4, 6))]), TypeError, "DualCanonicalBasis"),
        (lambda B: find_seed([B.gen(), BracketAlgebra(QQ, 3, 7).gen()]), ValueError, "one bracket"),
        (lambda B: twist("[135]"), TypeError, "expected an element"),
        (lambda B: braid(B.gen(), 0), ValueError, "generators are 1 to 3"),
        (lambda B: braid(B.gen(), -4), ValueError, "generators are 1 to 3"),
        (lambda B: braid(BracketAlgebra(QQ, 3, 7).gen(), 1), ValueError, "no common divisor"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call(BracketAlgebra(QQ, 3, 6))


LARGE = BracketAlgebra(QQ, 4, 12)
LONG_JOBS = {
    "list": lambda: cluster_variables(LARGE, 12),
    "laurent": lambda: Seed(LARGE).laurent(LARGE[3, 6, 9, 12] ** 20),
    "bracket": lambda: Seed(B := BracketAlgebra(QQ, 7, 35)).laurent(B[5, 10, 15, 20, 25, 30, 35]),
    "search": lambda: find_seed([LARGE[1, 3, 5, 7], LARGE[2, 4, 6, 8]], effort=10**15),
}


@pytest.mark.parametrize("name", LONG_JOBS)
def test_a_long_run_can_be_stopped(name):
    try:
        BracketAlgebra.options.memory_limit = 2**30  # if the alarm is lost, the machine is not
        alarm(0.15)
        with pytest.raises(AlarmInterrupt):
            LONG_JOBS[name]()
    finally:
        cancel_alarm()
        BracketAlgebra.options._reset()


@pytest.mark.parametrize("name", ["list", "laurent", "bracket"])
def test_a_long_run_keeps_to_the_memory_limit(name):
    try:
        BracketAlgebra.options(memory_limit=2**22)
        with pytest.raises(MemoryError, match="memory_limit"):
            LONG_JOBS[name]()
    finally:
        BracketAlgebra.options._reset()
