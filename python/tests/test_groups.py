"""Codes on axes that share a factor with q."""

import pickle

import numpy as np
import pytest

from abelian_codes import AbelianCode, ReedMuller


def power(exponent):
    return AbelianCode(8, generators=f"(1+x)^{exponent}")


def test_the_ideals_of_length_8_form_a_chain():
    assert (power(3).dimension, power(3).minimum_distance().exact) == (5, 2)
    assert power(3).multiplicities() == {(0,): 3}
    assert power(3).generators() == ["1 + x + x^2 + x^3"]
    assert power(3).annihilator() == power(3).dual() == power(5)
    assert power(3).ideal_product(power(2)) == power(5)
    assert (power(3) + power(6), power(3) & power(6)) == (power(3), power(6))
    assert isinstance(power(3) & power(6), AbelianCode)


def test_a_power_of_the_radical_is_a_reed_muller_code():
    code = AbelianCode((3, 3, 3), zeros=[(0, 0, 0)], multiplicities=[4], q=3)
    assert code == ReedMuller(2, 3, q=3, coordinates="standard")
    assert code.distance_bounds().exact == 9


@pytest.mark.parametrize(
    "code",
    [
        AbelianCode(14, zeros=[0, 1], multiplicities=[1, 2], split=(2, 7)),
        AbelianCode((12, 6), generators=["x^3+y+y^2", "y^3+x+x^2"]).annihilator(),
    ],
)
def test_pickles_encode_and_decode(code):
    copy = pickle.loads(pickle.dumps(code))
    assert copy == code and copy.check_positions() == code.check_positions()
    codeword = code.encode(np.arange(code.dimension) % 2)
    received = codeword ^ (np.arange(code.length) == 3)
    assert (copy.decoder().decode(received).codewords == codeword).all()


def test_what_does_not_exist_is_an_error():
    assert AbelianCode((2, 2), generators="1+x").multiplicities() is None
    with pytest.raises(ValueError, match="no idempotent"):
        power(3).idempotent()
    with pytest.raises(ValueError, match="no apparent distance"):
        power(3).apparent_distance()
    with pytest.raises(ValueError, match="multiplicities"):
        AbelianCode(14, zeros=[1])
