"""The load factors of the loading standards, which design codes and the calibration share."""

from typing import NamedTuple


class LoadFactors(NamedTuple):
    """Partial factors γ on unfavourable loads, and the factors ψ_0 on those that accompany."""

    permanent: float
    live: float
    wind: float
    psi_live: float
    psi_wind: float


# Table A1.2(B), and Table A1.1 for imposed loads other than storage.
EN_1990 = LoadFactors(1.35, 1.5, 1.5, 0.7, 0.6)

# ASCE 7, as ACI 318-19 has it in 5.3.1, for wind at service level (5.3.5). Wind meets 1.0 L in
# Eq. 5.3.1d, and is absent from Eq. 5.3.1b.
ASCE_7 = LoadFactors(1.2, 1.6, 1.6, 1.0 / 1.6, 0.0)
ASCE_7_PERMANENT_ALONE = 1.4
