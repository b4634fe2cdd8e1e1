"""Jobs that run in parts, and their results."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any, ClassVar, TypeVar

import numpy as np

from . import _convert, _native
from ._results import Distance

_Self = TypeVar("_Self", bound="Stored")


class Stored:
    """What some shards of a job found. It is made from the JSON that it stores."""

    #: The name of the result's type in Rust.
    _kind: ClassVar[str]

    def __init__(self, json_text: str) -> None:
        _native.merge(self._kind, [_convert.text("json_text", json_text)])  # Refuses other JSON.
        self._fields: dict[str, Any] = json.loads(json_text)

    @property
    def partial(self) -> bool:
        """Whether the run was stopped or, after a merge, a shard is missing or was stopped."""
        return bool(self._fields["partial"])

    @classmethod
    def merge(cls: type[_Self], parts: Iterable[_Self]) -> _Self:
        """Puts the shards of one job together. With all of them, it is as one run."""
        listed = _convert.items("parts", parts)
        for part in listed:
            if not isinstance(part, Stored) or part._kind != cls._kind:
                raise ValueError(f"a part is {part!r}, but must be a {cls._kind}")
        return cls(_native.merge(cls._kind, [part.to_json() for part in listed]))

    def to_json(self) -> str:
        """The JSON that the command prints with `--json`, and reads with `--merge`."""
        return json.dumps(self._fields, separators=(",", ":"))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_json(),)


class DistanceProof(Stored, Distance):
    """What shards of a search have proved of a distance. Until all are merged, `lower` is 1."""

    _kind = "DistanceProof"

    def __init__(self, json_text: str) -> None:
        Stored.__init__(self, json_text)
        lower, upper, word = (self._fields.get(name) for name in ("lower", "upper", "witness"))
        vars(self).update(lower=lower, upper=upper, witness=word and np.array(word, np.int64))


def shard_pair(shard: object) -> tuple[int, int]:
    """The part to run, and the number of parts."""
    part = _convert.naturals("shard", shard, 32)
    if len(part) != 2:
        raise ValueError(f"shard is {shard}, but must be a part and the number of parts")
    return part[0], part[1]


def proof_options(
    method: object, up_to: object, upper_only: object, target: object, seed: object, shard: object
) -> tuple[str, int | None, bool, int | None, int, tuple[int, int]]:
    name, ceiling = _convert.text("method", method), _convert.optional("up_to", up_to, 32)
    part = shard_pair(shard)
    if upper_only and (name, ceiling, part[1]) != ("automatic", None, 1):
        raise ValueError("upper_only leaves out the proof, so it takes no method, up_to or shard")
    floor = _convert.optional("target", target, 32)
    return name, ceiling, bool(upper_only), floor, _convert.natural("seed", seed, 64), part
