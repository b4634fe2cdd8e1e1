"""What a code knows of itself however it was made, and how codes and distances compare."""

import itertools
import operator
import pickle

import pytest

from abelian_codes import AbelianCode, AffineCode, DistanceProof, LinearCode, ReedMuller

GOLAY = AbelianCode(23, [1])


@pytest.mark.parametrize(
    ("make", "radius"),
    [
        (lambda: GOLAY * GOLAY, 24),
        (lambda: ReedMuller(3, 7).u_u_plus_v(ReedMuller(2, 7)), 15),
        (lambda: AbelianCode.reed_solomon(255, 223, 256).subfield_subcode(2), 18),
        (lambda: AbelianCode.reed_solomon(256, 224, 256), 16),
        (lambda: LinearCode.from_polynomial(0x104C11DB7, 300), 2),
    ],
)
def test_a_code_has_the_decoder_of_its_structure(make, radius):
    code = pickle.loads(pickle.dumps(make()))
    assert code.decoder().guaranteed_radius == radius
    word = code.encode([1] * code.dimension)
    received = word.copy()
    received[1 : 2 * radius : 2] ^= 1
    assert list(code.decoder().decode(received).codewords) == list(word)


def test_a_subfield_subcode_is_abelian_and_keeps_its_messages_in_place():
    code = AbelianCode.reed_solomon(63, 55, 64, modulus=0x43).subfield_subcode(8)
    bch = AbelianCode.bch(63, 9, 8, modulus=0x43)
    assert code == bch
    assert isinstance(code, AbelianCode)
    assert code.zeros() == bch.zeros()
    assert code.information_set() == list(range(code.dimension))
    assert list(code.encode([5] * code.dimension)[: code.dimension]) == [5] * code.dimension


def test_bounds_and_weights_that_are_known_at_once():
    assert AbelianCode.bch(255, 33).extend().dual().distance_bounds() >= 9
    assert AbelianCode.bch(15, 5).describe().distance_bounds == [5, 5]
    assert AbelianCode.bch(65535, 5).extend().distance_bounds() == 6
    assert AbelianCode(4294967295, [1, 3]).distance_bounds() == 5
    assert AbelianCode.bch(65535, 5).minimum_distance() == 5
    assert AbelianCode.multivariate_bch((23, 23), (5, 5)).minimum_distance() == 49
    assert LinearCode.from_polynomial(0x104C11DB7, 300).minimum_distance() == 6
    assert sum(ReedMuller(2, 9).weight_distribution()) == 2**46
    assert ReedMuller(1, 20).weight_distribution()[2**19] == 2**21 - 2
    assert sum(AbelianCode.reed_solomon(255, 223, 256).weight_distribution()) == 256**223
    with pytest.raises(TimeoutError, match="would need about"):
        AbelianCode.bch(127, 11).weight_distribution(time_limit=0)


def test_every_comparison_of_every_pair_of_classes():
    rm, bch = ReedMuller(2, 4), AffineCode.extended_bch(4, 7)
    assert rm > bch
    codes = [rm, bch, LinearCode(bch.matrix("generator")), AbelianCode(16, generators="(1+x)^15")]
    sizes = [3, 2, 2, 1]
    relations = [operator.lt, operator.le, operator.gt, operator.ge, operator.eq, operator.ne]
    for (a, i), (b, j) in itertools.product(zip(codes, sizes, strict=True), repeat=2):
        for relation in relations:
            assert relation(a, b) == relation(i, j)


def test_a_distance_serves_as_an_integer_where_the_bounds_allow():
    three, seven = AbelianCode(7, [1]).minimum_distance(), GOLAY.minimum_distance()
    assert (three >= 3, three > 3, three <= 3, three < 3.5, int(three)) == (1, 0, 1, 1, 3)
    assert sorted([seven, 5, three]) == [3, 5, 7]
    bounds = AbelianCode(167, [1]).distance_bounds()
    assert three < bounds <= 167
    for undecided in (int, lambda d: d > d.lower):
        with pytest.raises(ValueError, match=str(bounds.upper)):
            undecided(bounds)


def test_codes_hash_by_their_words():
    leaders = AbelianCode(63, nonzeros=[]).zeros()
    codes = [AbelianCode(63, zeros) for zeros in itertools.combinations(leaders, 4)]
    assert len(set(map(hash, codes))) == len(codes) == 715
    for code in codes[::100]:
        assert hash(code) == hash(LinearCode(code.matrix("generator")))
        assert hash(code.dual()) == hash(LinearCode(code.matrix("parity-check")))


def test_a_long_chain_of_steps_is_flat():
    code = GOLAY
    for _ in range(600):
        code = code.extend().puncture([7])
    assert repr(code).endswith(".extend().puncture(positions=(7,))>")
    loaded = pickle.loads(pickle.dumps(code))
    assert (loaded.matrix("generator") == code.matrix("generator")).all()
    assert loaded.minimum_distance() == 7

    short = long = AbelianCode.bch(1023, 21)
    for _ in range(300):
        short = short.shorten([0])
    assert short == long.shorten(range(300))
    assert short.conventions() == long.shorten(range(300)).conventions()


@pytest.mark.parametrize("method", ["automatic", "clusters", "information-sets"])
def test_a_classical_proof_splits_pickles_and_merges(method):
    assert GOLAY.minimum_distance(method=method) == 7
    parts = [GOLAY.minimum_distance(method=method, shard=(i, 3)) for i in range(3)]
    merged = DistanceProof.merge(pickle.loads(pickle.dumps(parts)))
    assert merged == 7 and not merged.partial and merged.witness in GOLAY
    lacking = DistanceProof.merge(parts[1:])
    assert lacking.lower == 1 and lacking.partial
    with pytest.raises(ValueError, match="must be a DistanceProof"):
        DistanceProof.merge([GOLAY.minimum_distance()])
    assert 13 <= AbelianCode(103, [1]).minimum_distance(up_to=12).lower < 19
