"""The choices that define a model."""

from dataclasses import dataclass
from enum import StrEnum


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
