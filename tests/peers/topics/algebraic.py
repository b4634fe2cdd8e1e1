"""BCH and Reed-Solomon words, exchanged with galois, reedsolo and libfec, and the races."""

import ctypes
import functools
import random
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib.metadata import version

import bchlib
import galois
import komm
import numpy as np
import reedsolo

from abelian_codes import AbelianCode, Code
from tools import MB, Budget, Race, best, compiled, debian_version, output, process, timings

Word = list[int]
WORDS = 1000
rng = random.Random(1)


def versions() -> list[str]:
    libraries = [f"{name} {version(name)}" for name in ["bchlib", "galois"]]
    return [f"libfec {debian_version('libfec-dev')}", *libraries]


@dataclass
class Pair:
    """A peer's code, and our code that should be the same."""

    peer: str
    ours: Code
    distance: int
    encode: Callable[[Word], Word]
    #: From a word and its erased positions to the codeword.
    decode: Callable[[Word, list[int]], Word]


def deployed(q: int, n: int, k: int, modulus: int, first: int, step: int = 1) -> Code:
    code = AbelianCode.reed_solomon(
        q - 1, q - 1 - n + k, q, first_root=first, root_step=step, modulus=modulus
    )
    return code.shorten_to(n).highest_first()


def with_galois(theirs: galois.BCH | galois.ReedSolomon, ours: Code) -> Pair:
    def decode(word: Word, erased: list[int]) -> Word:
        mask = np.isin(np.arange(len(word)), erased)
        return theirs.decode(theirs.field(word), erasures=mask, output="codeword").tolist()

    return Pair("galois", ours, theirs.d, lambda message: theirs.encode(message).tolist(), decode)


def with_reedsolo(bits: int, n: int, k: int, modulus: int, first: int) -> Pair:
    codec = reedsolo.RSCodec(n - k, nsize=2**bits - 1, fcr=first, prim=modulus, c_exp=bits)
    return Pair(
        "reedsolo",
        deployed(2**bits, n, k, modulus, first),
        n - k + 1,
        lambda message: list(codec.encode(message)),
        lambda word, erased: list(codec.decode(word, erase_pos=erased)[1]),
    )


def with_libfec(bits: int, n: int, k: int, modulus: int, first: int, step: int) -> Pair:
    library, padding = ctypes.CDLL("libfec.so"), 2**bits - 1 - n
    library.init_rs_int.restype = ctypes.c_void_p
    codec = ctypes.c_void_p(library.init_rs_int(bits, modulus, first, step, n - k, padding))

    def encode(message: Word) -> Word:
        parity = (ctypes.c_uint * (n - k))()
        library.encode_rs_int(codec, (ctypes.c_uint * k)(*message), parity)
        return [*message, *parity]

    def decode(word: Word, erased: list[int]) -> Word:
        symbols = (ctypes.c_uint * n)(*word)
        # libfec writes the positions that it corrects over the list, so that has room for all.
        positions = (ctypes.c_int * (n - k))(*erased)
        library.decode_rs_int(codec, symbols, positions, len(erased))
        return list(symbols)

    return Pair("libfec", deployed(2**bits, n, k, modulus, first, step), n - k + 1, encode, decode)


def galois_bch(n: int, k: int) -> tuple[galois.BCH, Code]:
    theirs = galois.BCH(n, k)
    modulus = int(theirs.extension_field.irreducible_poly)
    return theirs, AbelianCode.bch(n, theirs.d, modulus=modulus).highest_first()


def pairs() -> Iterator[Pair]:
    for n, k in [(63, 39), (127, 64)]:
        yield with_galois(*galois_bch(n, k))
    yield with_galois(galois.ReedSolomon(255, 223), deployed(256, 255, 223, 0x11D, 1))
    ternary = galois.ReedSolomon(26, 18, field=galois.GF(27))
    yield with_galois(ternary, AbelianCode.reed_solomon(26, 18, 27).highest_first())
    yield with_reedsolo(8, 26, 16, 0x11D, 0)
    yield with_reedsolo(8, 204, 188, 0x11D, 0)
    yield with_reedsolo(4, 10, 6, 0x13, 1)
    yield with_libfec(8, 255, 223, 0x187, 112, 11)
    yield with_libfec(8, 204, 188, 0x11D, 0, 1)
    yield with_libfec(10, 544, 514, 0x409, 0, 1)


def damaged(word: Word, q: int, errors: int, erasures: int = 0) -> tuple[Word, list[int]]:
    """The word with errors, and zeros for erasures, and the erased positions."""
    word, positions = list(word), rng.sample(range(len(word)), errors + erasures)
    for at in positions[:errors]:
        word[at] = (word[at] + rng.randrange(1, q)) % q
    for at in positions[errors:]:
        word[at] = 0
    return word, sorted(positions[errors:])


def agree() -> None:
    counts: dict[str, int] = {}
    for pair in pairs():
        code, decoder = pair.ours, pair.ours.decoder()
        for errors in range((pair.distance + 1) // 2):
            message = [rng.randrange(code.q) for _ in range(code.dimension)]
            theirs, ours = pair.encode(message), code.encode(message).tolist()
            damage = code.q, errors, pair.distance - 1 - 2 * errors
            word, erased = damaged(theirs, *damage)
            here = decoder.decode(word, np.isin(np.arange(code.length), erased)).codewords.tolist()
            there = pair.decode(*damaged(ours, *damage))
            if not theirs == ours == here == there:
                sys.exit(f"{pair.peer} disagrees on the {code}, with {errors} errors")
            counts[pair.peer] = counts.get(pair.peer, 0) + 1
    for m in [6, 7, 10]:
        bch = komm.BCHCode(m, 5)
        message = [rng.randrange(2) for _ in range(bch.dimension)]
        same = AbelianCode.bch(bch.length, 5, modulus=int(bch.field.modulus))
        if same.encode(message).tolist() != bch.encode(message).tolist():
            sys.exit(f"komm disagrees on the {same}")
    print("komm agrees on 3 BCH codes.")
    for peer, count in counts.items():
        print(f"{peer} agrees on {count} words with 2e + s = d − 1, in both directions.")


def bchlib_decoding(m: int, errors: int) -> float:
    """It takes whole bytes, so its word is a few bits short. It only locates the errors."""
    code = bchlib.BCH(errors, m=m)
    size = (code.n - code.ecc_bits) // 8
    words = []
    for _ in range(WORDS):
        data = bytearray(rng.randbytes(size))
        parity = code.encode(data)
        for bit in rng.sample(range(8 * size), errors):
            data[bit // 8] ^= 1 << bit % 8
        words.append((data, parity))
    assert all(code.decode(data, parity) == errors for data, parity in words)
    return best(lambda: [code.decode(data, parity) for data, parity in words]) / WORDS


def from_python(n: int, k: int) -> tuple[float, float]:
    """Our seconds and those of galois, for one word of the same batch."""
    theirs, ours = galois_bch(n, k)
    sent = ours.encode([[rng.randrange(2) for _ in range(k)] for _ in range(WORDS)])
    words = np.array([damaged(word, 2, theirs.t)[0] for word in sent.tolist()])
    here = functools.partial(ours.decoder().decode, words)
    there = functools.partial(theirs.decode, theirs.field(words), output="codeword")
    assert (here().codewords == sent).all() and (np.asarray(there()) == sent).all()
    return best(here) / WORDS, best(there) / WORDS


def races() -> Iterator[Race]:
    ours = functools.partial(timings, program="algebraic_timings")
    for task, case, function, bar in [
        ("Decode 16 errors in RS(255,223)", 16, "decode_rs_8", 5),
        ("Decode a clean word of RS(255,223)", 0, "decode_rs_8", 10),
        ("Encode a word of RS(255,223)", "encode", "encode_rs_8", 10),
    ]:
        theirs = float(output(compiled("fec.c", "-lfec", "-lm"), case))
        yield task, f"libfec `{function}`", ours("ccsds", case), theirs, bar
    times = ours("bch", 10), bchlib_decoding(10, 10)
    yield "Decode 10 errors in BCH(1023,923)", "bchlib `BCH.decode`", *times, 1
    times = from_python(255, 131)
    yield "Decode 18 errors in BCH(255,131), from Python", "galois `BCH.decode`", *times, 100


def budgets() -> Iterator[Budget]:
    code = AbelianCode.bch(65535, 201)
    sent = code.encode([rng.randrange(2) for _ in range(code.dimension)]).tolist()
    word = "".join(map(str, damaged(sent, 2, 100)[0]))
    command = "decode --bch 65535,201"
    yield f"`{command}`, 100 errors", *process(f"abelian {command}", word), 2, 200 * MB
