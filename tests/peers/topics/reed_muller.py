"""Majority logic and permutation decoding of Reed-Muller codes, beside komm."""

from collections.abc import Iterator
from importlib.metadata import version

import komm
import numpy as np

from tools import Race, best, timings


def versions() -> list[str]:
    return [f"komm {version('komm')}"]


def komm_decoding(order: int, m: int) -> float:
    """The seconds for one word with t errors, within a batch."""
    code, rng, count = komm.ReedMullerCode(order, m), np.random.default_rng(1), 200
    messages = rng.integers(0, 2, (count, code.dimension))
    errors = np.arange(code.length) < 2 ** (m - order - 1) - 1
    words = code.encode(messages) ^ rng.permuted(np.tile(errors, (count, 1)), axis=1)
    decoder = komm.ReedDecoder(code)
    assert (decoder.decode(words) == messages).all()
    return best(lambda: decoder.decode(words)) / count


def races() -> Iterator[Race]:
    for kind, order, bar in [("majority", 2, 50), ("majority", 4, 50), ("permutation", 1, 10)]:
        times = timings(kind, order, 10), komm_decoding(order, 10)
        yield f"Decode t errors in R({order},10), {kind}", "komm `ReedDecoder`", *times, bar
