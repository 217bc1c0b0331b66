"""Every import path and name that a release has offered still works.

Add to the table at each release. Removing an entry breaks users' scripts.
"""

from importlib import import_module

import pytest

RELEASED = {
    "concrete_models": (
        "Beam Concrete ConcreteLaw FibreConcreteLaw Fibres Steel SteelLaw plot_crack_law "
        "plot_elevation plot_failure_surface plot_moment_curvature plot_section "
        "plot_shear_retention plot_stress_strain"
    ),
    "concrete_models.membrane": (
        "Collapse plot_bars plot_cracks plot_load_deflection plot_stresses"
    ),
    "precast": "Panel from_shapely plot_envelope plot_moments plot_panel plot_rigging",
    "precast.plots": "figures plot_envelope plot_moments plot_panel plot_rigging",
    "reliability": (
        "Amount Analysis Assessment Check CodeCheck ConvergenceError Formula InputError Margin "
        "ModeResult Problem Random Rule Stage Step Structure SystemResult Target Values Variable "
        "analyse plot_importance plot_modes quantity"
    ),
    "reliability.calibration": (
        "Calibration LoadCalibration StructureCalibration design_point_factors turkstra "
        "wind_pressure"
    ),
    "reliability.formula": "Formula",
    "reliability.frames": "Frame plot_frame",
    "reliability.methods": "analyse",
    "reliability.outside": "Function OutsideModel Program",
    "reliability.problem": "Margin Problem",
    "reliability.surfaces": "analyse",
    "reliability.units": "Amount quantity",
    "reliability.units.amounts": "FORCE",
    "reliability.units.fields": "Area Force Stress",
    "reliability.variables": "Random",
    "stm": "Comparison DeepBeam StrutAndTie collapse_load compare plot_mechanism plot_truss",
    "stm.codes.base": "Code",
    "stm.layout": "Layout Proposal",
    "stm.plain": "StrutAndTie",
    "stm.template": "Template",
    "stm.templates": "ContinuousBeam Corbel DappedEnd OpeningBeam PileCap",
    "strutwise": "calibrate case_text design load load_layout study validate write_report",
    "strutwise.layouts": "load_layout",
    "strutwise.report": "ensure_report_path write_document write_report",
    "strutwise.sizing": "Design design",
    "strutwise.studies": "Row Study Transition plot_curves plot_map plot_shares study",
    "strutwise.tables": "Column Sheet ensure_table_path read_table write_table",
    "strutwise.validation": "Validation plot_predictions plot_scatter plot_trend validate",
}


@pytest.mark.parametrize("path", RELEASED)
def test_released_names_still_import(path):
    module = import_module(path)
    assert [name for name in RELEASED[path].split() if not hasattr(module, name)] == []
