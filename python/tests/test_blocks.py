"""Twisted axes, codes of blocks, Hermitian duals, and the quantum codes that are made of them."""

import itertools
import pickle
import re

import galois
import numpy as np
import pytest
import sympy
from sympy.abc import x, y

from abelian_codes import AbelianCode, Algebra, LinearCode, QuasiAbelianCode, SearchResult, search
from abelian_codes.quantum import CssCode, HermitianCode, QuasiAbelianCssCode, TwoBlockCode

EXPONENTS = [[0, 0, 0, -1], [0, 1, 3, 2]]


def expanded(field, rows, twist):
    """Each row of coefficient lists, shifted by hand."""
    rows, shifts = field(rows), []
    for _ in range(rows.shape[2]):
        shifts.append(rows.reshape(len(rows), -1))
        rows = np.roll(rows, 1, axis=2)
        rows[:, :, 0] *= field(twist)
    return np.vstack(shifts)


@pytest.mark.parametrize(("q", "order", "twist"), [(2, 6, 1), (3, 5, 2), (3, 6, 2), (4, 5, 3)])
def test_rows_span_their_shifts(q, order, twist):
    field, rng = galois.GF(q, compile="python-calculate"), np.random.default_rng(q)
    rows = rng.integers(0, q, (2, 3, order))
    shifts = expanded(field, rows, twist)
    code = QuasiAbelianCode(order, rows, q, twist=twist)
    assert code == LinearCode(shifts, q=q) and code.dimension == np.linalg.matrix_rank(shifts)
    assert (code.blocks, code.algebra.twist) == (3, (twist,))
    assert sum(gamma.size for gamma in code.gammas()) == code.length - code.dimension

    checked = QuasiAbelianCode(order, q=q, check_rows=rows, twist=twist)
    assert checked == code.dual() == LinearCode(shifts.null_space(), q=q)
    assert QuasiAbelianCode(order, checked.rows(), q, twist=checked.algebra.twist) == checked
    words = checked.encode(rng.integers(0, q, (4, checked.dimension)))
    assert words.any() and not (shifts @ field(words).T).any()


def test_every_form_of_a_matrix(tmp_path):
    (tmp_path / "a.qc").write_text("4 2 5\n\n0 0 0 -1\n0 1 3 2\n")
    (tmp_path / "rows.txt").write_text("1, 1, 1, 0\n1, x, x^3, x^2\n")
    plain = QuasiAbelianCode(5, "1, 1, 1, 0; 1, x, x^3, x^2")
    entries = [[1, 1, 1, 0], [1, x, x**3, x**2]]
    for rows in [entries, sympy.Matrix(entries), tmp_path / "rows.txt", plain.rows()]:
        assert QuasiAbelianCode(5, rows).rows() == plain.rows()
    for rows in [EXPONENTS, np.array(EXPONENTS), "0 0 0 -\n0 1 3 2"]:
        assert QuasiAbelianCode(5, rows, exponents=True).rows() == plain.rows()
    assert QuasiAbelianCode(None, tmp_path / "a.qc", exponents=True).rows() == plain.rows()
    assert QuasiAbelianCode((3, 2), [1 + x, y]).rows() == [["1 + x", "y"]]


def test_operations_keep_the_blocks():
    first = QuasiAbelianCode(7, "1+x+x^3, 1+x")
    second = QuasiAbelianCode(7, "1+x, 0; 0, 1+x+x^3")
    bare = [LinearCode(code.matrix("generator")) for code in (first, second)]
    results = [first + second, first & second, first.hull(), first.dual()]
    assert results == [bare[0] + bare[1], bare[0] & bare[1], bare[0].hull(), bare[0].dual()]
    for code in results:
        assert isinstance(code, QuasiAbelianCode)
        assert pickle.loads(pickle.dumps(code)).rows() == code.rows()
    assert first.describe().jensen_bound == first.jensen_bound() <= first.minimum_distance().exact


def test_a_negacyclic_code():
    code = AbelianCode(10, zeros=[1], q=3, twist=-1)
    assert code.algebra == Algebra(10, 3, twist=2) != Algebra(10, 3)
    assert code.algebra.orbit(21) == [(1,), (3,), (7,), (9,)]
    assert code == AbelianCode(10, q=3, twist="-1", generators=code.generator_polynomial())
    assert code == AbelianCode(10, zeros=lambda e: e[0] in (1, 3, 7, 9), q=3, twist=-1)
    word = code.encode([1, 2, 0, 0, 1, 1])
    shifted = np.r_[-word[-1] % 3, word[:-1]]
    received = (shifted + np.eye(10, dtype=int)[4]) % 3
    assert code.decoder().decode(received).codewords.tolist() == shifted.tolist()
    for value in [code, code.dual(), code.algebra]:
        assert pickle.loads(pickle.dumps(value)) == value


def test_hermitian_duals_and_subfields():
    field = galois.GF(4, compile="python-calculate")
    code = AbelianCode(7, zeros=[1], q=4, twist="w")
    rows, dual = field(code.matrix("generator")), code.hermitian_dual()
    assert isinstance(dual, AbelianCode) and dual == LinearCode((rows**2).null_space(), q=4)
    assert code.hermitian_hull_dimension() == len(rows) - np.linalg.matrix_rank(rows @ (rows**2).T)

    words = field(list(itertools.product(range(4), repeat=len(rows)))) @ rows
    assert code.trace_code(2) == LinearCode(np.array(words.field_trace()))
    assert code.subfield_image(2) == LinearCode(np.array(words.vector()[..., ::-1]).reshape(-1, 14))
    for derived in [dual, code.trace_code(2), code.subfield_image(2)]:
        assert pickle.loads(pickle.dumps(derived)) == derived


def test_the_five_qubit_code():
    classical = AbelianCode(5, nonzeros=[1], q=4)
    code = pickle.loads(pickle.dumps(HermitianCode(classical)))
    assert (code.q, code.length, code.dimension, code.minimum_distance().exact) == (2, 5, 1, 3)
    assert code.stabilizer == classical and code == HermitianCode(code.normalizer)


def test_lifted_products():
    pair = TwoBlockCode((6, 6), "x^3+y+y^2", "y^3+x+x^2")
    lifted = QuasiAbelianCssCode.lifted_product((6, 6), [x**3 + y + y**2], "y^3+x+x^2")
    assert all(np.array_equal(lifted.checks(pauli), pair.checks(pauli)) for pauli in "xz")

    code = QuasiAbelianCssCode.lifted_product(5, EXPONENTS, exponents=True)
    bare = CssCode(code.checks("x"), code.checks("z"))
    assert (code.axes, code.length, code.dimension) == ((5,), 100, bare.dimension)
    assert code.minimum_distance().exact == bare.minimum_distance().exact
    for same in [
        QuasiAbelianCssCode(5, code.rows("x"), code.rows("z")),
        pickle.loads(pickle.dumps(code)),
    ]:
        assert all(np.array_equal(same.checks(pauli), code.checks(pauli)) for pauli in "xz")


def test_a_search_for_one_row():
    flags = {"twist": -1, "blocks": 8, "dimensions": 6, "target": 36}
    result = search(7, 3, **flags, against=[(3, 56, 6, 36)])
    (best,) = result.codes
    assert (best.distance, best.best_known) == (36, 36)
    assert QuasiAbelianCode(7, best.rows, 3, twist=-1).weight_distribution()[1:36] == [0] * 35
    assert result.algebra == Algebra(7, 3, twist=-1)
    assert (
        SearchResult(result.to_json()).codes == pickle.loads(pickle.dumps(result)).codes == [best]
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: QuasiAbelianCode(7), "exactly one of rows and check_rows"),
        (lambda: QuasiAbelianCode(7, [[1, x], [1]]), "row 2 has length 1"),
        (lambda: QuasiAbelianCode(7, []), "found none"),
        (lambda: QuasiAbelianCode(None, "1, x"), "only for a .qc file"),
        (lambda: QuasiAbelianCode(7, [[0, -2]], exponents=True), "is no exponent"),
        (lambda: QuasiAbelianCode(6, "1, x").jensen_bound(), "roots repeat"),
        (lambda: Algebra(10, 3, twist=0), "twist of axis 1 is 0"),
        (lambda: Algebra((2, 4), 3, twist=2), "one symbol for each axis"),
        (lambda: AbelianCode(10, [2], q=3, twist=-1), "must be 1 modulo 2"),
        (lambda: AbelianCode(7, [1], q=8).hermitian_dual(), "square"),
        (lambda: AbelianCode(7, [1], q=8).trace_code(4), "subfield"),
        (lambda: HermitianCode(AbelianCode(3, [1], q=4) & AbelianCode(3, [2], q=4)), "Hermitian"),
        (lambda: QuasiAbelianCssCode(3, "1, x", "1, 1"), "do not commute"),
        (lambda: search(7, seed=1), "blocks"),
        (lambda: search(7, blocks=2, against=[(14, 7, 4, 2)]), "q, n, k and d"),
    ],
)
def test_each_refusal_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        call()
