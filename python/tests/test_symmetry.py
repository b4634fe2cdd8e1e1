"""Groups, equivalence, light words, and files that hold a CSS code."""

import dataclasses
import itertools
import json
import math
import pickle

import galois
import numpy as np
import pytest
import scipy.sparse
from sympy.combinatorics import Permutation, PermutationGroup

from abelian_codes import AbelianCode, LinearCode, ReedMuller, SearchResult, TooLargeError, search
from abelian_codes.quantum import CssCode, TwoBlockCode


def moved(code, rng):
    field = galois.GF(code.q)
    rows = field(code.matrix("generator")) * field(rng.integers(1, code.q, code.length))
    return LinearCode(rows[:, rng.permutation(code.length)])


def test_sympy_finds_the_order_from_the_generators():
    for code in ReedMuller(1, 5), AbelianCode((3, 5), zeros=[(1, 1), (0, 1)]), ReedMuller(0, 5):
        group = pickle.loads(pickle.dumps(code.automorphisms()))
        maps = [Permutation(list(each.permutation)) for each in group.generators]
        assert PermutationGroup(maps).order() == group.order
        assert all(code.is_codeword(f(code.matrix("generator"))).all() for f in group.generators)
    assert group.order == math.factorial(32)
    assert group.to_gap().count("PermList") == len(maps)


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_keys_cut_a_list_to_its_classes(q):
    rng = np.random.default_rng(q)
    codes = [LinearCode(rng.integers(0, q, (3, 8)), q=q) for _ in range(12)]
    for code in codes:
        other = moved(code, rng)
        assert code.canonical_key() == other.canonical_key()
        assert LinearCode(code.equivalence(other)(code.matrix("generator")), q=q) == other
    for one, other in itertools.combinations(codes, 2):
        if one.weight_distribution() != other.weight_distribution():
            assert one.canonical_key() != other.canonical_key()
            assert one.equivalence(other) is None


def test_bad_arguments_and_long_work_are_refused():
    code, long = AbelianCode(7, zeros=[1]), AbelianCode.bch(255, 41)
    with pytest.raises(ValueError, match="must be a Code"):
        code.equivalence([[1, 1]])
    with pytest.raises(ValueError, match="GF"):
        code.equivalence(AbelianCode(7, zeros=[1], q=4))
    with pytest.raises(ValueError, match="position"):
        dataclasses.replace(code.equivalence(code), permutation=(9,) * 7)([0] * 7)
    with pytest.raises(ValueError, match="takes no method"):
        code.minimum_distance(upper_only=True, up_to=2)
    with pytest.raises(TooLargeError):
        long.automorphisms()
    with pytest.raises(TimeoutError):
        long.canonical_key(time_limit=0.2)
    assert long.automorphisms(time_limit=0.2).partial


def test_light_words_are_those_of_the_whole_distribution():
    code = AbelianCode(13, zeros=[1, 2], q=3)
    orbits, weights = code.light_words(6), code.weight_distribution()
    assert code.weight_distribution(up_to=6) == weights[:7]
    assert all(orbit.word in code for orbit in orbits)
    assert [sum(it.size for it in orbits if it.weight == w) for w in range(1, 7)] == weights[1:7]


def test_a_target_ends_the_search_for_light_words():
    code = AbelianCode(137, zeros=[1])
    found = code.minimum_distance(upper_only=True, target=21, seed=3)
    assert (found.upper, found.exact, len(found.support)) == (21, None, 21)
    assert found.witness in code


def test_a_search_keeps_to_a_kind_and_lists_classes():
    found = SearchResult(search(15, keep="self-orthogonal", classes=True).to_json())
    assert [(code.dimension, code.distance) for code in found.codes] == [(4, 8)]
    with pytest.raises(ValueError, match="self-dual"):
        search(15, keep="odd")


def test_every_form_of_file_names_the_same_css_code(tmp_path):
    named = TwoBlockCode((6, 6), "x^3+y+y^2", "y^3+x+x^2")
    x, z = named.checks("x"), named.checks("z")
    np.savez(tmp_path / "plain.npz", hx=x, hz=z, coords=np.zeros((72, 2, 2)))
    np.savez_compressed(tmp_path / "small.npz", H_X=x.astype(bool), H_Z=np.asfortranarray(z))
    lists = {"X": x, "Z": z}
    checks = {key: [np.flatnonzero(row).tolist() for row in rows] for key, rows in lists.items()}
    (tmp_path / "lists.json").write_text(json.dumps({"n": 72, "checks": checks}), "utf-16")
    for name in "plain.npz", "small.npz", "lists.json":
        code = CssCode.from_file(tmp_path / name)
        assert code == named == pickle.loads(pickle.dumps(code))
    found = code.distances()
    assert [(it.exact, it.pauli) for it in found] == [(6, "x"), (6, "z")]
    assert all(code.is_logical(it.pauli, it.witness) for it in found)

    np.savez(tmp_path / "objects.npz", hx=scipy.sparse.csr_matrix(x), hz=z)
    with pytest.raises(ValueError, match="toarray"):
        CssCode.from_file(str(tmp_path / "objects.npz"))
