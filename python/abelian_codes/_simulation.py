"""Error rates, from random messages through a channel."""

from __future__ import annotations

import dataclasses
import numbers
from collections.abc import Iterable, Iterator
from typing import Literal, SupportsFloat, SupportsIndex

from . import _convert, _native
from ._code import Code
from ._shards import Stored, shard_pair


@dataclasses.dataclass(frozen=True)
class CurvePoint:
    """The counts `at` one level of noise. `ml_errors` are the frames whose decoded word was more
    likely than the one sent. `interval` holds the probability of losing a frame, at 95%."""

    at: float
    frames: int
    frame_errors: int
    bit_errors: int
    ml_errors: int
    interval: tuple[float, float]


class Curve(Stored):
    """What a simulation, or some of its shards, counted. It iterates over its points, so
    `pandas.DataFrame(curve)` has a row for each. In a notebook it shows as its picture."""

    _kind = "Curve"

    @property
    def points(self) -> list[CurvePoint]:
        """The points, in the order in which they were given."""
        stored = self._fields["points"]
        return [CurvePoint(**{**point, "interval": tuple(point["interval"])}) for point in stored]

    def picture(self, *others: Curve) -> str:
        """An SVG of the rate of lost frames, for this curve and any others on the same channel."""
        if not all(isinstance(other, Curve) for other in others):
            raise ValueError("each of the others must be a Curve")
        return _native.plot(self.to_json(), [other.to_json() for other in others])

    def __iter__(self) -> Iterator[CurvePoint]:
        return iter(self.points)

    def _repr_svg_(self) -> str:
        return self.picture()

    def __repr__(self) -> str:
        counts = ", ".join(f"{it.frame_errors} of {it.frames} at {it.at:g}" for it in self)
        return f"<Curve{', partial' if self.partial else ''}: {counts}>"


def simulate(
    code: Code,
    channel: Literal["awgn", "bsc", "bec"],
    points: Iterable[float] | float,
    *,
    decoder: str | None = None,
    effort: SupportsIndex | None = None,
    errors: SupportsIndex | None = None,
    frames: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
    shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
    time_limit: SupportsFloat | None = None,
    threads: SupportsIndex | None = None,
) -> Curve:
    """Counts the frames that a decoder loses. A point is Eb/N0 in dB, or a probability.

    `decoder` is "soft", "hard", "nearest" or the name of any decoder: by default soft on "awgn",
    and else hard. A point ends at so many `errors` or `frames`, whichever comes first; with
    neither, at 100 or ten million. The counts depend on `seed`, and not on threads or shards.

    >>> from abelian_codes import ReedMuller
    >>> [point.frame_errors for point in simulate(ReedMuller(1, 5), "awgn", [0, 2], errors=30)]
    [30, 30]
    """
    if not isinstance(code, Code):
        raise ValueError(f"code is {_convert.described(code)}, but must be a Code")
    listed = [points] if isinstance(points, numbers.Real) else _convert.items("points", points)
    if not all(isinstance(point, numbers.Real) for point in listed):
        raise ValueError(f"points is {points!r}, but must be real numbers")
    options = (
        None if decoder is None else _convert.text("decoder", decoder),
        _convert.optional("effort", effort, 64),
        _convert.optional("errors", errors, 64),
        _convert.optional("frames", frames, 64),
        _convert.natural("seed", seed, 64),
        shard_pair(shard),
    )
    name, watch = _convert.text("channel", channel), _convert.watch(time_limit, threads)
    return Curve(_native.simulate(code._native, name, list(map(float, listed)), options, watch))
