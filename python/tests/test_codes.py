"""Information sets and the integer side, against stored vectors and the definitions."""

import itertools
import json
import math
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from abelian_codes import (
    AbelianCode,
    AffineCode,
    Algebra,
    Embedding,
    ReedMuller,
    SearchResult,
    search,
    splits,
)

VECTORS = json.loads((Path(__file__).parents[2] / "tests/vectors/abelian.json").read_text())


@pytest.mark.parametrize("case", VECTORS["cases"], ids=lambda case: f"{case['q']}-{case['axes']}")
def test_stored_vectors(case):
    code = AbelianCode(case["axes"], case["zeros"], case["q"])
    assert (code.dimension, code.check_positions()) == (case["dimension"], case["check_positions"])
    assert code.is_codeword([list(map(int, row)) for row in case["echelon_generator"]]).all()
    assert code.weight_distribution() == case["weights"]
    distance = code.minimum_distance()
    assert distance.exact == case["distance"] == np.count_nonzero(distance.witness)
    assert distance == case["distance"] and distance != case["distance"] + 1
    assert code.is_codeword(distance.witness) is True
    assert code.apparent_distance() <= case["distance"]


def test_the_second_order_set_of_the_paper():
    powers = [0, 1, 2, 9, 10, 11, 18, 19, 21, 28, 29, 30, 36, 37, 38, 45, 46, 47, 54, 56, 57]
    code = ReedMuller(2, 6)
    assert code.information_set() == [*powers, 63]
    assert sorted(code.embedding.preimage(point)[0] for point in code.gamma()) == powers
    assert (code.order, code.m, code.via, code.dual().order) == (2, 6, "dual", 3)
    assert code.gamma().steps == [(4, 3), (3, 6)]


def test_every_way_to_name_an_ideal():
    orbits = {(0, 0), (1, 1), (2, 2), (1, 4), (2, 3), (1, 2), (2, 4), (1, 3), (2, 1)}
    for name in [
        {"zeros": orbits},
        {"zeros": "1,1;1,2;0,0"},
        {"zeros": np.array([[-1, 2], [4, 2], [0, 0]])},
        {"zeros": orbits.__contains__},
        {"nonzeros": lambda e: e not in orbits},
    ]:
        code = AbelianCode((3, 5), **name)
        assert code.zeros() == code.representatives() == [(0, 0), (1, 1), (1, 2)]
        assert code.line_counts() == {(0,): 1, (1,): 4}
    hamming = AbelianCode(7, generators="1+x+x^3")
    assert (hamming.zeros(), hamming.generator_polynomial().tolist()) == ([(1,)], [1, 1, 0, 1])
    assert hamming.idempotent().tolist() == [0, 1, 1, 0, 1, 0, 0]


def test_families_have_their_known_parameters():
    hamming, parity = AbelianCode.bch(7, 3), AbelianCode(3, [0])
    for code, parameters in [
        (AbelianCode.bch(15, 5, split=(3, 5)), (15, 7, 5)),
        (AbelianCode.reed_solomon(7, 3, 8, first_root=-1), (7, 3, 5)),
        (AbelianCode.product([hamming, parity]), (21, 8, 6)),
        (AbelianCode.multivariate_bch((7, 7), (3, 3)), (49, 16, 9)),
        (AbelianCode.berman(3, 1, 3).dual(), (27, 7, 9)),
        (AffineCode.extended_bch(4, 5), (16, 7, 6)),
        (AffineCode(4, [3], closure=True), (16, 7, 6)),
        (ReedMuller(2, 2, q=3, split=(), coordinates="standard"), (9, 6, 3)),
    ]:
        assert (code.length, code.dimension, code.minimum_distance().exact) == parameters
        assert code.is_information_set(code.information_set())
        assert code.rank_at(range(code.length)) == code.dimension


def test_codes_are_equal_when_their_codewords_are():
    hamming = AbelianCode.bch(7, 3)
    assert len({hamming, AbelianCode(7, [2]), AbelianCode((1, 7), [(0, 4)])}) == 1
    assert hamming != AbelianCode(7, [3]) and hamming != hamming.dual() and hamming != 7
    assert ReedMuller(1, 4).dual() == AffineCode.extended_bch(4, 3, split=(5, 3))
    assert ReedMuller(1, 4) != ReedMuller(1, 4, coordinates="standard")
    assert ReedMuller(2, 64) == ReedMuller(2, 64, split=())


def test_orbits_and_embeddings_follow_their_definitions():
    algebra = Algebra((5, 8), q=3)
    points = list(itertools.product(range(5), range(8)))
    orbit = {e: sorted({(e[0] * 3**j % 5, e[1] * 3**j % 8) for j in range(4)}) for e in points}
    assert list(algebra.orbits()) == sorted({members[0] for members in orbit.values()})
    for coordinate, e in enumerate(points):
        assert algebra.orbit(e) == orbit[e]
        assert math.prod(algebra.coset_sizes(e)) == len(orbit[e])
        assert (algebra.coordinate(e), algebra.position(coordinate)) == (coordinate, e)
    maps = list(Embedding(Algebra(15), split=(3, 5)).isomorphisms())
    assert [t.unit for t in maps] == list(itertools.product([1, 2], [1, 2, 3, 4]))
    assert all(t.image(7) == (7 * t.unit[0] % 3, 7 * t.unit[1] % 5) for t in maps)
    assert Embedding(algebra, axis_order=(1, 0)).image((2, 7)) == (7, 2)
    assert list(splits(4, q=3)) == [(5, 16), (16, 5)]


def test_a_set_too_large_to_list():
    code = ReedMuller(32, 64)
    assert code.dimension == sum(math.comb(64, i) for i in range(33))
    assert code.is_information_position(code.nth_information_position(code.dimension - 1))
    assert (0, 0) in code.gamma() and (-1, 0) not in code.gamma()


def test_shards_merge_into_the_whole_search():
    whole = search((5, 5))
    assert {(4, 10), (8, 8), (12, 6), (16, 4)} <= {(c.dimension, c.distance) for c in whole.codes}
    parts = [SearchResult(search((5, 5), shard=(i, 3)).to_json()) for i in range(3)]
    assert SearchResult.merge(parts[:2]).partial
    merged = SearchResult.merge(parts)
    assert (merged.codes, merged.partial) == (whole.codes, False)
    for best in whole.codes:
        assert AbelianCode((5, 5), best.zeros).minimum_distance().exact == best.distance
    assert [c.dimension for c in search((5, 5), dimensions=range(4, 8)).codes] == [4, 5]


@pytest.mark.parametrize("code", [ReedMuller(2, 6), AbelianCode.berman(3, 1, 3), ReedMuller(3, 64)])
def test_a_notebook_gets_a_picture(code):
    picture = ElementTree.fromstring(code._repr_svg_())
    assert picture.tag.endswith("svg") and str(code) in "".join(picture.itertext())
