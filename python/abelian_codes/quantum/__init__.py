"""Quantum CSS codes and two-block (bicycle) codes, with their exact distance.

>>> code = TwoBlockCode((12, 6), "x^3+y+y^2", "y^3+x+x^2")
>>> code.length, code.dimension, code.minimum_distance().exact
(144, 12, 12)
"""

from ._css import CssCode
from ._distance import CssDistance
from ._search import BestPair, PairSearchResult, search
from ._two_block import TwoBlockCode

__all__ = ["BestPair", "CssCode", "CssDistance", "PairSearchResult", "TwoBlockCode", "search"]
