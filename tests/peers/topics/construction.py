"""Information sets and encoding, beside elimination and products in M4RI."""

import math
from collections.abc import Iterator

from tools import GIB, MB, Budget, Race, compiled, debian_version, output, process, timings

BATCH = 16384


def versions() -> list[str]:
    return [f"M4RI {debian_version('libm4ri-dev')}"]


def m4ri(*case: object) -> float:
    return float(output(compiled("m4ri.c", "-lm4ri", "-lm"), *case))


def races() -> Iterator[Race]:
    elimination = "M4RI `mzd_echelonize`"
    small = m4ri("echelonize", 8064, 16129)
    yield "Γ in A(127,127), rate ½", elimination, timings("gamma", 127), small, 1000
    large = m4ri("echelonize", 32512, 65025)
    yield "Γ in A(255,255), rate ½", elimination, timings("gamma", 255), large, 10000
    yield "Rank of 8064 × 16129 over GF(2)", elimination, timings("rank", 8064, 16129), small, 1
    for order in [1, 2, 4]:
        dimension = sum(math.comb(10, i) for i in range(order + 1))
        times = timings("batch", order, 10, BATCH), m4ri("multiply", BATCH, dimension, 1024)
        yield f"Encode {BATCH:,} words of R({order},10)", "M4RI `mzd_mul`", *times, 1


def budgets() -> Iterator[Budget]:
    for code in [
        "--rm 2,64",
        "--rm 3,64 --split 4294967295,4294967297",
        "--rm 32,64 --split 255,72340172838076673 --via dual",
        "--rm 2,127",
        "--rm 10,20 --q 3",
    ]:
        yield f"`info-set {code} --json`", *process(f"abelian info-set {code} --json"), 0.1, 50 * MB
    slowest = max(process(f"abelian splits {m}") for m in range(1, 128))
    yield "`splits M`, the slowest of M ≤ 127", *slowest, 2, None
    yield "Set up and encode in A(1023,1023), rate ½", *process("timings remainder 1023"), 20, GIB
    dimension = sum(math.comb(20, i) for i in range(11))
    message = "".join(str(i * i // 7 % 2) for i in range(dimension))
    for code, bars in [("--rm 10,20 --split 1023,1025", (20, GIB)), ("--rm 10,20", (60, None))]:
        yield f"`encode {code}`, one word", *process(f"abelian encode {code}", message), *bars
    for axes in ["3,15", "7,7"]:
        yield f"`search --algebra {axes}`", *process(f"abelian search --algebra {axes}"), 30, None
