"""What each design code asks of a panel: one module for each edition, entered in `CODES`."""

from typing import Annotated

from concrete_models.codes.registry import Family
from precast.codes.aci318_19 import Aci2019
from precast.codes.base import PanelCode
from precast.codes.en1992_2004 import Eurocode2004
from precast.codes.nbr6118_2023 import Nbr2023

CODES: Family[type[PanelCode]] = Family("a panel")
CODES.update({code.name: code for code in (Aci2019, Eurocode2004, Nbr2023)})

CodeName = Annotated[str, CODES]
