"""The model of a slender wall that holds under every code: that of PCI and ACI 318-19.

In N, mm and MPa, for a unit length of wall.
"""

from concrete_models.codes.aci318_19 import walls as aci
from concrete_models.codes.en1992_2004 import walls as en
from concrete_models.sections.stress_block import BlockSection
from reliability.model.checks import Step
from reliability.units.amounts import LENGTH, Amount

# The choices of ``service.buckling``: the PCI Design Handbook, and EN 1992-1-1:2004, Table 12.1.
BUCKLING_FACTORS = {"PCI": aci.buckling_factor, "EN 1992": en.buckling_factor}

moment_gradient = aci.moment_gradient  # C_m.


def least_eccentricity(thickness: Amount, floor: float = 0.0) -> Step:
    """Return e_min (ACI 318-19, Eq. 6.6.4.5.4), or an edition's own ``floor`` if that is more."""
    formula = f"max(15 + 0.03 * {{t}}, {floor:g})" if floor else "15 + 0.03 * {t}"
    least = max(aci.least_eccentricity(thickness), floor)
    return Step("e_min", formula, {"t": thickness}, LENGTH(least), empirical=True)


def fully_cracked_moment(
    section: BlockSection, *, first_order: float, axial: float, length: float, fc: float, fy: float
) -> float:
    """Return M_u by ACI 318-19, 11.8; zero where the axial force is outside that method's range.

    Args:
        section: The wall's section, with its deepest layer of bars last.
        first_order: The first-order moment at mid-height, in N·mm/mm.
        axial: The factored compression, in N/mm.
        length: The buckling length, in mm.
        fc: The specified strength of the concrete, in MPa.
        fy: The specified strength of the bars, in MPa.
    """
    if not 0 < axial <= aci.SLENDER_WALL_STRESS * fc * section.height:
        return 0.0
    inertia = aci.cracked_inertia(axial, section.height, *section.bars[-1], fc, fy)
    return aci.slender_wall_moment(first_order, axial, length, inertia, fc)
