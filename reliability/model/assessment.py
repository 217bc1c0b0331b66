"""The records of a structure's result, under one import path."""

from reliability.model.stages import StageResult, Verdict
from reliability.model.structure import Assessment
from reliability.model.supplements import Supplement

__all__ = ["Assessment", "StageResult", "Supplement", "Verdict"]
