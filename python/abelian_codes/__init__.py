"""Abelian and Reed-Muller codes, with information sets from the defining set alone.

>>> ReedMuller(1, 4).information_set()
[0, 1, 6, 10, 15]
>>> AbelianCode(axes=(3, 5), zeros=[(1, 1), (1, 2), (0, 0)], q=2).check_positions()
[0, 1, 2, 3, 5, 6, 7, 8, 10]

Coordinates count from 0. Bad input raises ValueError, and work past a stated limit raises its
subclass TooLargeError. Long calls release the GIL and obey Ctrl-C.
"""

from . import quantum
from ._abelian import AbelianCode
from ._affine import AffineCode, ReedMuller
from ._algebra import Algebra, Embedding, Staircase, splits
from ._blocks import QuasiAbelianCode
from ._code import Code
from ._decoder import Decoded, Decoder
from ._formula import Formula, FormulaRow, Polynomial, formula
from ._likeliest import Decision, Nearest, NearestDecoder, SoftDecoder
from ._linear import LinearCode
from ._native import VERSION as _VERSION
from ._native import TooLargeError
from ._results import Description, Distance, PdSet
from ._search import BestCode, SearchResult, search
from ._shards import DistanceProof
from ._simulation import Curve, CurvePoint, simulate
from ._symmetry import AutomorphismGroup, MonomialMap, WordOrbit

__version__ = _VERSION

__all__ = [
    "AbelianCode",
    "AffineCode",
    "Algebra",
    "AutomorphismGroup",
    "BestCode",
    "Code",
    "Curve",
    "CurvePoint",
    "Decision",
    "Decoded",
    "Decoder",
    "Description",
    "Distance",
    "DistanceProof",
    "Embedding",
    "Formula",
    "FormulaRow",
    "LinearCode",
    "MonomialMap",
    "Nearest",
    "NearestDecoder",
    "PdSet",
    "Polynomial",
    "QuasiAbelianCode",
    "ReedMuller",
    "SearchResult",
    "SoftDecoder",
    "Staircase",
    "TooLargeError",
    "WordOrbit",
    "formula",
    "quantum",
    "search",
    "simulate",
    "splits",
]
