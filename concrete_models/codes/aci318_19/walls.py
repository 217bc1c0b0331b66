"""Precast walls: chapter 11 and the clauses it calls on, with PCI practice. In mm and MPa."""

import numpy as np

from concrete_models.materials.laws import steel
from reliability.base.arrays import Real

LEAST_STRENGTH = 17.0  # Table 19.2.1.1.
STEEL_MODULUS = steel.STEEL_MODULUS  # 20.2.2.2.
BLOCK_STRESS, ULTIMATE_STRAIN = 0.85, 0.003  # 22.2.2.
PHI_COMPRESSION, PHI_TENSION = 0.65, 0.90  # Table 21.2.2.
MAX_COMPRESSION_YIELD = 550.0  # 22.4.2.1.
AXIAL_CAP = 0.80  # Table 22.4.2.1.
LEAST_RATIO = 0.001  # Table 11.6.1, precast walls, each way.
ONE_LAYER_THICKNESS = 250.0  # 11.7.2.3.
SLENDER_WALL_STRESS = 0.06  # Of f′c: the most axial stress for the slender-wall method, 11.8.1.1.
HANDLING_SAFETY = 1.5  # PCI Design Handbook: on the modulus of rupture, for no visible cracks.


def elastic_modulus(fc: Real) -> Real:
    """Return E_c of normal-weight concrete, in MPa.

    ACI 318-19, Eq. 19.2.2.1.b.

    Args:
        fc: Specified compressive strength f′c, in MPa; at least 17.
    """
    return 4700 * np.sqrt(fc)


def block_depth(fc: Real) -> Real:
    """Return β_1, the depth of the stress block over that of the neutral axis.

    ACI 318-19, Table 22.2.2.4.3.

    Args:
        fc: Specified compressive strength f′c, in MPa; at least 17.
    """
    return np.where(fc < 55, np.minimum(0.85 - 0.05 * (fc - 28) / 7, 0.85), 0.65)


def strength_factor(strain: Real, yield_strain: Real, least: float = PHI_COMPRESSION) -> Real:
    """Return φ for moment and axial force, from ``least`` up to 0.9.

    ACI 318-19, Table 21.2.2.

    Args:
        strain: Net strain in the extreme bars; positive in tension.
        yield_strain: f_y/E_s of those bars; positive.
        least: φ of a compression-controlled section; up to 0.9.
    """
    return least + (PHI_TENSION - least) * np.clip((strain - yield_strain) / 0.003, 0, 1)


def least_eccentricity(thickness: Real) -> Real:
    """Return the least first-order eccentricity of the axial force, in mm.

    ACI 318-19, Eq. 6.6.4.5.4.

    Args:
        thickness: Thickness of the member, in mm; positive.
    """
    return 15 + 0.03 * thickness


def moment_gradient(end_ratio: Real) -> Real:
    """Return C_m, the factor that turns end moments into an equivalent uniform one.

    ACI 318-19, 6.6.4.5.3, with PCI's lower limit of 0.4.

    Args:
        end_ratio: M_1/M_2, from -1 to 1; positive in single curvature.
    """
    return np.maximum(0.6 + 0.4 * end_ratio, 0.4)


def greatest_spacing(thickness: float, exterior: bool) -> float:
    """Return the greatest spacing of the bars of a precast wall, either way, in mm.

    ACI 318-19, 11.7.2.2 and 11.7.3.2.

    Args:
        thickness: Thickness of the member, in mm; positive.
        exterior: Whether the wall is an exterior one.
    """
    return min(5 * thickness, 457.2 if exterior else 762.0)


def buckling_factor(aspect: Real, held_edges: int) -> Real:
    """Return the buckling length of a wall over its height.

    PCI Design Handbook.

    Args:
        aspect: The wall's height over its length; positive.
        held_edges: How many vertical edges cross walls hold: 0, 1 or 2.
    """
    if held_edges == 2:
        return np.where(aspect <= 1, np.minimum(1.5 - aspect, 1), 1 / (1 + aspect**2))
    if held_edges == 1:
        squat = np.minimum(1 - 0.423 * (aspect - 1), 1)
        return np.where(aspect <= 2, squat, 1 / np.sqrt(1 + aspect**2 / 2))
    return 1.0


def cracked_inertia(
    axial: float, thickness: float, depth: float, area: float, fc: float, fy: float
) -> float:
    """Return I_cr of a unit length of slender wall, in mm⁴/mm.

    ACI 318-19, 11.8.3.1. The axial force counts as extra steel.

    Args:
        axial: Factored compression, in N/mm; from 0 to 0.06 f′c times the thickness.
        thickness: Thickness of the member, in mm; positive.
        depth: Effective depth d, in mm; positive.
        area: Area of the bars in tension, in mm²/mm; positive.
        fc: Specified compressive strength f′c, in MPa; at least 17.
        fy: Specified yield strength, in MPa; positive.
    """
    effective = area + axial / fy * thickness / (2 * depth)
    axis = effective * fy / (BLOCK_STRESS * fc * block_depth(fc))
    ratio = max(STEEL_MODULUS / elastic_modulus(fc), 6)
    return float(ratio * effective * (depth - axis) ** 2 + axis**3 / 3)


def slender_wall_moment(
    first_order: float, axial: float, height: float, inertia: float, fc: float
) -> float:
    """Return M_u at mid-height of a fully cracked wall, in N·mm/mm; infinite if it buckles.

    ACI 318-19, 11.8.3.1.

    Args:
        first_order: Factored first-order moment M_ua, in N·mm/mm; not negative.
        axial: Factored compression, in N/mm; not negative.
        height: Length between the supports, in mm; positive.
        inertia: I_cr from `cracked_inertia`, in mm⁴/mm.
        fc: Specified compressive strength f′c, in MPa; at least 17.
    """
    softening = 5 * axial * height**2 / (0.75 * 48 * elastic_modulus(fc) * inertia)
    return float(first_order / (1 - softening)) if softening < 1 else np.inf
