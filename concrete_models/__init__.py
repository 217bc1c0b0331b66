"""Concrete, steel and fibre laws, code clauses, beams and the nonlinear membrane."""

from typing import TYPE_CHECKING

from reliability.base.exports import on_demand

if TYPE_CHECKING:
    from concrete_models.beams.drawing import plot_moment_curvature
    from concrete_models.beams.model import Beam
    from concrete_models.beams.plots import plot_elevation, plot_section
    from concrete_models.materials.curves import ConcreteLaw, FibreConcreteLaw, SteelLaw
    from concrete_models.materials.inputs import Concrete, Fibres, Steel
    from concrete_models.materials.plots import (
        plot_crack_law,
        plot_failure_surface,
        plot_shear_retention,
        plot_stress_strain,
    )

__all__ = [
    "Beam",
    "Concrete",
    "ConcreteLaw",
    "FibreConcreteLaw",
    "Fibres",
    "Steel",
    "SteelLaw",
    "plot_crack_law",
    "plot_elevation",
    "plot_failure_surface",
    "plot_moment_curvature",
    "plot_section",
    "plot_shear_retention",
    "plot_stress_strain",
]

__getattr__ = on_demand(
    __name__,
    {
        "beams.drawing": ("plot_moment_curvature",),
        "beams.plots": ("plot_elevation", "plot_section"),
        "beams.model": ("Beam",),
        "materials.curves": ("ConcreteLaw", "FibreConcreteLaw", "SteelLaw"),
        "materials.plots": (
            "plot_crack_law",
            "plot_failure_surface",
            "plot_shear_retention",
            "plot_stress_strain",
        ),
        "materials.inputs": ("Concrete", "Fibres", "Steel"),
    },
)


def __dir__() -> list[str]:
    return __all__
