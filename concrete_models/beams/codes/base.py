"""What every edition must say about a beam."""

from abc import ABC, abstractmethod
from typing import ClassVar

from concrete_models.beams.parts import BeamParts
from reliability.model.checks import CodeCheck


class BeamCode(ABC):
    """One edition's checks and detailing rules for a simply supported beam.

    Attributes:
        name: What ``code`` is in a case file.
        strength_range: The least and greatest f_ck that it covers, in MPa.
        max_yield_strength: The greatest f_yk of bars and stirrups that it covers, in MPa.
        method_assumption: A sentence on what its checks assume, for the result.
        fibre_assumption: A sentence on how it treats fibres, for a beam that has them.
    """

    name: ClassVar[str]
    strength_range: ClassVar[tuple[float, float]]
    max_yield_strength: ClassVar[float]
    method_assumption: ClassVar[str]
    fibre_assumption: ClassVar[str]

    @abstractmethod
    def check(self, beam: BeamParts) -> CodeCheck:
        """Return the checks, rules and tables of a beam at its specified values.

        The checks must include "flexure" and "shear", which are the ids of the beam's margins.
        """

    @abstractmethod
    def is_ductile(self, beam: BeamParts) -> bool:
        """Return whether the beam meets this edition's conditions for a ductile flexure."""
