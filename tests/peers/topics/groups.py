"""Ideals on axes that share a factor with q: beside M4RI, and GUAVA's cyclic codes."""

import json
import sys
from collections.abc import Iterator

from tools import Budget, Race, compiled, gap, output, timings

Polynomial = list[tuple[int, int]]

#: Pairs of trinomials, as their exponents: those of the [[144,12,12]] code, and two of high degree.
LOW: list[Polynomial] = [[(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]]
HIGH: list[Polynomial] = [[(0, 0), (37, 94), (101, 53)], [(0, 0), (80, 17), (22, 115)]]

#: GAP prints every cyclic code but the zero code: its polynomial, its zeros and its weights.
CYCLIC_CODES = """
x := Indeterminate(GF(2), "x");;
for n in [14, 28, 30] do
  odd := n / Gcd(n, 4);
  size := 2^OrderMod(2, odd);
  root := Z(size)^((size - 1) / odd);
  leaders := List(CyclotomicCosets(2, odd), Minimum);
  factors := List(leaders, e -> MinimalPolynomial(GF(2), root^e));
  for powers in Tuples([0 .. n / odd], Length(factors)) do
    g := Product(ListN(factors, powers, \\^));
    if Degree(g) < n then
      C := GeneratorPolCode(g, n, GF(2));
      symbols := List(CoefficientsOfUnivariatePolynomial(g), Int);
      Print([n, symbols, leaders, powers, WeightDistribution(C)], ";\\n");
    fi;
  od;
od;
"""


def ours(axes: str, pair: list[Polynomial]) -> tuple[float, int]:
    """The seconds to find Γ, and its size."""
    texts = ["+".join(f"x^{i}*y^{j}" for i, j in terms) for terms in pair]
    seconds, size = output("groups_timings", "generators", 2, axes, *texts).split()
    return float(seconds), int(size)


def races() -> Iterator[Race]:
    program = compiled("translates.c", "-lm4ri", "-lm")
    for degree, pair in [("low", LOW), ("high", HIGH)]:
        exponents = [exponent for terms in pair for term in terms for exponent in term]
        theirs, codimension = output(program, 126, 126, 3, *exponents).split()
        seconds, size = ours("126,126", pair)
        assert size == int(codimension)
        task = f"Γ of two trinomials of {degree} degree in A(126,126)"
        yield task, "M4RI `mzd_echelonize`", seconds, float(theirs), 20


def budgets() -> Iterator[Budget]:
    slower = max(ours("12,6", pair)[0] for pair in [LOW, HIGH])
    yield "Γ of two trinomials in A(12,6)", slower, 0, 20e-6, None
    seconds = timings("multiplicities", 2, "2046,2046", program="groups_timings")
    yield "Γ from zeros with multiplicities in A(2046,2046)", seconds, 0, 0.1, None


def agree() -> None:
    cases = [json.loads(case) for case in gap(CYCLIC_CODES).split(";")[:-1]]
    assert len(cases) == (3**3 - 1) + (5**3 - 1) + (3**5 - 1)
    for n, symbols, zeros, multiplicities, weights in cases:
        # GUAVA's `MinimumDistance` of the whole space as a cyclic code is 2, so use its weights.
        distance = next(weight for weight in range(1, n + 1) if weights[weight])
        polynomial = "+".join(f"x^{power}" for power, symbol in enumerate(symbols) if symbol)
        by_generator = ["--algebra", n, "--generator", polynomial]
        by_zeros = ["--algebra", n, "--zeros", ",".join(map(str, zeros))]
        by_zeros += ["--multiplicities", ",".join(map(str, multiplicities))]
        names = (by_generator, by_zeros)
        if len({output("abelian", "matrix", "generator", *name) for name in names}) != 1:
            sys.exit(f"{by_generator} and {by_zeros} are different codes")
        counted = json.loads(output("abelian", "weights", "--json", *by_zeros))["weights"]
        found = json.loads(output("abelian", "distance", "--json", *by_generator))
        if (counted, found["lower"], found["upper"]) != (weights, distance, distance):
            sys.exit(f"GUAVA has other weights or another distance for {by_generator}")
    print(f"GUAVA agrees on all {len(cases)} binary cyclic codes of lengths 14, 28 and 30.")
