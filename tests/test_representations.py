"""Fillings, judged by Sage's own modules, by symmetric functions and by determinants."""

import inspect
import random
from contextlib import suppress
from itertools import combinations, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from machines.base import Interrupt, at_line, interrupt
from sage.all import (
    GF,
    QQ,
    RR,
    ZZ,
    Composition,
    MatrixSpace,
    Partition,
    Partitions,
    Permutation,
    PermutationGroupElement,
    SemistandardTableaux,
    Set,
    StandardTableaux,
    SymmetricFunctions,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    Tableau,
    Zmod,
    ascii_art,
    dumps,
    latex,
    loads,
    matrix,
    primes,
    prod,
    tensor,
)
from sage.libs.symmetrica.all import ndg
from sage.misc.sage_unittest import TestSuite as Suite
from sage.rings.ideal import Ideal_generic

from sage_brackets.representations import MinorAlgebra, SchurModule, SpechtModule

SHAPES = [shape for size in range(1, 7) for shape in Partitions(size)]
FRESH_PRIMES = primes(1000, 10**6)


def shuffled(size, seed):
    return Permutation(random.Random(seed).sample(range(1, size + 1), size))


def filled(shape, letters):
    letters = iter(letters)
    return [[next(letters) for _ in range(length)] for length in shape]


def random_matrix(ring, rows, columns, seed):
    rng = random.Random(seed)
    return matrix(ring, rows, columns, lambda i, j: rng.randint(-9, 9))


def value(filling, A):
    """The product, over the columns, of the minor in the first rows and those columns of A."""
    columns = Tableau(filling).conjugate() if filling else []
    return prod(A[list(range(len(c))), [v - 1 for v in c]].det() for c in columns)


@pytest.mark.parametrize("shape", SHAPES, ids=str)
def test_specht_matrices_are_sages(shape):
    S, g = SpechtModule(QQ, shape), shuffled(shape.size(), len(shape))
    assert S.get_order() == list(StandardTableaux(shape)) == list(S.basis().keys())
    assert S.representation_matrix(g) == ndg(shape, g)
    theirs = shape.specht_module(QQ)
    assert S.representation_matrix(g) == theirs.representation_matrix(g)
    if shape.size() <= 4:
        assert S.character() == theirs.character()
    assert S.character(g) == S.representation_matrix(g).trace()


@pytest.mark.parametrize("shape", [(4, 3, 2), (3, 3, 2, 1), (5, 2, 1, 1), (3, 2), (11, 1)], ids=str)
@pytest.mark.parametrize("ring", [ZZ, GF(2), GF(9, "z")], ids=str)
def test_the_group_law_and_the_traces(shape, ring):
    S, size = SpechtModule(ring, shape), sum(shape)
    g, h, v = shuffled(size, 1), shuffled(size, 2), S(filled(shape, shuffled(size, 3)))
    G, H = S.representation_matrix(g), S.representation_matrix(h, sparse=True)
    assert (G.base_ring(), H.is_sparse()) == (ring, True)
    assert S.representation_matrix(h * g) == G * H.dense_matrix()
    assert (g * v).to_vector() == G * v.to_vector()
    assert g * (h * v) == PermutationGroupElement(h * g) * v
    functions = SymmetricFunctions(QQ)
    expected = functions.s()(functions.p()(g.cycle_type()))[Partition(shape)]
    assert G.trace() == S.character(g) == S.character(g.cycle_type()) == ring(expected)


@given(st.integers(1, 10), st.integers(2, 6), st.randoms())
def test_a_filling_keeps_its_value(size, letters, rng):
    shape = rng.choice(Partitions(size).list())
    for module, count, word in [
        (SpechtModule(ZZ, shape), size, rng.sample(range(1, size + 1), size)),
        (SchurModule(ZZ, shape, letters), letters, rng.choices(range(1, letters + 1), k=size)),
    ]:
        filling, A = filled(shape, word), random_matrix(ZZ, len(shape), count, 0)
        terms = module(filling).monomial_coefficients()
        assert all(tableau.is_semistandard() and tableau.shape() == shape for tableau in terms)
        assert sum(c * value(tableau, A) for tableau, c in terms.items()) == value(filling, A)


@pytest.mark.parametrize(
    ("shape", "letters", "terms"),
    [
        ([20] + [1] * 20, [40, *range(1, 40)], 21),
        ([2, 2] + [1] * 36, [39, 1, 40, 2, *range(3, 39)], 703),
        ([2] * 20, [2, 1, *range(3, 41)], 20),
        ([2] * 20, [*range(1, 39), 40, 39], 20),
    ],
)
def test_many_letters_and_a_small_answer(shape, letters, terms):
    S, filling = SpechtModule(ZZ, shape), filled(shape, letters)
    v = S(filling)
    assert 1 < len(v) <= terms
    if len(v) < 50:
        A = random_matrix(ZZ, len(shape), 40, 0)
        assert sum(c * value(tableau, A) for tableau, c in v) == value(filling, A)
    assert (Permutation([2, 1]) * v).parent() is S
    assert S.character(Partition([1] * 40)) == S.dimension()
    assert "_monomials" not in vars(S)


@pytest.mark.parametrize(
    "shape", [(), (1,), (3,), (1, 1, 1), (2, 1), (3, 2), (2, 2, 1), (1,) * 4], ids=str
)
@pytest.mark.parametrize("ring", [QQ, Zmod(6), ZZ["t"]], ids=str)
def test_schur_matrices(shape, ring):
    W = SchurModule(ZZ, shape, 3)
    A, B = (random_matrix(ring, 3, 3, seed) for seed in (1, 2))
    A[0, 1] = ring.gen()
    image = W.representation_matrix
    assert image(A).base_ring() is ring
    assert image(A * B) == image(A) * image(B)
    assert W.get_order() == list(SemistandardTableaux(shape, max_entry=3))
    assert sum(W.weights().values()) == W.dimension() == image(A).nrows()
    if W.dimension():
        assert (A * W.an_element()).to_vector() == image(A) * W.an_element().to_vector()
    triangular = matrix(ring, 3, 3, lambda i, j: A[i, j] * (i <= j))
    schur = SymmetricFunctions(ZZ).s()(Partition(shape)).expand(3)
    assert image(triangular).trace() == schur(*triangular.diagonal())
    assert W.character()(2, 3, 5) == schur(2, 3, 5)


def test_the_order_of_semistandard_tableaux_is_sages():
    for shape, letters in product([*SHAPES, (4, 3, 1)], (1, 2, 5)):
        assert SchurModule(QQ, shape, letters).get_order() == list(
            SemistandardTableaux(shape, max_entry=letters)
        )


def test_long_rows_and_tall_columns():
    assert SchurModule(QQ, [120], 2).representation_matrix(2 * matrix.identity(2)) == 2**120
    assert len(SchurModule(QQ, [120], 2).basis().list()) == 121
    assert SchurModule(QQ, [1] * 30, 31).representation_matrix(matrix.identity(31)) == 1
    assert SchurModule(QQ, [101], 1).weights() == {(101,): 1}
    assert len(next(iter(SchurModule(QQ, [5, 4, 3], 1000).basis()))) == 1
    assert SpechtModule(QQ, [199, 1]).character([2, 1]) == 197


def test_schur_conventions():
    A = random_matrix(QQ, 4, 4, 0)
    assert SchurModule(QQ, [1], 4).representation_matrix(A) == A
    assert SchurModule(QQ, [1] * 4, 4).representation_matrix(A) == matrix([[A.det()]])
    W, points = SchurModule(QQ, [3, 2], 4), random_matrix(QQ, 2, 4, 1)
    for tableau in W.get_order()[::7]:
        image = A * W(tableau)
        assert sum(c * value(t, points) for t, c in image) == value(tableau, points * A)
        assert W(tableau).weight() == (*tableau.weight(), 0, 0, 0)[:4]
    long = SchurModule(GF(5), [1200], 2)
    assert len(matrix([[1, 0], [0, 2]]) * long([[1] * 600 + [2] * 600])) == 1
    with pytest.raises(ValueError, match="different weights"):
        W.an_element().weight()


@pytest.mark.parametrize(("rows", "columns"), [(1, 3), (3, 4), (4, 2), (4, 4)])
@pytest.mark.parametrize("ring", [ZZ, GF(2)], ids=str)
def test_bitableaux_are_the_minors_of_a_random_matrix(rows, columns, ring):
    M, rng = MinorAlgebra(ring, rows, columns), random.Random(rows)
    A = random_matrix(ring["t"], rows, columns, 0) + ring["t"].gen() * random_matrix(
        ring, rows, columns, 1
    )

    def minor(first, second):
        return A[[i - 1 for i in first], [j - 1 for j in second]].det()

    for count in (1, 2, 3, 3, 4):
        sizes = [rng.randint(1, min(rows, columns, 3)) for _ in range(count)]
        minors = [
            (rng.sample(range(1, rows + 1), k), rng.sample(range(1, columns + 1), k)) for k in sizes
        ]
        f = prod(M.minor(*m) for m in minors) + 1
        g, expected = f.straighten(), prod(minor(*m) for m in minors) + 1
        assert sum(c * prod(minor(*m) for m in ms) for ms, c in g.formal_terms()) == expected
        assert f(A) == g(A) == expected
        assert (g.is_straight(), g.degree(), hash(g)) == (True, sum(sizes), hash(f))
        g._test_straight_form()
        assert str(M(f.expand()).straighten()) == str(g)
        assert M.coordinate_ring()(g) == f.expand()


@pytest.mark.parametrize(("rows", "columns"), [(3, 3), (4, 2), (2, 4)])
def test_ideals_of_minors_agree_with_singular(rows, columns):
    M, rng = MinorAlgebra(QQ, rows, columns), random.Random(0)
    for size in range(5):
        ideal = M.ideal_of_minors(size)
        judge = M.coordinate_ring().ideal([g.expand() for g in ideal.gens()])
        assert judge == M.coordinate_ring().ideal(M.coordinate_matrix().minors(size) or [0])
        assert ideal.dimension() == judge.dimension()
        assert ideal >= M.ideal_of_minors(size + 1)
        assert loads(dumps(ideal)) == ideal
        for _ in range(5):
            f = prod(rng.choices(M.gens(), k=3)) + 2
            assert (f - ideal.reduce(f)).expand() in judge
            assert (f in ideal) == (f.expand() in judge)
            assert M(judge.gen(0) * f.expand()) in ideal
            assert ideal.reduce(f) == ideal.reduce(f + M(judge.gen(0)) * rng.choice(M.gens()))


@given(st.integers(1, 16), st.randoms())
def test_entries_are_replaced_all_at_once(count, rng):
    M, A = MinorAlgebra(ZZ, 4, 4), random_matrix(ZZ, 4, 4, count)
    f = M("(1234|1234) - 2(134|124)(2|3) + (23|14)^2 + 5")
    images = {k: rng.choice([0, 1, -2]) * rng.choice(M.gens()) + k % 2 for k in range(16)}
    images = dict(rng.sample(sorted(images.items()), count))
    moved = matrix(4, 4, [images.get(k, M.gen(k))(A) for k in range(16)])
    g = f.subs({M.gen(k): image for k, image in images.items()})
    assert g.is_straight()
    assert g(A) == f(moved)


def test_a_large_minor_is_not_expanded_to_replace_an_entry():
    M = MinorAlgebra(ZZ, 13, 13)
    large, small = (M.minor(range(1, k), range(1, k)) for k in (13, 12))
    assert str(large.subs(x_13_1=0)) == str(large)
    assert large.subs(x_12_12=M("(12|12)") + 1) == large + small


def test_the_standard_bitableaux_are_as_many_as_the_monomials():
    M = MinorAlgebra(QQ, 3, 3)
    products = (
        prod(M.minor([i + 1], [j + 1]) for i, j in enumerate(p)) for p in permutations(range(3))
    )
    assert len({minors for f in products for minors, _ in f.straighten().formal_terms()}) == 6
    pairs = list(product(combinations([1, 2, 3], 2), repeat=2))
    adjugate = matrix(M, 3, 3, [M.minor(*pair) for pair in pairs])
    assert str(adjugate.det().straighten()) == "(123|123)^2"


PARENTS = [
    SpechtModule(ZZ, [3, 2]),
    SpechtModule(GF(2), [2, 2, 1]),
    SpechtModule(QQ, []),
    SchurModule(QQ, [2, 1], 3),
    SchurModule(GF(3), [1, 1, 1], 2),
    MinorAlgebra(QQ, 2, 3),
    MinorAlgebra(Zmod(6), 3, 2),
]


@pytest.mark.parametrize("parent", PARENTS, ids=str)
def test_sages_suite_and_saving(parent):
    Suite(parent).run(raise_on_failure=True)
    x = parent.an_element()
    assert loads(dumps(parent)) is parent
    assert (loads(dumps(x)), str(loads(dumps(x)))) == (x, str(x))
    assert (x - x, x + x, bool(x - x)) == (0, 2 * x, False)
    assert latex(parent)
    assert latex(x).count("\\begin") == latex(x).count("\\end")


def test_scalars_and_sages_tools_for_modules():
    S, t = SpechtModule(ZZ, [2, 2]), QQ["t"].gen()
    v = S([[2, 1], [3, 4]])
    assert (t * v).parent() is S.change_ring(t.parent())
    assert v / 2 + v / 2 == v == S(v.monomial_coefficients()) == S.sum_of_terms(list(v))
    assert S[[1, 2], [3, 4]] - S[[1, 3], [2, 4]] == v == SpechtModule(RR, [2, 2])(v)
    assert set(v.support()) == set(S.basis().keys())
    assert str(ascii_art(v)).split("\n") == ["1 2 - 1 3", "3 4   2 4"]
    assert latex(S[[1, 2], [3, 4]]) == r"\begin{array}{|cc}\hline 1 & 2 \\ 3 & 4\end{array}"
    V = S.change_ring(QQ)
    swap = V.module_morphism(lambda tableau: Permutation([2, 1, 3, 4]) * V(tableau), codomain=V)
    assert swap.matrix().charpoly() == V.representation_matrix([2, 1]).charpoly()
    assert V.submodule([V(v)]).dimension() == 1
    assert S(v.to_vector()) == v
    assert str(tensor([v, S.an_element()])).count("#") == 2
    assert SymmetricGroupAlgebra(ZZ, 4).jucys_murphy(4) * S[[1, 3], [2, 4]] == 0
    M = MinorAlgebra(ZZ, 10, 10)
    assert M.gen(1) + M.coordinate_ring().gen(1) == 2 * M.gen(1)
    f = t * M.minor([1, 10], [2, 3]) * M.gen(0) ** 2 / 2
    assert str(f) == "1/2*t*(1 10|2 3)(1|1)^2"
    assert r"{cc|cc}10 & 1 & 2 & 3 \\  & 1 & 1 \\" in latex(f)


@pytest.mark.parametrize(
    ("module", "actors", "message"),
    [
        (SpechtModule(QQ, [2, 1]), SymmetricGroup(4), "moves 4"),
        (SpechtModule(QQ, [2, 1]), SymmetricGroupAlgebra(QQ, 4), "moves 4"),
        (SpechtModule(QQ, [1]), SymmetricGroupAlgebra(QQ, 2), "moves 2"),
        (SpechtModule(QQ, [2, 1]), SymmetricGroup(["a", "b", "c"]), "moves '[abc]'"),
        (SchurModule(QQ, [2, 1], 3), MatrixSpace(ZZ, 2), "must have 3 columns"),
        (SchurModule(QQ, [2, 1], 3), MatrixSpace(QQ, 1), "must have 3 columns"),
        (SchurModule(QQ, [2, 1], 3), MatrixSpace(QQ, 3, 2), "must have 3 columns"),
    ],
    ids=str,
)
def test_the_samples_of_sages_coercion_are_refused_like_any_others(module, actors, message):
    for v in (module.an_element(), module.an_element() + module.zero(), module.zero()):
        with pytest.raises(ValueError, match=message):
            actors.an_element() * v
        with pytest.raises(TypeError):
            v * actors.an_element()


def test_a_refused_actor_does_not_rule_out_the_others():
    S, G = SpechtModule(GF(11), [2, 1]), SymmetricGroup(4)
    with pytest.raises(ValueError, match="moves 4"):
        G((2, 3, 4)) * S.an_element()
    assert G((2, 3)) * S[[1, 2], [3]] == S[[1, 3], [2]]
    W = SchurModule(GF(11), [2], 2)
    with pytest.raises(TypeError, match="no common canonical parent"):
        MatrixSpace(GF(5), 2).an_element() * W.an_element()


def test_a_commutative_group_algebra_acts_and_is_no_scalar():
    S = SpechtModule(QQ, [1, 1])
    assert SymmetricGroupAlgebra(QQ, 2)([2, 1]) * S[[1], [2]] == -S[[1], [2]]
    W = SchurModule(QQ, [3], 1)
    assert matrix([[2]]) * W[[1, 1, 1]] == 8 * W[[1, 1, 1]]


@pytest.mark.parametrize("g", [Partition([3, 2, 1]), Composition([3, 2, 1]), {1: 2, 2: 1}, {2, 1}])
def test_only_a_permutation_has_a_matrix(g):
    with pytest.raises(TypeError, match="a permutation"):
        SpechtModule(QQ, [5, 1]).representation_matrix(g)


def test_the_minor_of_a_set_has_one_sign():
    M = MinorAlgebra(ZZ, 2, 9)
    assert list({8, 1}) == [8, 1]
    assert M.minor([1, 2], {8, 1}) == M.minor([1, 2], Set([8, 1])) == M.minor([1, 2], [1, 8])


@pytest.mark.parametrize("ring", [QQ, ZZ, Zmod(4)], ids=str)
def test_ideals_of_minors_compare_with_elements(ring):
    M = MinorAlgebra(ring, 2, 2)
    det, x = M.minor([1, 2], [1, 2]), M.gen(0)
    ideals = [M.ideal_of_minors(size) for size in range(4)]
    sizes = [(0, 3), (M.zero(), 3), (1, 0), (-det, 2), (x * M.gen(3) - M.gen(1) * M.gen(2), 2)]
    sizes += [(x, None), (det**2, None), (det + 1, None), (2 * det, 2 if ring is QQ else None)]
    sizes += [(det * (1 + 2 * x), 2 if ring.characteristic() else None)]
    for f, size in sizes:
        for k, ideal in enumerate(ideals):
            assert (ideal == f) == (f == ideal) == (not ideal != f) == (k == size)  # noqa: SIM202
    assert ideals[1] + ideals[2] == ideals[1]
    assert MinorAlgebra(ZZ, 2, 2).ideal_of_minors(2) == ideals[2]


def test_no_method_of_an_ideal_reads_sages_own_list_of_generators():
    ideal = MinorAlgebra(QQ, 2, 3).ideal_of_minors(2)
    for name, method in inspect.getmembers(Ideal_generic, inspect.isfunction):
        if any(word.endswith("__gens") for word in method.__code__.co_names):
            assert getattr(type(ideal), name) is not method
    assert [ideal.gen(i) for i in range(ideal.ngens())] == list(ideal.gens())
    assert MinorAlgebra(QQ, 2, 3).ideal_of_minors(3).ngens() == 1


@pytest.mark.parametrize("V", [SpechtModule(QQ, [3, 2]), SchurModule(GF(5), [2, 1], 3)], ids=str)
def test_sages_quotients_and_intersections(V):
    a, b, c, *_ = V.basis()
    U = V.submodule([a + b, c])
    Q = V.quotient_module(U)
    assert Q.dimension() == V.dimension() - 2
    assert Q.retract(a + b) == 0 != Q.retract(a) == -Q.retract(b + c)
    assert U.reduce(Q.lift(Q.retract(a)) - a) == 0
    (common,) = U.intersection(V.submodule([a, b])).basis()
    assert common.lift() == a + b


def test_nothing_that_is_returned_is_remembered():
    S, W = SpechtModule(QQ, [2, 1]), SchurModule(QQ, [2], 2)
    M, v = MinorAlgebra(QQ, 2, 2), S([[2, 1], [3]])
    for look in [
        lambda: v.monomial_coefficients(copy=False),
        lambda: v._monomial_coefficients,
        v.support if isinstance(v.support(), list) else v.monomial_coefficients,
        v.to_vector,
        S.get_order,
        S.basis().list,
        W.basis().list,
        W.weights,
        M.coordinate_matrix,
        lambda: S.representation_matrix([2, 1, 3]),
        lambda: W.representation_matrix(matrix([[1, 2], [3, 4]])),
    ]:
        first, before = look(), str(look())
        if isinstance(first, list | dict):
            first.clear()
        else:
            first[0] = 7 * first[1] - first[0]
        assert str(first) != str(look()) == before


@pytest.mark.parametrize(
    "look",
    [
        lambda R: SpechtModule(R, [3, 2]).representation_matrix([2, 3, 1]).lift_centered(),
        lambda R: (Permutation([2, 1]) * SpechtModule(R, [2, 1]).basis().first()).support(),
        lambda R: SchurModule(R, [2, 1], 2).representation_matrix(matrix([[1, 2], [0, 1]])),
        lambda R: MinorAlgebra(R, 2, 3).ideal_of_minors(2).gen(1).expand().monomials(),
    ],
    ids=["specht matrix", "action", "schur matrix", "ideal"],
)
@pytest.mark.parametrize("is_interrupt", [True, False], ids=["interrupt", "second reader"])
def test_the_first_use_of_a_parent_can_be_disturbed_at_any_line(look, is_interrupt):
    def text(ring):
        return str(list(look(ring)))

    expected, seen = text(GF(next(FRESH_PRIMES))), []
    for step in range(10):
        ring = GF(next(FRESH_PRIMES))  # so that the parent is new
        action = interrupt if is_interrupt else lambda ring=ring: seen.append(text(ring))
        with suppress(Interrupt):
            seen.append(at_line(int(1.9**step) + step, action, lambda ring=ring: text(ring)))
        seen.append(text(ring))
    assert set(seen) == {expected}


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: SpechtModule(ZZ, [2, 3]), ValueError, "must not grow"),
        (lambda: SpechtModule(ZZ, 3), TypeError, "list of row lengths"),
        (lambda: SpechtModule([2], ZZ), TypeError, "commutative ring"),
        (
            lambda: SpechtModule(ZZ, [2, 1])([[1], [2, 3]]),
            ValueError,
            r"shape \[1, 2\], not \[2, 1\]",
        ),
        (lambda: SpechtModule(ZZ, [2, 1])([[1, 2], [4]]), ValueError, "letters are 1 to 3"),
        (lambda: SpechtModule(ZZ, [2, 1])([[1, 1], [2]]), ValueError, "letter 1 occurs twice"),
        (lambda: SpechtModule(ZZ, [2, 1])([[0, 1], [2]]), ValueError, "at least 1"),
        (lambda: SpechtModule(ZZ, [2, 1])([["a", 1], [2]]), TypeError, "must be an integer"),
        (lambda: SpechtModule(ZZ, [2, 1])([1, 2, 3]), TypeError, "row of a filling"),
        (lambda: SpechtModule(ZZ, [2, 1])(5), TypeError, "list of rows"),
        (lambda: SpechtModule(ZZ, [2, 1]).monomial([[2, 1], [3]]), ValueError, "not in the basis"),
        (
            lambda: SpechtModule(ZZ, [2]).representation_matrix([1, 1]),
            ValueError,
            "not a permutation",
        ),
        (lambda: Permutation([1, 3, 2]) * SpechtModule(ZZ, [2])([[1, 2]]), ValueError, "moves 3"),
        (lambda: SpechtModule(ZZ, [2]).character(Partition([3])), ValueError, "partition of 2"),
        (
            lambda: SpechtModule(ZZ, [2] * 20).representation_matrix([1]),
            MemoryError,
            "memory_limit",
        ),
        (lambda: SpechtModule(ZZ, [2])(SpechtModule(ZZ, [1]).zero()), TypeError, "cannot convert"),
        (lambda: SpechtModule(ZZ, [2]).character((1, 2)), TypeError, "could be a cycle"),
        (lambda: SchurModule(ZZ, [2], 2)([[1, 3]]), ValueError, "letters are 1 to 2"),
        (
            lambda: matrix(3, 3) * SchurModule(ZZ, [2], 2)([[1, 2]]),
            ValueError,
            "must have 2 columns",
        ),
        (lambda: MinorAlgebra(ZZ, 2, 3).minor([3], [1]), ValueError, "only 2 rows"),
        (lambda: MinorAlgebra(ZZ, 2, 3).minor([1], [1, 2]), ValueError, "as many rows as columns"),
        (lambda: MinorAlgebra(ZZ, 1, 2)(ZZ["a,b"].gen()), ValueError, "a is not a variable"),
        (lambda: MinorAlgebra(ZZ, 1, 2)([1]), TypeError, "cannot make"),
    ],
)
def test_errors_name_the_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()
