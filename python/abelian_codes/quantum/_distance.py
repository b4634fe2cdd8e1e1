"""Bounds on the distance of a CSS code, which can be stored and merged."""

from __future__ import annotations

from typing import Literal, TypeAlias

from .._convert import Array
from .._shards import DistanceProof

Pauli: TypeAlias = Literal["x", "z"]


class CssDistance(DistanceProof):
    """Proved bounds on the distance of a CSS code, and a logical operator of weight `upper`.

    Where the bounds meet, it equals that integer. It is made from the JSON that it stores.
    """

    witness: Array
    _kind = "CssDistance"

    @property
    def pauli(self) -> Pauli:
        """The type of the witness. A "z" operator is in the kernel of H_X."""
        return "x" if self._fields["pauli"] == "x" else "z"
