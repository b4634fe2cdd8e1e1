"""Quantum codes with their exact distance: CSS, two-block (bicycle), lifted product, Hermitian.

>>> code = TwoBlockCode((12, 6), "x^3+y+y^2", "y^3+x+x^2")
>>> code.length, code.dimension, code.minimum_distance().exact
(144, 12, 12)
"""

from ._blocks import QuasiAbelianCssCode
from ._css import CssCode
from ._distance import CssDistance
from ._hermitian import HermitianCode
from ._search import BestPair, PairSearchResult, search
from ._two_block import TwoBlockCode

__all__ = [
    "BestPair",
    "CssCode",
    "CssDistance",
    "HermitianCode",
    "PairSearchResult",
    "QuasiAbelianCssCode",
    "TwoBlockCode",
    "search",
]
