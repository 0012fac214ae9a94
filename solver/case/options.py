"""The choices that define a model."""

from dataclasses import dataclass
from enum import StrEnum

from solver.limits import MAX_TRIALS


class Scaling(StrEnum):
    MAX = "max"
    MEAN = "mean"
    NONE = "none"


class Returns(StrEnum):
    CONSTANT = "constant"
    VARIABLE = "variable"


class Orientation(StrEnum):
    INPUT = "input"
    OUTPUT = "output"


@dataclass(frozen=True)
class ModelOptions:
    scaling: Scaling = Scaling.MAX
    returns: Returns = Returns.CONSTANT
    orientation: Orientation = Orientation.INPUT


@dataclass(frozen=True)
class Trials:
    """How firmness is studied: `count` runs, with each figure of workload off by up to `percent`."""

    percent: float = 2.0
    count: int = 500

    def __post_init__(self) -> None:
        if not (0 <= self.percent <= 100 and 1 <= self.count <= MAX_TRIALS):
            raise ValueError(f"the percentage is from 0 to 100, and the trials from 1 to {MAX_TRIALS}")
