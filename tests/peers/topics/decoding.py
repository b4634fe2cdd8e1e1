"""The time and the memory to decode a long code on two axes."""

import random
from collections.abc import Iterator

from tools import GIB, Budget, process


def budgets() -> Iterator[Budget]:
    length, errors = 1023**2, 544
    wrong = set(random.Random(0).sample(range(length), errors))
    word = "".join("1" if place in wrong else "0" for place in range(length))
    used = process("abelian decode --algebra 1023,1023 --designed 33,33", word)
    yield f"Set up and decode {errors} errors in A(1023,1023)", *used, 30, GIB
