"""Bounds on the distance of a CSS code, which can be stored and merged."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import numpy as np

from .. import _convert, _native
from .._convert import Array
from .._results import Distance
from .._search import stored_parts

Pauli: TypeAlias = Literal["x", "z"]


class CssDistance(Distance):
    """Proved bounds on the distance of a CSS code, and a logical operator of weight `upper`.

    Where the bounds meet, it equals that integer. It is made from the JSON that it stores.
    """

    witness: Array
    _fields: dict[str, Any]

    def __init__(self, json_text: str) -> None:
        _native.merge_css_distances([_convert.text("json_text", json_text)])  # Refuses other JSON.
        fields = json.loads(json_text)
        super().__init__(fields["lower"], fields["upper"], np.array(fields["witness"], np.int64))
        self._fields = fields

    @property
    def pauli(self) -> Pauli:
        """The type of the witness. A "z" operator is in the kernel of H_X."""
        return "x" if self._fields["pauli"] == "x" else "z"

    @property
    def partial(self) -> bool:
        """Whether the run was stopped or, after a merge, a shard is missing or was stopped."""
        return bool(self._fields["partial"])

    @staticmethod
    def merge(parts: Iterable[CssDistance]) -> CssDistance:
        """Puts the shards of one proof together. It needs all of them to raise the lower bound."""
        return CssDistance(_native.merge_css_distances(stored_parts(parts, CssDistance)))

    def to_json(self) -> str:
        """The JSON that `abelian quantum distance --json` prints and `--merge` reads."""
        return json.dumps(self._fields, separators=(",", ":"))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.to_json(),)
