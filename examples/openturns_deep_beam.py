"""Your own OpenTURNS algorithms on a deep beam: FORM on its tie, and then the whole system."""

from pathlib import Path

import openturns as ot

import strutwise

beam = strutwise.load(Path(__file__).with_name("deep_beam.toml"))
handed = beam.to_openturns()

solver = ot.AbdoRackwitz()
solver.setStartingPoint(handed.distribution.getMean())
form = ot.FORM(solver, handed.events["G4:A-B"])
form.run()
tie = form.getResult()
print(f"The tie by FORM: β = {tie.getHasoferReliabilityIndex():.3f}")
shares = dict(zip(handed.distribution.getDescription(), tie.getImportanceFactors(), strict=True))
print("It depends most on", max(shares, key=shares.get))

ot.RandomGenerator.SetSeed(0)
subset = ot.SubsetSampling(handed.system)
subset.setBlockSize(500)  # The chains advance once for each block, so use about ten blocks.
subset.setMaximumOuterSampling(10)
subset.run()
print(
    f"The system by one subset simulation: pf = {subset.getResult().getProbabilityEstimate():.1e}"
)
print(f"Strutwise's own: pf = {beam.analyse().system.pf:.1e}")
