"""Soft decoders, nearest codewords, covering radii and error rates."""

import itertools
import pickle
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from abelian_codes import AbelianCode, Curve, LinearCode, ReedMuller, simulate


def codewords(code):
    return code.encode(list(itertools.product(range(code.q), repeat=code.dimension)))


@pytest.mark.parametrize("code", [ReedMuller(1, 5), AbelianCode(15, zeros=[1, 3])], ids=str)
def test_a_batch_decodes_to_the_most_likely_codewords(code):
    words, ratios = codewords(code), np.random.default_rng(0).normal(size=(200, code.length))
    decoder = pickle.loads(pickle.dumps(code.soft_decoder()))
    for given in ratios, np.asfortranarray(ratios), ratios.tolist(), pd.DataFrame(ratios):
        found = decoder.decode(given)
        assert np.array_equal(found.codewords, words[(ratios @ words.T).argmin(axis=1)])
    assert found.proved.all() == (decoder.name == "ordered-statistics")
    one = decoder.decode(" ".join(map(str, ratios[0])))
    assert np.array_equal(one.codewords, found.codewords[0])
    assert decoder.decode(ratios[:0].astype(np.float32)).codewords.shape == (0, code.length)


def test_bad_ratios_are_refused_and_real_words_get_a_hint():
    code = ReedMuller(1, 2)
    for ratios, cause in [
        ([[1, 1, 1, 1], [1, 1, np.nan, 1]], "word 1: ratio 2 is NaN"),
        ([1, 1, 1], "shape"),
        ([1j, 1, 1, 1], "real numbers"),
        ([True, False, True, True], "real numbers"),
        ([np.inf, np.inf, np.inf, -np.inf], "no codeword"),
    ]:
        with pytest.raises(ValueError, match=cause):
            code.soft_decoder().decode(ratios)
    with pytest.raises(ValueError, match="binary"):
        ReedMuller(1, 2, q=3).soft_decoder()
    for decoder in code.decoder(), code.nearest_decoder():
        with pytest.raises(ValueError, match="soft_decoder"):
            decoder.decode([0.3, -1.2, 1, 1])


@pytest.mark.parametrize("rows", [[[1, 0, 2, 1, 1], [0, 1, 1, 1, 0]], np.eye(4, 5, dtype=int) + 1])
def test_every_word_finds_its_nearest_codeword(rows):
    code = LinearCode(rows, q=3)
    words = np.array(list(itertools.product(range(3), repeat=5)))
    basis = code.matrix("generator")
    own = np.array(list(itertools.product(range(3), repeat=len(basis)))) @ basis % 3
    distances = (words[:, np.newaxis] != own).sum(axis=2)
    least = distances.min(axis=1)
    found = pickle.loads(pickle.dumps(code.nearest_decoder())).decode(words)
    assert np.array_equal(found.distance, least) and found.codewords in code
    assert np.array_equal((found.codewords != words).sum(axis=1), least)
    assert np.array_equal(found.unique, (distances == least[:, np.newaxis]).sum(axis=1) == 1)
    assert code.coset_weights() == (np.bincount(least) // len(own)).tolist()
    assert code.covering_radius() == least.max()


def test_a_curve_is_a_table_and_a_picture():
    code, points = ReedMuller(2, 5), np.arange(0, 3, 1.5)
    curve = simulate(code, "awgn", points, frames=2000, seed=3)
    table = pd.DataFrame(pickle.loads(pickle.dumps(curve)))
    assert table["at"].tolist() == [0, 1.5] and table["frames"].tolist() == [2000, 2000]
    parts = [simulate(code, "awgn", points, frames=2000, seed=3, shard=(i, 3)) for i in range(3)]
    assert Curve.merge(parts).points == curve.points
    hard = simulate(code, "awgn", points, frames=2000, seed=3, decoder="hard")
    assert (pd.DataFrame(hard)["frame_errors"] > table["frame_errors"]).all()
    texts = "".join(ElementTree.fromstring(curve.picture(hard)).itertext())
    assert "ensemble" in texts and "majority" in texts
    assert curve._repr_svg_() == curve.picture()
    assert simulate(code, "awgn", 20, errors=1, time_limit=0.2).partial
    with pytest.raises(ValueError, match="same channel"):
        curve.picture(simulate(code, "bec", 0.5, frames=10))
