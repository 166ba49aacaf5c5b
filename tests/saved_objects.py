"""
One object of every saved kind. The files in ``data/format_1`` hold exactly these.

Never rewrite those files: they stand for what users have saved. Running this module writes
only the ones that are missing.
"""

import struct
from pathlib import Path

from sage.all import GF, QQ, ZZ, QuadraticField, Zmod, matrix, matroids, save, tensor

from sage_brackets import (
    BracketAlgebra,
    DualBracketAlgebra,
    GrassmannCayleyAlgebra,
    capelli,
    catalog,
)
from sage_brackets.bases import DualCanonicalBasis, WebBasis
from sage_brackets.clusters import ClusterVariables, Seed
from sage_brackets.matroids import realization_space
from sage_brackets.proofs import FinalPolynomial, prove
from sage_brackets.representations import MinorAlgebra, SchurModule, SpechtModule
from sage_brackets.spinors import SpinorAlgebra

FOLDER = Path(__file__).parent / "data" / "format_1"


def short_witness():
    """Not found by a search, whose answer may change. One line of a witness shows the format."""
    B = BracketAlgebra(ZZ, 2, 4)
    return FinalPolynomial(B, "++++++", [(2, B("[12][34]"), B("[13][24]"), B("[14][23]"))])


def witnesses_with_deductions():
    B = BracketAlgebra(ZZ, 2, 4)
    deductions = [(B[1, 2], -1, B("[12][34] - [13][24] + [14][23]"))]
    return [FinalPolynomial(B, given, [], "revlex", deductions) for given in ("?-++++", [[1], [2]])]


def realization_spaces():
    """A component holds parameters, whose choice may change, so they are given here."""
    whole = realization_space(matroids.Uniform(2, 4), GF(5))
    zero, one, x = (), (((0,), 1),), (((1,), 1),)
    component = 1, (((one, zero), (zero, one), (one, one), (one, x)),), ((), (), 0)
    return [whole, type(whole)(GF(5), range(4), [((0, 1, 2, 3), 2, ())], component)]


def objects():
    B = BracketAlgebra(QQ, 3, "abcdef")
    G, D = GrassmannCayleyAlgebra(B), DualBracketAlgebra(B)
    a, b, c, d, _, _ = G.gens()
    f = B("[adf][bce] / 3 - 7[abc] + 2")
    packed = catalog.paper_monomial("v").straighten()
    tall, wide = MinorAlgebra(QQ, 3, 2), MinorAlgebra(ZZ, 2, 3)
    S = SpinorAlgebra(QQ, 6)
    return {
        "algebra": BracketAlgebra(Zmod(6), 2, [3, -1, "x_1", "α"]),
        "as_written": f,
        "zero": B.zero(),
        "packed": packed,
        "packed_and_loose": packed + catalog.paper_monomial("iv") + 5,
        "long_coefficients": (BracketAlgebra(ZZ, 2, 4)("[14][23]") ** 80).straighten(),
        "two_byte_entries": BracketAlgebra(GF(2), 2, 300)("[1 300][256 257]"),
        "polynomial_coefficients": QQ["t"].gen() * f,
        "number_field_coefficients": QuadraticField(2, "r").gen() * f,
        "matrix": matrix(B, [[f, 1], [0, B["abc"]]]),
        "ideal": B.ideal([f, B["def"]]),
        "fraction": B["abc"] / B["abd"],
        "factored_fraction": B["abc"] / (B["abd"] * (B["abe"] + B["cdf"]) ** 2),
        "two_families": BracketAlgebra(BracketAlgebra(QQ, 2, 4, "<>"), 2, 4)("<12>[34] + 1"),
        "grassmann_cayley": (a * b) & (c * d),
        "dual_bracket": 2 * D.odd(["abc", "def"]) + D.even(["ace"]),
        "dual_indices": D.basis().keys(),
        "trace": f.straightening_trace("db"),
        "tableaux": [B.basis().keys(), B.basis(2).keys(), B.basis(content=[1] * 6).keys()],
        "basis": B.basis(2),
        "functors": [B.construction()[0], G.construction()[0]],
        "fraction_field": B.fraction_field(),
        "radical_ideal": B.ideal("[abc]^2, [abd]").radical(),
        "proof": prove([B["abc"], B["abd"]], B["acd"]),
        "final_polynomial": short_witness(),
        "final_polynomial_with_deductions": witnesses_with_deductions(),
        "realization_space": realization_spaces(),
        "cayley_factorization": B("2[abd]([acd][bef] - [aef][bcd])").cayley_factorization(),
        "specht_vector": SpechtModule(ZZ, [3, 2])([[2, 1, 5], [3, 4]]),
        "schur_vector": SchurModule(GF(3), [2, 1], 3)([[2, 1], [3]]),
        "simple_vector": SpechtModule(GF(3), [3, 2]).simple_module()([[2, 1, 5], [3, 4]]),
        "skew_vectors": [
            SpechtModule(ZZ, [[3, 2], [1]])([[None, 2, 1], [4, 3]]),
            SchurModule(QQ, [[2, 2], [1]], 3)([[None, 1], [3, 2]]),
        ],
        "tensor_vector": tensor([SchurModule(QQ, [2, 1], 3)([[2, 1], [3]])] * 2),
        "quotient_of_minors": wide.quotient(wide.ideal_of_minors(2)),
        "fraction_of_minors": wide.fraction_field()("(1|1)", "(1|2)(2|2)"),
        "minors": [tall.minor([3, 1], [1, 2]) * tall.gen(1) - 2, wide.gen(2) * wide.gen(3)],
        "ideal_of_minors": wide.ideal_of_minors(2),
        "padded_functor": wide.construction()[0],
        "other_bases": [
            DualCanonicalBasis(B)["ace", "bdf"] / 3 - 2,
            WebBasis(B)["abd", "cef"] + WebBasis(B)["abc"],
        ],
        "basis_of_webs": WebBasis(B).basis(2),
        "seed": Seed(B).mutate([0, 2, 1, 3, 0]),
        "cluster_variables": ClusterVariables(B, 2, struct.pack("<6I", *range(6))),
        "spinors": [
            S("<12>[34] - 2[56]"),
            S("[1|2-3|4> s_123 + tr5_1234"),
            SpinorAlgebra(ZZ, 4)("[13]").straighten(),
        ],
        "spinor_fraction": S.fraction_field()("<12>/s_123 + 1/(1/[12] - 3/<1|2+3|4])^2"),
        "spinor_basis": S.basis([0] * 6, 2),
        "capelli": capelli.CapelliOperator([[1, 3], [2, 4]]),
    }


def module_bases():
    """Sage saves a lazy family with the class of its module, so these name private files."""
    S = SpechtModule(GF(2), [2, 1])
    return [V.basis() for V in (S, S.simple_module(), SchurModule(ZZ, [2], 2))]


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    for name, value in objects().items():
        if not (FOLDER / f"{name}.sobj").exists():
            save(value, str(FOLDER / name))
