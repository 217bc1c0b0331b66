"""What each design code asks of a panel, as one record, and the ``[factors]`` that change it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Annotated, Literal

from concrete_models.codes.aci318_19 import combinations as aci_loads
from concrete_models.codes.aci318_19 import materials as aci_materials
from concrete_models.codes.aci318_19 import walls as aci
from concrete_models.codes.en1992_2004 import combinations as en_loads
from concrete_models.codes.en1992_2004 import materials as en_materials
from concrete_models.codes.en1992_2004 import walls as en
from concrete_models.codes.nbr6118_2023 import combinations as nbr_loads
from concrete_models.codes.nbr6118_2023 import materials as nbr_materials
from concrete_models.codes.nbr6118_2023 import walls as nbr
from reliability.inputs import Inputs
from reliability.model.checks import Step
from reliability.units.amounts import LENGTH, NUMBER, STRESS
from reliability.units.fields import Number, Ratio, between

CodeName = Literal["ACI 318-19", "EN 1992-1-1:2004", "NBR 6118:2023"]
Partial = Annotated[Number, between(0.1, 10)]


class Factors(Inputs):
    """Factors that replace the code's own. They act on the code check, never on β."""

    cracking: Partial | None = None
    """The safety factor on the cracking stress in handling: 1.5 with ACI, or else 1."""
    concrete: Partial | None = None
    """γ_c (EN and NBR)."""
    steel: Partial | None = None
    """γ_s (EN and NBR)."""
    alpha_cc: Annotated[Number, between(0.5, 1)] | None = None
    """The long-term factor on the concrete's strength: 1 with EN, 0.85 with NBR."""
    phi: Annotated[Number, between(0.1, aci.PHI_TENSION)] | None = None
    """φ of a compression-controlled section (ACI)."""
    permanent: Partial | None = None
    """The factor on permanent loads that do harm."""
    favourable: Partial | None = None
    """The factor on permanent loads that hold the wall down."""
    live: Partial | None = None
    """The factor on live load."""
    wind: Partial | None = None
    """The factor on wind. ACI's is 1.6, for wind at service level."""
    psi_live: Ratio | None = None
    """ψ_0, the share of the factored live load that accompanies the wind."""
    psi_wind: Ratio | None = None
    """ψ_0, the share of the factored wind that accompanies the live load."""


@dataclass(frozen=True)
class Code:
    """One code's rules. Each function gives a `Step`, from f_ck and what else it names."""

    factors: Mapping[str, float]
    cracking: Callable[[float, float, float], Step]  # Strength ratio at the age; thickness.
    modulus: Callable[[float, float], Step]  # Factor of the aggregate.
    block: Callable[[float, Mapping[str, float]], Step]  # Factors.
    block_depth: Callable[[float], float]
    strains: Callable[[float], tuple[float, float]]
    steel_modulus: float
    least_strength: float
    buckling: str
    clauses: Mapping[str, str]
    permanent_alone: float = 1.0  # Over the usual factor, where no other load acts.
    least_eccentricity: float = 0.0


def _aci_cracking(fc: float, ratio: float, _: float) -> Step:
    values = {"r": NUMBER(ratio), "f′_c": STRESS(fc)}
    result = STRESS(aci_materials.modulus_of_rupture(ratio * fc))
    return Step("f_r", "0.62 * sqrt({r} * {f′_c})", values, result, "19.2.3.1", empirical=True)


def _mean_tension(fck: float, symbol: str) -> str:
    return f"0.3 * ({symbol})^(2/3)" if fck <= 50 else f"2.12 * log(1.8 + {symbol} / 10)"


def _en_cracking(fck: float, ratio: float, thickness: float) -> Step:
    formula = "max(1.6 - {t} / 1000, 1) * {r} * 0.7 * " + _mean_tension(fck, "{f_ck}")
    values = {"t": LENGTH(thickness), "r": NUMBER(ratio), "f_ck": STRESS(fck)}
    result = STRESS(en.cracking_stress(fck, thickness, ratio))
    return Step("f_r", formula, values, result, "3.1.2(9), 3.1.8", empirical=True)


def _nbr_cracking(fck: float, ratio: float, _: float) -> Step:
    formula = "1.5 * 0.7 * " + _mean_tension(ratio * fck, "{r} * {f_ck}")
    values = {"r": NUMBER(ratio), "f_ck": STRESS(fck)}
    result = STRESS(nbr.cracking_stress(ratio * fck))
    return Step("f_r", formula, values, result, "8.2.5, 17.3.1", empirical=True)


def _aci_modulus(fc: float, _: float) -> Step:
    values, result = {"f′_c": STRESS(fc)}, STRESS(aci.elastic_modulus(fc))
    return Step("E_c", "4700 * sqrt({f′_c})", values, result, "19.2.2.1", empirical=True)


def _en_modulus(fck: float, aggregate: float) -> Step:
    formula = "{α_E} * 22000 * (({f_ck} + 8) / 10)^0.3"
    values = {"α_E": NUMBER(aggregate), "f_ck": STRESS(fck)}
    result = STRESS(en.elastic_modulus(fck, aggregate))
    return Step("E_c", formula, values, result, "3.1.3", empirical=True)


def _nbr_modulus(fck: float, aggregate: float) -> Step:
    law = "5600 * sqrt({f_ck})" if fck <= 50 else "21500 * ({f_ck} / 10 + 1.25)^(1/3)"
    values = {"α_E": NUMBER(aggregate), "f_ck": STRESS(fck)}
    result = STRESS(nbr.elastic_modulus(fck, aggregate))
    return Step("E_c", "{α_E} * " + law, values, result, "8.2.8", empirical=True)


def _aci_block(fc: float, _: Mapping[str, float]) -> Step:
    result = STRESS(aci.BLOCK_STRESS * fc)
    return Step("σ_c", "0.85 * {f′_c}", {"f′_c": STRESS(fc)}, result, "22.2.2.4.1")


def _en_block(fck: float, factors: Mapping[str, float]) -> Step:
    return _design_block(fck, factors, en.block_stress(fck), "3.1.7(3)")


def _nbr_block(fck: float, factors: Mapping[str, float]) -> Step:
    return _design_block(fck, factors, en.block_stress(fck) * nbr.brittleness(fck), "17.2.2")


def _design_block(fck: float, factors: Mapping[str, float], eta: float, clause: str) -> Step:
    alpha, gamma = NUMBER(factors["alpha_cc"]), NUMBER(factors["concrete"])
    values = {"η": NUMBER(eta), "α_cc": alpha, "f_ck": STRESS(fck), "γ_c": gamma}
    result = STRESS(eta * alpha * fck / gamma)
    return Step("σ_c", "{η} * {α_cc} * {f_ck} / {γ_c}", values, result, clause)


def _load_factors(loads: ModuleType) -> dict[str, float]:
    return {
        "permanent": loads.GRAVITY[-1].permanent,
        "favourable": loads.FAVOURABLE_PERMANENT,
        "live": loads.GRAVITY[-1].variable,
        "wind": loads.WIND,
        "psi_live": loads.LIVE_WITH_WIND,
        "psi_wind": loads.WIND_WITH_LIVE,
    }


def _material_factors(materials: ModuleType, alpha_cc: float) -> dict[str, float]:
    partial = {"concrete": materials.GAMMA_C, "steel": materials.GAMMA_S}
    return partial | {"alpha_cc": alpha_cc, "cracking": 1.0}


CODES: dict[str, Code] = {
    "ACI 318-19": Code(
        _load_factors(aci_loads) | {"phi": aci.PHI_COMPRESSION, "cracking": aci.HANDLING_SAFETY},
        _aci_cracking,
        _aci_modulus,
        _aci_block,
        aci.block_depth,
        lambda _: (aci.ULTIMATE_STRAIN, aci.ULTIMATE_STRAIN),
        aci.STEEL_MODULUS,
        aci.LEAST_STRENGTH,
        "PCI",
        {
            "cracking": "19.2.3.1; PCI",
            "loads": "5.3.1, 5.3.5",
            "section": "11.5.2, 22.4",
            "strength": "19.2.1.1",
        },
        permanent_alone=aci_loads.GRAVITY[0].permanent / aci_loads.GRAVITY[-1].permanent,
    ),
    "EN 1992-1-1:2004": Code(
        _load_factors(en_loads) | _material_factors(en_materials, en_materials.ALPHA_CC),
        _en_cracking,
        _en_modulus,
        _en_block,
        en.block_depth,
        en.limit_strains,
        en.STEEL_MODULUS,
        en_materials.STRENGTH_RANGE[0],
        "EN 1992",
        {
            "cracking": "3.1.8, 7.1(2)",
            "loads": "EN 1990, Eq. 6.10",
            "section": "5.8, 6.1",
            "strength": "3.1.2",
        },
        least_eccentricity=en.LEAST_ECCENTRICITY,
    ),
    "NBR 6118:2023": Code(
        _load_factors(nbr_loads) | _material_factors(nbr_materials, nbr.ALPHA_C),
        _nbr_cracking,
        _nbr_modulus,
        _nbr_block,
        en.block_depth,
        en.limit_strains,
        nbr.STEEL_MODULUS,
        nbr_materials.STRENGTH_RANGE[0],
        "EN 1992",
        {"cracking": "17.3.1", "loads": "11.8.2", "section": "15.8, 17.2.2", "strength": "8.2.1"},
    ),
}
