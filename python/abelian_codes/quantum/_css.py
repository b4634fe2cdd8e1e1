"""Any CSS code."""

from __future__ import annotations

import importlib
import json
import os
from collections.abc import Mapping
from typing import Any, Literal, SupportsFloat, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike

from .. import _convert
from .._code import Code
from .._convert import Array
from .._input import arrays
from .._named import text
from .._native import QuantumCode, Text
from .._shards import proof_options
from ._distance import CssDistance, Pauli

#: The version of a pickle, which holds this number and the arguments that made the code, by name.
FORMAT = 1


class CssCode:
    """The CSS code with check matrices H_X and H_Z, whose rows must be orthogonal.

    The matrices may be lists, NumPy, SciPy or galois arrays, text or the Paths of files, and their
    rows may be dependent. `q` is 2 unless one names its field, and `transpose` is as for
    LinearCode. Codes are immutable, and they pickle. Two are equal if they have the same checks.

    >>> code = CssCode([[1, 1, 1, 1]], [[1, 1, 0, 0], [0, 0, 1, 1]])
    >>> code, code.minimum_distance().exact
    (<[[4, 1]] CSS code over GF(2)>, 2)
    """

    _arguments: Mapping[str, Any]
    _native: QuantumCode

    def __init__(
        self,
        x_checks: Any,
        z_checks: Any,
        q: SupportsIndex | None = None,
        *,
        transpose: bool = False,
    ) -> None:
        size, modulus = arrays.named_field([x_checks, z_checks], _convert.optional("q", q, 64))
        x = arrays.matrix("x_checks", x_checks, size, modulus, transpose)
        z = arrays.matrix("z_checks", z_checks, size, modulus, transpose)
        self._follow(
            {"q": x.q, "modulus": x.modulus, "x_checks": x.rows.copy(), "z_checks": z.rows.copy()}
        )

    @staticmethod
    def from_nested(outer: Code, inner: Code) -> CssCode:
        """The code of two classical codes, `inner` inside `outer`. The rows of H_X span `inner`,
        and those of H_Z span the dual of `outer`.

        >>> from abelian_codes import AbelianCode
        >>> hamming = AbelianCode(7, zeros=[1])
        >>> CssCode.from_nested(hamming, hamming.dual()).minimum_distance().exact
        3
        """
        for name, given in ("outer", outer), ("inner", inner):
            if not isinstance(given, Code):
                raise ValueError(f"{name} is {given!r}, but must be a classical code")
        code = object.__new__(CssCode)
        code._follow({"outer": outer, "inner": inner})
        return code

    @staticmethod
    def from_file(path: str | os.PathLike[str], q: SupportsIndex | None = None) -> CssCode:
        """The code of a file with both matrices: JSON with the length `n` and lists of positions
        under `checks.X` and `checks.Z`, or JSON or `.npz` with matrices called `hx` and `hz`."""
        if not isinstance(path, str | os.PathLike):
            raise ValueError(f"path is {path!r}, but must be the path of a file")
        source, code = os.fspath(path), object.__new__(CssCode)
        content = _convert.read(source, Text.code_file, path)
        read = named("File", {"q": _convert.optional("q", q, 64), "file": text(source, content)})
        # A pickle holds the matrices, as that of any other CssCode does.
        x, z = (read.checks(pauli).astype(np.uint16) for pauli in "xz")
        field = {"q": read.parameters()[0], "modulus": tuple(read.modulus())}
        code._arguments, code._native = {**field, "x_checks": x, "z_checks": z}, read
        return code

    def _follow(self, arguments: Mapping[str, Any]) -> None:
        self._arguments, self._native = arguments, self._build(arguments)

    @staticmethod
    def _build(given: Mapping[str, Any]) -> QuantumCode:
        if "outer" in given:
            return QuantumCode.nested(given["outer"]._native, given["inner"]._native)
        field = given["q"], given["modulus"]
        return QuantumCode.of_checks(*field, given["x_checks"], given["z_checks"])

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._native.parameters()[0]

    @property
    def length(self) -> int:
        """The number n of qudits."""
        return self._native.parameters()[1]

    @property
    def dimension(self) -> int:
        """The number k of logical qudits. It may be 0."""
        return self._native.parameters()[2]

    @overload
    def checks(self, pauli: Pauli, *, sparse: Literal[False] = False) -> Array: ...
    @overload
    def checks(self, pauli: Pauli, *, sparse: bool) -> Any: ...
    def checks(self, pauli: Pauli, *, sparse: bool = False) -> Any:
        """H_X for "x" and H_Z for "z", as a NumPy array or as a SciPy CSR matrix."""
        name = _convert.text("pauli", pauli)
        if not sparse:
            return self._native.checks(name)
        height, entries = self._native.check_entries(name)
        rows, columns, symbols = np.array(entries, np.int64).reshape(-1, 3).T
        # SciPy is needed only by those who ask for its matrices.
        csr_matrix = importlib.import_module("scipy.sparse").csr_matrix
        return csr_matrix((symbols, (rows, columns)), shape=(height, self.length))

    def check_weight(self, pauli: Pauli) -> int:
        """The greatest weight of a check of that type."""
        return self._native.check_weight(_convert.text("pauli", pauli))

    def logicals(self, pauli: Pauli) -> Array:
        """k logical operators, a row each. `logicals("x") @ logicals("z").T` is the identity over
        the field."""
        return self._native.logicals(_convert.text("pauli", pauli))

    def is_logical(self, pauli: Pauli, operator: ArrayLike) -> bool:
        """Whether an operator commutes with every check, and is not a product of checks."""
        return self._native.is_logical(_convert.text("pauli", pauli), self._operator(operator))

    def export(self, pauli: Pauli, format: Literal["text", "json", "mtx", "alist"]) -> str:
        """A check matrix as text for another system, as `abelian quantum matrix` prints it."""
        names = _convert.text("pauli", pauli), _convert.text("format", format)
        written, notes = self._native.export(*names)
        _convert.warn(notes)
        return written

    def minimum_distance(
        self,
        pauli: Pauli | None = None,
        *,
        method: Literal["automatic", "clusters", "information-sets"] = "automatic",
        up_to: SupportsIndex | None = None,
        upper_only: bool = False,
        target: SupportsIndex | None = None,
        seed: SupportsIndex = 0,
        shard: tuple[SupportsIndex, SupportsIndex] = (1, 1),
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> CssDistance:
        """The least weight of a logical operator, or of one of the type `pauli`.

        After `time_limit` seconds, or once it has shown that d > `up_to`, it gives the bounds
        proved so far. `shard=(i, n)` runs part i of n of the proof, for `CssDistance.merge`. A code
        with k = 0 has no distance. If the time runs out while the matrices of a large two-block
        code are still being built, there are no bounds yet, and it raises `TimeoutError`.
        `upper_only`, `target` and `seed` are as for a classical code.
        """
        only = None if pauli is None else _convert.text("pauli", pauli)
        options = proof_options(method, up_to, upper_only, target, seed, shard)
        watch = _convert.watch(time_limit, threads)
        return CssDistance(self._native.distance(only, options, watch))

    def distances(
        self,
        *,
        method: Literal["automatic", "clusters", "information-sets"] = "automatic",
        up_to: SupportsIndex | None = None,
        upper_only: bool = False,
        target: SupportsIndex | None = None,
        seed: SupportsIndex = 0,
        time_limit: SupportsFloat | None = None,
        threads: SupportsIndex | None = None,
    ) -> tuple[CssDistance, CssDistance]:
        """d_X and d_Z in one run, with the options of `minimum_distance`.

        >>> x, z = CssCode([[1, 1, 1, 1, 1, 1]], [[1, 1, 0, 0, 0, 0]]).distances()
        >>> x.exact, z.exact
        (1, 2)
        """
        options = proof_options(method, up_to, upper_only, target, seed, (1, 1))
        x, z = json.loads(self._native.distances(options, _convert.watch(time_limit, threads)))
        return CssDistance(json.dumps(x)), CssDistance(json.dumps(z))

    def _operator(self, operator: ArrayLike) -> list[int]:
        modulus = tuple(self._native.modulus())
        rows, _, single = arrays.words("operator", operator, self.q, self.length, modulus=modulus)
        if not single:
            raise ValueError(f"operator must be one row of {self.length} symbols")
        return [int(symbol) for symbol in rows[0]]

    def __getstate__(self) -> dict[str, Any]:
        return {"format": FORMAT, "arguments": self._arguments}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        if state["format"] > FORMAT:
            raise ValueError(f"this pickle has format {state['format']}; upgrade abelian-codes")
        self._follow(state["arguments"])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CssCode):
            return NotImplemented
        return self._native.has_the_checks_of(other._native)

    def __hash__(self) -> int:
        return hash(self._native.parameters())

    def __repr__(self) -> str:
        return f"<{self._native.title()}>"


def named(kind: str, given: Mapping[str, Any]) -> QuantumCode:
    """The code of the catalog's name of this kind."""
    name = {key: text(key, it) if isinstance(it, str) else it for key, it in given.items()}
    code, notes = QuantumCode.build(json.dumps({kind: name}))
    _convert.warn(notes)
    return code
