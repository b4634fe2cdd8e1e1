"""Bad input raises ValueError, and names its cause."""

import re

import galois
import numpy as np
import pytest

from abelian_codes import (
    AbelianCode,
    AffineCode,
    Algebra,
    ReedMuller,
    SearchResult,
    TooLargeError,
    search,
    splits,
)

HAMMING = AbelianCode.bch(7, 3)
OVER_8 = AbelianCode.reed_solomon(7, 2, 8)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ReedMuller(-1, 4), "order is -1"),
        (lambda: ReedMuller(1.5, 4), "order is 1.5"),
        (lambda: ReedMuller(5, 4), "is 5"),
        (lambda: ReedMuller(1, 10**30), "must fit in 32 bits"),
        (lambda: ReedMuller(1, 4, q=6), "q = 6"),
        (lambda: ReedMuller(1, 4, via="sideways"), "sideways"),
        (lambda: AffineCode(4, [3]), "holds 3 but not 2"),
        (lambda: Algebra((3, 6)), "axis 2 has order 6"),
        (lambda: AbelianCode(3, [False, True, True]), "is False"),
        (lambda: AbelianCode(15, {1: False, 3: True}), "mapping"),
        (lambda: search((5, 5), dimensions=[4, 12]), "a tuple (least, greatest)"),
        (lambda: search((5, 5), dimensions=range(4, 12, 4)), "step 1"),
        (lambda: AbelianCode(7), "exactly one of"),
        (lambda: AbelianCode((3, 5), [1, 2]), "must have length 2"),
        (lambda: AbelianCode(7, lambda e: e == (1,)), "but not"),
        (lambda: AbelianCode.product([ReedMuller(1, 3)]), "a factor is"),
        (lambda: AbelianCode(3, [0, 1]).minimum_distance(), "zero code"),
        (lambda: HAMMING.encode([1, 0, 0]), "shape (3,)"),
        (lambda: HAMMING.encode([[1, 0, 0, 0], [1, 0]]), "differ in length"),
        (lambda: HAMMING.encode([[0, 0, 0, 0], [1, 0, 65536, 0]]), "messages[1, 2] is 65536"),
        (lambda: HAMMING.encode([1, 0, 0.5, 0]), "is 0.5"),
        (lambda: HAMMING.encode([1, 0, np.nan, 0]), "is nan"),
        (lambda: HAMMING.encode([1, 0, None, 0]), "is None"),
        (lambda: HAMMING.encode(galois.GF(3)([1, 0, 0, 0])), "over GF(3)"),
        (lambda: OVER_8.encode(galois.GF(8, irreducible_poly="x^3+x^2+1")([1, 2])), "Conway"),
        (lambda: HAMMING.decoder("majority"), "no decoder"),
        (lambda: HAMMING.decoder().decode([0] * 7, erasures=[1, 2]), "booleans"),
        (lambda: HAMMING.rank_at([0, 0]), "0"),
        (lambda: HAMMING.matrix("other"), "other"),
        (lambda: HAMMING.minimum_distance(time_limit=-1), "time_limit is -1"),
        (lambda: HAMMING.minimum_distance(time_limit=10**400), "time_limit"),
        (lambda: HAMMING.minimum_distance(threads=0), "threads"),
        (lambda: splits(0), "is 0"),
        (lambda: search((5, 5), shard=(4, 3)), "4"),
        (lambda: SearchResult("{}"), "not the JSON of a search"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda: ReedMuller(32, 64).information_set(),
        lambda: ReedMuller(10, 20).matrix("generator"),
        lambda: ReedMuller(1, 40).encode([0] * 41),
        lambda: ReedMuller(1, 1, q=65537).encode([65536, 1]),
        lambda: AbelianCode.bch(1023, 101).minimum_distance(),
    ],
)
def test_work_past_a_limit(call):
    with pytest.raises(TooLargeError, match="limit"):
        call()


def test_a_predicate_that_expects_integers_is_warned_of():
    with pytest.warns(UserWarning, match="given tuples"):
        AbelianCode(7, lambda e: e in {1, 2, 4})


def test_a_predicate_keeps_its_own_exception():
    with pytest.raises(ZeroDivisionError):
        AbelianCode(7, lambda e: 1 / e[0])
