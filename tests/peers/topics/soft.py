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
    rows, sent, ratios = frames(EXTENDED_BCH, 2, 3000)
    decoder = AffineCode.extended_bch(7, 21).soft_decoder()
    is_lost = (decoder.decode(ratios).codewords != sent).any(axis=1)
    # It takes seconds for any word. So it gets only the frames that we lose, and those with the
    # most wrong signs in their reliable half. What it loses of those, it loses of them all.
    is_reliable = abs(ratios) > np.median(abs(ratios), axis=1, keepdims=True)
    hardest = np.argsort((((ratios < 0) != sent) & is_reliable).sum(axis=1), kind="stable")[-8:]
    chosen = np.union1d(np.flatnonzero(is_lost), hardest)
    # Order 4 is the usual one for this code. Its ratios are positive for 1.
    peer, start = OSDecoder(rows.astype(np.float32), t=4), time.perf_counter()
    words = np.array([peer(torch.from_numpy(-word[None])).numpy() for word in ratios[chosen]])
    theirs, losses = (time.perf_counter() - start) / len(chosen), lost(words, sent[chosen])
    easy = np.flatnonzero(~is_lost)[:1]
    assert lost(peer(torch.from_numpy(-ratios[easy])).numpy(), sent[easy]) == 0
    assert is_lost.sum() <= losses
    task = f"Soft decoding of extended BCH [128,64] at 2 dB, losing {is_lost.sum()} of 3,000"
    ours = best(lambda: decoder.decode(ratios)) / len(sent)
    return task, f"Sionna `OSDecoder` of order 4, losing {losses} or more", ours, theirs, 50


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
