"""What each design code asks of a beam: one module or package for each edition, in `CODES`."""

from typing import Annotated

from concrete_models.beams.codes.base import BeamCode
from concrete_models.beams.codes.nbr6118_2014 import Nbr2014
from concrete_models.beams.codes.nbr6118_2023 import Nbr2023
from concrete_models.codes.registry import Family

CODES: Family[type[BeamCode]] = Family("a beam")
CODES.update({code.name: code for code in (Nbr2023, Nbr2014)})

CodeName = Annotated[str, CODES]
DEFAULT_CODE = Nbr2023.name
