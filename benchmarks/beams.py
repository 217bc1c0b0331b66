"""The 45 T beams of Titello (2020): agreement with a separate sectional calculation, and time."""

from statistics import mean, stdev

from benchmarks.harness import Row, report, timed
from reliability.model.structure import Assessment
from tests.support.t_beams import BEAMS, t_beam


def measure() -> list[Row]:
    results: dict[str, Assessment] = {}

    def analyse_all() -> None:
        results.update({name: t_beam(name).analyse() for name in BEAMS})

    t_beam("VT-30-1-E").analyse()
    seconds = timed(analyse_all, repeats=1, warm=False)
    loads, betas, ratios, gaps = [], [], [], []
    for name, result in results.items():
        row, strength = BEAMS[name], result.supplements[0].data
        found = {"flexure": 2 * strength["moment"] / 1e6, "shear": 2 * strength["shear"] / 1e3}
        for mode, load in found.items():
            loads.append(abs(load / float(row[f"sectional_{mode}_load_kN"]) - 1))
            betas.append(abs(result[mode].beta - float(row[f"sectional_beta_{mode}"])))
        betas.append(abs(result.beta - float(row["sectional_beta_system"])))
        ratios.append(float(row["published_failure_load_kN"]) / min(found.values()))
        gaps.append(float(row["published_beta"]) - result.beta)
    return [
        Row("45 T beams: check, FORM and system", f"{seconds:.1f} s", "< 20 s", seconds < 20),
        Row("45 T beams: worst load", f"{100 * max(loads):.2f} %", "1 %", max(loads) <= 0.01),
        Row("45 T beams: worst β", f"{max(betas):.3f}", "0.05", max(betas) <= 0.05),
        Row(
            "45 T beams: published finite-element load over sectional",
            f"mean {mean(ratios):.2f}, CoV {stdev(ratios) / mean(ratios):.2f}",
        ),
        Row(
            "45 T beams: published β less sectional",
            f"{min(gaps):.2f} to {max(gaps):.2f}, mean {mean(gaps):.2f}",
        ),
    ]


if __name__ == "__main__":
    report(measure())
