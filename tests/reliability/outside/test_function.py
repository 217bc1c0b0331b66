import math
import os
import time
from functools import partial

import numpy as np
import pytest
from scipy.special import ndtr

from reliability.base.errors import ConvergenceError, InputError
from reliability.outside import Function, OutsideModel
from reliability.outside.cache import fingerprint

BETA = 2.4744  # Exact, for two lognormal variables.
_R, _S = math.log1p(0.15**2), math.log1p(0.25**2)
R_STAR = 1000 * math.exp(-_R / 2 - BETA * _R / math.sqrt(_R + _S))
RANDOM = {
    "R": {"distribution": "lognormal", "mean": "1000 kN", "cov": 0.15},
    "S": {"distribution": "lognormal", "mean": "0.5 MN", "cov": 0.25},
}
FORM = {"method": "form"}
KN = {"R": "kN", "S": "kN"}


def analysed(margin, settings=FORM, **options):
    function = Function(margin=margin, **({"units": KN} | options))
    return OutsideModel(margins={"g": function}, random=RANDOM, reliability=settings).analyse()


def runs(result):
    return result.supplements[0].data["g"]


def difference(R, S):
    return R - S


@pytest.mark.parametrize(
    ("margin", "options"),
    [
        (lambda R, S: math.log(R / S), {}),
        (lambda **x: x["R"] - x["S"], {"vectorised": True}),
        (lambda R, S: R.to("kip") - S, {"units": {}}),
        (lambda R, S: R - S, {"units": {}, "vectorised": True}),
        (lambda R, S: R - 1000 * S, {"units": {"R": "kN", "S": "MN"}}),
    ],
)
def test_any_callable_gives_the_exact_index(margin, options):
    result = analysed(margin, **options)
    assert result.beta == pytest.approx(BETA, abs=1e-4)
    assert result["g"].design_point["R"].to("kN") == pytest.approx(R_STAR, rel=1e-4)


def test_a_gradient_in_the_users_units_replaces_the_differences():
    units = {"R": "kN", "S": "MN"}

    def margin(R, S):
        return R - 1000 * S

    exact = analysed(margin, units=units, gradient=lambda R, S: {"R": 1, "S": -1000}, costly=True)
    assert exact.beta == pytest.approx(BETA, abs=1e-3)
    assert runs(exact)["runs"] < runs(analysed(margin, units=units, costly=True))["runs"]


def test_constants_specify_random_inputs_and_a_target_decides_the_verdict():
    model = OutsideModel(
        margins={"g": Function(margin=lambda fy, area, S: fy * area - S, vectorised=True)},
        constants={"fy": "400 MPa", "area": "20 cm2"},
        random={"fy": {"distribution": "lognormal", "bias": 1.25, "cov": 0.15}, "S": RANDOM["S"]},
        reliability={"target_beta": 3, "method": "form"},
    )
    assert model.analyse().beta == pytest.approx(BETA, abs=1e-4)
    assert model.analyse().verdict == "fail"
    assert model.replace({"constants.area": "30 cm2"}).analyse().verdict == "pass"


@pytest.mark.parametrize("seed", range(4))
def test_a_long_step_sees_through_noise(seed):
    def noisy(R, S):
        return R - S + 3 * math.sin(1e4 * R + 3e4 * S + seed)

    assert analysed(noisy, step=0.5, costly=True).beta == pytest.approx(BETA, abs=0.05)


@pytest.mark.parametrize("vectorised", [False, True])
def test_failed_runs_are_reported_and_never_safe(vectorised):
    def margin(most, R, S):
        if not vectorised and most < R:
            raise ValueError("too strong")
        return np.where(most < R, np.inf, R - S)

    settings = {"method": "monte-carlo", "cov": 0.05}
    with pytest.raises(ConvergenceError, match=r"random\.R.*above 1300 kN.*(inf|too strong)"):
        analysed(partial(margin, 1300), settings, smooth=True, vectorised=vectorised)
    result = analysed(partial(margin, 1500), settings, smooth=True, vectorised=vectorised)
    sigma = math.sqrt(math.log1p(0.15**2))
    failed_runs = ndtr(-math.log(1.5) / sigma - sigma / 2)
    assert result.system.pf == pytest.approx(ndtr(-BETA) + failed_runs, rel=0.15)
    assert runs(result)["failed"] >= result.system.invalid > 0
    assert runs(result)["failures"][0]["inputs"]["R"].to("kN") > 1500
    assert ("returned inf" if vectorised else "ValueError: too strong") in result.warnings[-1]


def test_a_model_that_fails_short_of_the_design_point_gives_no_index():
    with pytest.raises(ConvergenceError, match="ZeroDivisionError"):
        analysed(lambda R, S: (R - S) / (S < 700), costly=True)


def test_an_interrupted_analysis_resumes(tmp_path):
    def margin(R, S):
        if S > 700 and (tmp_path / "stop").exists():
            raise KeyboardInterrupt
        return R - S

    whole = analysed(margin, costly=True)
    (tmp_path / "stop").touch()
    with pytest.raises(KeyboardInterrupt):
        analysed(margin, cache=tmp_path / "runs")
    (tmp_path / "stop").unlink()
    kept = list((tmp_path / "runs").iterdir())
    kept[0].write_text('{"half a fi')
    resumed = analysed(margin, cache=tmp_path / "runs")
    assert resumed.beta == whole.beta
    assert runs(resumed)["runs"] == runs(whole)["runs"] - len(kept) + 1 < runs(whole)["runs"]
    assert runs(analysed(margin, cache=tmp_path / "runs"))["runs"] == 0
    assert runs(analysed(margin, cache=tmp_path / "runs", version="2"))["reused"] == 0


@pytest.mark.parametrize(
    "source",
    [
        "def f(x): return x - VALUE",
        "k = VALUE\ndef f(x): return x - k",
        "def f(x, k=VALUE): return x - k",
        "f = (lambda k: lambda x: x - k)(VALUE)",
        "k = {'a': [np.full(2000, VALUE)]}\ndef h(): return k\ndef f(x): return h() and f(x)",
        "f = partial(lambda x, k: x - k, k=VALUE)",
        "class C:\n def __call__(self, x): return self.k\nf = C(); f.k = VALUE",
        "class C:\n def h(self): return VALUE\n def g(self, x): return self.h()\nf = C().g",
    ],
)
def test_the_cache_key_follows_the_model(source):
    def key(value):
        module = {"__name__": "script", "np": np, "partial": partial}
        exec(source.replace("VALUE", value), module)
        return fingerprint(module["f"], home="script")

    assert key("1.5") == key("1.5") != key("2.5")


def test_workers_outlive_a_crash_and_a_hang(tmp_path):
    def margin(R, S):
        print("chatter")
        (tmp_path / f"{os.getpid()}.pid").touch()
        if S > 700:
            for name, mishap in (("crash", lambda: os._exit(9)), ("hang", lambda: time.sleep(60))):
                if not (tmp_path / name).exists():
                    (tmp_path / name).touch()
                    mishap()
        return R - S

    result = analysed(margin, timeout="1 s")
    assert result.beta == pytest.approx(BETA, abs=5e-3)
    reasons = [failure["reason"] for failure in runs(result)["failures"]]
    assert reasons == ["its Python process exited with status 9", "timed out after 1 s"]
    for file in tmp_path.glob("*.pid"):
        with pytest.raises(ProcessLookupError):
            os.kill(int(file.stem), 0)


@pytest.mark.parametrize(
    ("margin", "options", "message"),
    [
        (lambda R, s: R - s, {}, 'margins.g.margin: "s" is neither.*Did you mean "S"'),
        (lambda R: R, {"units": {}}, "random.S: no margin takes"),
        (lambda *x: x[0], {}, "passed by name"),
        (difference, {"units": {"R": "mm"}}, "margins.g.units.R: cannot express kN"),
        (difference, {"units": {"T": "kN"}}, "units.T: the model takes no such input"),
        (difference, {"units": {}, "gradient": difference}, 'like "R": "kN"'),
        (difference, {"timeout": 5}, "timeout: 5 needs a unit"),
        (difference, {"cache": __file__}, "margins.g.cache: cannot write"),
        (lambda R, S: None, {}, r"first run failed at R = 988.9 kN, S = 0.4851 MN \(returned None"),
        (lambda R, S: R > S, {}, "returned True"),
        (lambda R, S: R - S - 1, {"units": {}}, "DimensionalityError"),
        (lambda R, S: np.min(R - S), {"vectorised": True}, "vectorised: the function returned 1"),
    ],
)
def test_refusals(margin, options, message):
    with pytest.raises(InputError, match=message):
        analysed(margin, **options)
