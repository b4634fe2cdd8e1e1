"""Encoding and decoding, and what passes for an array or an integer."""

import galois
import numpy as np
import pytest

from abelian_codes import AbelianCode, ReedMuller


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_a_batch_is_a_product_in_galois(q):
    code, field = AbelianCode((5, 7), [(1, 1), (0, 0)], q), galois.GF(q, compile="python-calculate")
    messages, words = field.Random((6, code.dimension), seed=1), field.Random((6, 35), seed=2)
    codewords = code.encode(messages)
    assert np.array_equal(codewords, messages @ field(code.matrix("generator")))
    assert np.array_equal(code.syndrome(words), words @ field(code.matrix("parity-check")).T)
    assert np.array_equal(code.message(codewords), messages)
    assert np.array_equal(codewords[:, code.information_set()], messages)
    assert np.array_equal(code.encode(messages[3].tolist()), codewords[3])


def test_any_layout_and_kind_of_array():
    code = ReedMuller(1, 10)
    # More rows than go to the library at once.
    messages = np.random.default_rng(0).integers(0, 2, (2500, 11))
    expected = messages @ code.matrix("generator") % 2
    for kind in [bool, np.uint8, float, ">i4", object]:
        assert np.array_equal(code.encode(np.asfortranarray(messages.astype(kind))), expected)
    assert np.array_equal(code.encode(messages[::-2]), expected[::-2])
    assert code.encode(messages[:0]).shape == (0, 1024)
    assert AbelianCode(3, [0, 1]).encode([]).tolist() == [0, 0, 0]


class Integer:
    """Like Sage's: no int, but usable as an index."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


def test_integers_of_other_systems():
    code = AbelianCode(Integer(7), [Integer(1)], q=np.int8(2))
    assert code.encode([Integer(1), 0, 0, 0]).tolist() == [1, 1, 0, 1, 0, 0, 0]
    assert ReedMuller(Integer(1), Integer(4), split=(Integer(5), 3)).gamma().axes == (5, 3)


@pytest.mark.parametrize("kind", ["majority", "permutation"])
def test_a_batch_with_errors_and_one_lost_word(kind):
    code, rng = ReedMuller(2, 6), np.random.default_rng(0)
    sent = code.encode(rng.integers(0, 2, (20, 22)))
    received = sent ^ rng.permuted(np.tile(np.arange(64) < 7, (20, 1)), axis=1)
    received[5] = sent[5] ^ (np.arange(64) < 8)
    decoded = code.decoder(kind).decode(received)
    assert not decoded and decoded.ok.tolist() == [row != 5 for row in range(20)]
    assert np.array_equal(decoded.codewords[decoded.ok], sent[decoded.ok])
    assert decoded.outcome[5] == "failed" and (decoded.codewords[5] == -1).all()


def test_erasures_and_radii():
    decoder = ReedMuller(1, 4).decoder()
    word = np.array([-1] * 3 + [0] * 2 + [1] * 11)
    assert decoder.decode(word, erasures=word < 0).codewords.tolist() == [1] * 16
    assert decoder.decode(word, erasures=np.ones(16, bool)).outcome == "not unique"
    proved = ReedMuller(1, 8).decoder("permutation", budget=0)
    assert (proved.radius, proved.guaranteed_radius) == (63, 50)
    assert ReedMuller(1, 8).pd_set().axes == (5, 51)
