"""The default decoder, and the warning where a guarantee falls short."""

import pickle
import warnings

import numpy as np
import pytest

from abelian_codes import AbelianCode

GOLAY = AbelianCode(23, zeros=[1])


@pytest.mark.parametrize(
    ("code", "name", "distance"),
    [
        (GOLAY, "table", 7),
        (AbelianCode.bch(127, 21), "algebraic", 21),
        (AbelianCode.reed_solomon(255, 223, 256), "algebraic", 33),
    ],
)
def test_errors_and_erasures_up_to_the_distance(code, name, distance):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        decoder = pickle.loads(pickle.dumps(code.decoder()))
    assert (decoder.name, decoder.guaranteed_distance) == (name, distance)

    rng = np.random.default_rng(0)
    sent = code.encode(rng.integers(code.q, size=(distance // 2 + 1, code.dimension)))
    received, erased = sent.copy(), np.zeros(sent.shape, bool)
    for errors in range(len(sent)):
        places = rng.permutation(code.length)[: distance - 1 - errors]
        received[errors, places] ^= 1
        erased[errors, places[errors:]] = True
    assert np.array_equal(decoder.decode(received, erased).codewords, sent)


def test_a_question_mark_is_an_erasure():
    assert GOLAY.decoder().decode("1?1?" + "0" * 19).codewords.tolist() == [0] * 23


def test_a_guarantee_below_the_radius_is_warned_of():
    with pytest.warns(UserWarning, match="the radius is 3, but only 2 is guaranteed"):
        AbelianCode.bch(15, 7).decoder("permutation")
