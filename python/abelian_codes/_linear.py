"""Linear codes with no defining set."""

from __future__ import annotations

import numbers
from typing import Any, SupportsIndex

import numpy as np

from . import _convert
from ._algebra import modulus_choice
from ._code import Code
from ._input import arrays, polynomials
from ._named import text
from ._recipe import Recipe

_STORED = np.dtype("<u2")


class LinearCode(Code):
    """The code of a `generator` matrix or of a matrix of parity `checks`. Rows may be dependent.

    A matrix is a list of rows, a NumPy, galois, Sage or SciPy sparse matrix, or the text or Path
    of a file that the command reads. `q` is 2, unless the matrix names its field. `transpose` is
    for a matrix that is given by its columns, such as an alist with its rows first.

    Extending, puncturing or shortening any code gives a LinearCode too.

    >>> hamming = LinearCode(checks=["1010101", "0110011", "0001111"])
    >>> hamming.dimension, hamming.minimum_distance().exact, hamming.dual() <= hamming
    (4, 3, True)
    """

    def __init__(
        self,
        generator: Any = None,
        q: SupportsIndex | None = None,
        *,
        checks: Any = None,
        modulus: Any = None,
        transpose: bool = False,
    ) -> None:
        if (generator is None) == (checks is None):
            raise ValueError("give exactly one of generator and checks")
        kind, given = ("checks", checks) if generator is None else ("generator", generator)
        size = _convert.optional("q", q, 64)
        if size is None and modulus is not None:
            size = arrays.named_field([given])[0] or 2
        chosen = modulus_choice(modulus, size or 2).get("modulus")
        rows, size, chosen = arrays.matrix(kind, given, size, chosen, transpose)
        arguments = {kind: rows.astype(_STORED).tobytes(), "length": rows.shape[1], "q": size}
        self._follow(Recipe("", arguments, {} if chosen is None else {"modulus": tuple(chosen)}))

    @classmethod
    def from_polynomial(
        cls, generator: Any, length: SupportsIndex, q: SupportsIndex = 2, *, modulus: Any = None
    ) -> LinearCode:
        """The multiples of a polynomial that have `length` symbols: a CRC, or any shortened cyclic
        code. An integer holds every coefficient, as its digits in base q.

        >>> LinearCode.from_polynomial(0x11021, 64).minimum_distance().exact
        4
        """
        size = _convert.natural("q", q, 64)
        layout = modulus_choice(modulus, size)
        if isinstance(generator, numbers.Integral):
            generator = polynomials.polynomial("generator", generator, size)
        texts = polynomials.generators(
            "generator", generator, (1 << 16,), size, layout.get("modulus")
        )
        arguments = {"generator": "\n".join(texts), "length": _convert.natural("length", length)}
        return object.__new__(cls)._follow(
            Recipe("from_polynomial", arguments | {"q": size}, layout)
        )

    @staticmethod
    def _family(recipe: Recipe) -> dict[str, Any]:
        if recipe.family == "from_polynomial":
            generator = text("generator", recipe.arguments["generator"])
            return {"Polynomial": {"generator": generator, "length": recipe.arguments["length"]}}
        is_checks, length = "checks" in recipe.arguments, recipe.arguments["length"]
        entries = np.frombuffer(recipe.arguments["checks" if is_checks else "generator"], _STORED)
        rows = entries.reshape(-1, max(length, 1)).tolist()
        return {"MatrixRows": {"is_checks": is_checks, "length": length, "rows": rows}}
