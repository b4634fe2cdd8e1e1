"""GAP and Sage load our exports, and compare each with the code that they build themselves.

An abelian code is built from its definition, with the peer's own fields and roots. A named code
comes from the peer's own constructor. The controls pair an export with another code, and must fail.
"""

import itertools
import json
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import passagemath_modules as sage

from tools import flags, gap, output, vectors

GAP_DEFINITION = """
IsIdealOf := function(C, q, axes, zeros)
  local n, size, roots, positions, orbit, value;
  n := Product(axes);
  size := q^Maximum(1, OrderMod(q, Lcm(axes)));
  roots := List(axes, r -> Z(size)^((size - 1) / r));
  positions := Cartesian(List(axes, r -> [0 .. r - 1]));
  orbit := e -> List([0 .. n], j -> ListN(e, axes, {x, r} -> x * PowerMod(q, j, r) mod r));
  value := {row, e} -> row * List(positions,
    p -> Product(ListN(roots, e, p, {a, x, i} -> a^(x * i))));
  return Dimension(C) = n - Size(Union(List(zeros, orbit))) and (Dimension(C) = 0
    or ForAll(GeneratorMat(C), row -> ForAll(zeros, e -> IsZero(value(row, e)))));
end;;
"""


def is_ideal_of(code: Any, q: int, axes: list[int], zeros: list[list[int]]) -> bool:
    """The same test for Sage."""
    degree = next(d for d in itertools.count(1) if (q**d - 1) % math.lcm(*axes) == 0)
    base, size = code.base_ring(), q**degree
    field = sage.GF(size, "w", modulus="conway")
    roots = [field.gen() ** ((size - 1) // order) for order in axes]
    # Conway polynomials are compatible: this power of w is the root of the smaller one.
    lift = field if base.degree() == 1 else base.hom([field.gen() ** ((size - 1) // (q - 1))])
    positions = list(itertools.product(*map(range, axes)))

    def value(row: Any, zero: list[int]) -> Any:
        return sum(
            lift(symbol) * math.prod(a ** (e * i) for a, e, i in zip(roots, zero, at, strict=True))
            for symbol, at in zip(row, positions, strict=True)
        )

    closed = {
        tuple(e * q**j % order for e, order in zip(zero, axes, strict=True))
        for zero in zeros
        for j in range(degree)
    }
    vanishes = all(value(row, zero) == 0 for row in code.generator_matrix() for zero in zeros)
    return vanishes and code.dimension() == len(positions) - len(closed)


@dataclass
class Case:
    flags: list[str]
    #: What must hold of the exported code C, in each peer that has the code.
    gap: str | None
    sage: str | None
    is_control: bool = False


def ideal(case: dict[str, Any], **changes: object) -> Case:
    arguments = "(C, {q}, {axes}, {zeros})".format(**case | changes)
    return Case(flags(case), f"IsIdealOf{arguments}", f"is_ideal_of{arguments}", bool(changes))


def cases() -> Iterator[Case]:
    yield from map(ideal, vectors("abelian.json"))
    for q, axes, zeros in [
        (2, [7], []),
        (2, [7], [[0], [1], [3]]),
        (8, [3, 7], [[1, 1], [0, 2]]),
        (16, [17], [[1], [3]]),
        (25, [4, 13], [[1, 1], [2, 0]]),
        (27, [7], [[1]]),
    ]:
        yield ideal({"q": q, "axes": axes, "zeros": zeros})
    yield ideal({"q": 2, "axes": [7], "zeros": [[1]]}, zeros=[[3]])
    yield ideal({"q": 4, "axes": [3, 5], "zeros": [[1, 1]]}, zeros=[[1, 2]])
    for q, n, designed in [(2, 15, 5), (2, 63, 11), (3, 26, 5), (4, 15, 4), (9, 10, 3)]:
        yield Case(
            ["--q", str(q), "--bch", f"{n},{designed}"],
            f"GeneratorMatCode(GeneratorMat(BCHCode({n}, 1, {designed}, F)), F) = C",
            f"codes.BCHCode(F, {n}, {designed}).generator_matrix().row_space() == span"
            if q in (2, 3)
            else None,
        )
    for q, order, m in [(2, 1, 4), (2, 2, 6), (2, 3, 5), (3, 2, 3), (5, 3, 2)]:
        for coordinates in ["standard", "cyclic"]:
            yield Case(
                ["--q", str(q), "--rm", f"{order},{m}", "--coordinates", coordinates],
                f"ReedMullerCode({order}, {m}) = C" if q == 2 else None,
                f"codes.ReedMullerCode(F, {order}, {m}).generator_matrix().row_space() == span",
                is_control=coordinates == "cyclic",
            )


def agree() -> None:
    script, in_gap, results = GAP_DEFINITION, [], []
    for case, kind in itertools.product(cases(), ["generator", "parity-check"]):
        report = json.loads(output("abelian", "info-set", "--json", *case.flags))
        positions, export = report["information_set"], ["abelian", "matrix", kind, *case.flags]
        if case.gap:
            columns = [position + 1 for position in positions]
            rank = f"RankMat(List(GeneratorMat(C), row -> row{{{columns}}}))" if columns else "0"
            script += output(*export, "--format", "gap")
            script += f'Print({case.gap} and {rank} = Dimension(C), "\\n");\n'
            in_gap.append((case, kind))
        if case.sage:
            scope = vars(sage) | {"is_ideal_of": is_ideal_of}
            exec(output(*export, "--format", "sage"), scope)
            generator = scope["C"].generator_matrix()
            rank = generator.matrix_from_columns(positions).rank()
            holds = eval(case.sage, scope | {"span": generator.row_space()})
            results.append(("Sage", case, kind, holds and rank == scope["C"].dimension()))
    for (case, kind), answer in zip(in_gap, gap(script).split(), strict=True):
        results.append(("GAP", case, kind, {"true": True, "false": False}[answer]))

    wrong = [(peer, case, kind) for peer, case, kind, holds in results if holds == case.is_control]
    if wrong:
        sys.exit("\n".join(f"{peer}, {kind}: unexpected answer for {c}" for peer, c, kind in wrong))
    for name in ["GAP", "Sage"]:
        controls = [case.is_control for peer, case, _, _ in results if peer == name]
        print(f"{name} agrees on {controls.count(False)} exports; {sum(controls)} controls fail.")
