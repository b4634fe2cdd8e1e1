"""Deployed codes, against stored words and against galois."""

import json
import pickle
from pathlib import Path

import galois
import numpy as np
import pytest

from abelian_codes import AbelianCode

STORED = json.loads((Path(__file__).parents[2] / "tests/vectors/standards.json").read_text())
CODES = {
    "QR code, 1-M": AbelianCode.reed_solomon(255, 245, 256, first_root=0, modulus=0x11D),
    "CCSDS, conventional basis": AbelianCode.reed_solomon(
        255, 223, 256, first_root=112, root_step=11, modulus=0x187
    ),
    "RS(10,6) over GF(16)": AbelianCode.reed_solomon(15, 11, 16, modulus=0x13),
    "galois BCH(63,51)": AbelianCode.bch(63, 5, modulus=0x43),
}


def with_errors(word, q, count):
    word, rng = np.array(word), np.random.default_rng(1)
    positions = rng.choice(len(word), count, replace=False)
    word[positions] = (word[positions] + rng.integers(1, q, count)) % q
    return word


@pytest.mark.parametrize("case", STORED["cases"], ids=lambda case: case["name"])
def test_stored_words_survive_a_pickle(case):
    made = CODES[case["name"]].shorten_to(len(case["codeword"])).highest_first()
    for code in [made, pickle.loads(pickle.dumps(made))]:
        assert code.encode(case["message"]).tolist() == case["codeword"]
        word = with_errors(case["codeword"], code.q, case["t"])
        assert code.decoder().decode(word).codewords.tolist() == case["codeword"]


@pytest.mark.parametrize(("m", "k"), [(6, 51), (7, 106), (10, 1003)])
def test_the_manuals_recipe_gives_the_bch_code_of_galois(m, k):
    theirs = galois.BCH(2**m - 1, k)
    modulus = int(theirs.extension_field.irreducible_poly)
    ours = AbelianCode.bch(theirs.n, theirs.d, modulus=modulus).highest_first()
    message = galois.GF2.Random(k, seed=m)
    sent = theirs.encode(message).tolist()
    assert ours.encode(message).tolist() == sent
    assert ours.decoder().decode(with_errors(sent, 2, theirs.t)).codewords.tolist() == sent
    assert AbelianCode.bch(theirs.n, theirs.d).highest_first().encode(message).tolist() != sent


def test_a_batch_is_read_in_any_layout_and_keeps_failures_apart():
    code = CODES["QR code, 1-M"].shorten_to(26)
    sent = code.encode(np.arange(48).reshape(3, 16))
    words = np.array([with_errors(word, 256, e) for word, e in zip(sent, [5, 13, 4], strict=True)])
    erasures = np.zeros(words.shape, bool)
    erasures[2, :2] = True
    sent[1] = -1
    for order in "CF":
        decoded = code.decoder().decode(words.copy(order), erasures.copy(order))
        assert decoded.outcome == ["codeword", "failed", "codeword"]
        assert (decoded.codewords == sent).all()
    assert code.decoder().decode(words[:0]).codewords.shape == (0, 26)
