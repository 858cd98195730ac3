"""Optimal prices in the Stackelberg minimum spanning tree game, with proof.

Red edges have a competitor's fixed costs. The leader prices the blue edges. A customer then buys a
minimum spanning tree, and takes blue on ties. `solve` finds the prices that earn the most.

>>> import stackmst
>>> builder = stackmst.InstanceBuilder()
>>> rival = builder.add_red("Oslo", "Bergen", 12.5)
>>> link = builder.add_blue("Oslo", "Bergen")
>>> result = stackmst.solve(builder.build())
>>> result.status, result.prices[link]
('optimal', Decimal('12.5'))
"""

from . import _core, generators
from ._batch import solve_many
from ._builder import InstanceBuilder
from ._cover import CoverReduction
from ._errors import (
    Error,
    InputError,
    InputWarning,
    InternalError,
    Interrupted,
    UnboundedError,
    VerificationError,
)
from ._explanation import Explanation
from ._figures import AfterCut, Assessment, Bill, CurvePoint, Range
from ._follower import SinglePrice, Verdict, best_single_price, price_forest, replay, verify
from ._instance import Instance, read
from ._job import Progress
from ._pricing import Pricing
from ._report import Report
from ._result import Result
from ._solving import explain, inspect, solve
from ._structure import Decomposition, Term, decompose

__version__: str = _core.VERSION

__all__ = [
    "AfterCut",
    "Assessment",
    "Bill",
    "CoverReduction",
    "CurvePoint",
    "Decomposition",
    "Error",
    "Explanation",
    "InputError",
    "InputWarning",
    "Instance",
    "InstanceBuilder",
    "InternalError",
    "Interrupted",
    "Pricing",
    "Progress",
    "Range",
    "Report",
    "Result",
    "SinglePrice",
    "Term",
    "UnboundedError",
    "Verdict",
    "VerificationError",
    "best_single_price",
    "decompose",
    "explain",
    "generators",
    "inspect",
    "price_forest",
    "read",
    "replay",
    "solve",
    "solve_many",
    "verify",
]
