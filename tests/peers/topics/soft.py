"""Soft decoding, beside a plain ensemble in C and Sionna's ordered statistics."""

import json
import os
import sys
import time
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from tools import Count, Race, best, compiled, output, timings

EXTENDED_BCH = "--extended-bch 7,21"


def versions() -> list[str]:
    return [f"Sionna {version('sionna-no-rt')}"]


def report(command: str) -> Any:
    return json.loads(output("abelian", *command.split(), "--json"))


def frames(name: str, decibels: float, count: int) -> tuple[Any, Any, Any]:
    """A generator matrix, random codewords, and their ratios after the Gaussian channel."""
    rng, rows = np.random.default_rng(1), np.array(report(f"matrix generator {name}")["rows"])
    sent = (rng.integers(0, 2, (count, len(rows))).astype(np.float32) @ rows % 2).astype(np.uint8)
    variance = rows.shape[1] / (2 * len(rows) * 10 ** (decibels / 10))
    values = 1 - 2.0 * sent + variance**0.5 * rng.standard_normal(sent.shape)
    return rows, sent, (2 * values / variance).astype(np.float32)


def lost(words: Any, sent: Any) -> int:
    return int((words.reshape(sent.shape) != sent).any(axis=1).sum())


def against_the_plain_ensemble() -> Race:
    _, sent, ratios = frames("--rm 3,7 --coordinates standard", 3, 400_000)
    given, found = (Path(os.environ["PEERS_SCRATCH"]) / name for name in ("ratios", "words"))
    ratios.tofile(given)
    ours = timings(given, found, program="soft_timings")
    own_losses = lost(np.fromfile(found, np.uint8), sent)
    theirs = min(timings(3, 7, 32, given, found, program=str(compiled("ensemble.c"))) for _ in "ab")
    losses = lost(np.fromfile(found, np.uint8), sent)
    assert 200 <= own_losses <= losses
    task = f"Soft decoding of R(3,7) at 3 dB, losing {own_losses} of {len(sent):,}"
    return task, f"a plain ensemble of 32 in C, losing {losses}", ours, theirs, 10


def against_sionna() -> Race:
    import torch
    from sionna.phy.fec.linear import OSDecoder

    from abelian_codes import AffineCode

    torch.set_num_threads(1)
    rows, sent, ratios = frames(EXTENDED_BCH, 2, 300)
    decoder = AffineCode.extended_bch(7, 21).soft_decoder()
    own_losses = lost(decoder.decode(ratios).codewords, sent)
    # Order 4 is the least that comes near the most likely codeword. Its ratios are positive for 1.
    peer, start = OSDecoder(rows.astype(np.float32), t=4), time.perf_counter()
    words = np.array([peer(torch.from_numpy(-word[np.newaxis])).numpy() for word in ratios])
    theirs, losses = time.perf_counter() - start, lost(words, sent)
    assert own_losses <= losses < len(sent) / 10
    task = f"Soft decoding of extended BCH [128,64] at 2 dB, losing {own_losses} of {len(sent)}"
    times = (seconds / len(sent) for seconds in (best(lambda: decoder.decode(ratios)), theirs))
    return task, f"Sionna `OSDecoder` of order 4, losing {losses}", *times, 50


def races() -> Iterator[Race]:
    yield against_the_plain_ensemble()
    yield against_sionna()
    os.environ["RAYON_NUM_THREADS"] = "1"
    whole, decoding = map(float, output("soft_timings").split())
    del os.environ["RAYON_NUM_THREADS"]
    yield "`simulate --rm 3,7` at 3 dB, 500,000 frames", "its decoder alone", whole, decoding, 0.5


def counts() -> Iterator[Count]:
    """The excess is the lost frames over those that every decoder loses."""
    for code, name, decibels, excess in [
        ("R(2,7)", "--rm 2,7", 2, 1.1),
        ("R(2,7)", "--rm 2,7", 3, 1.1),
        ("R(3,7)", "--rm 3,7", 2, 1.1),
        ("R(3,7)", "--rm 3,7", 3, 1.1),
        ("R(2,8)", "--rm 2,8", 1.5, 1.1),
        ("R(3,8)", "--rm 3,8", 1.5, 1.2),
        ("extended BCH [128,64]", EXTENDED_BCH, 2, 1.2),
    ]:
        start = time.perf_counter()
        [point] = report(f"simulate {name} --points {decibels} --errors 400 --threads 1")["points"]
        each = (time.perf_counter() - start) / point["frames"] * 1e6
        print(
            f"{code} at {decibels} dB: {point['frames']} frames of {each:.1f} µs", file=sys.stderr
        )
        task = f"Lost frames of {code} at {decibels} dB that every decoder loses"
        yield task, point["ml_errors"], point["frame_errors"], int(np.ceil(400 / excess))
