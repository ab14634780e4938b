"""The emulator and the posterior, on the design of a toy whose posterior is known exactly."""

from pathlib import Path

import numpy as np
import pytest

import clv

pytest.importorskip("emcee", reason="needs the extra 'calibration'; make check-python fetches it")

CLASSES = [(0, 10), (10, 20), (20, 40), (40, 60)]
SLOPES = np.array([[1.0, 0.2], [0.8, -0.5], [0.3, 1.0], [-0.4, 0.9]])  # of ln y
NOISE, ERROR, SHORTFALL = 0.02, 0.05, 0.01  # relative
SETTINGS = {
    "DESIGN": "design.dat",
    "PICTURES": "",
    "CENTRALITIES": "0-60",
    "TUNE.later.eta-over-s": "kink:0.1,0.15,0,{a}",
    "TUNE.trento.norm": "{b}",
    "RANGE.a": "0 1",
    "RANGE.b": "1 2.718281828 log",
    "OBSERVABLES": "y",
    "VALUE.y": "dndy",
    "DATA.y": "data.dat",
    "MODEL_ERROR": SHORTFALL,
}


def linear(a, log_b):
    return np.exp(SLOPES @ [a, log_b])


def write_design(model=linear, held_out=4, failed=()):
    """Held-out points have the noise that they state. The others share one that happens to be 0."""
    rng = np.random.default_rng(1)
    lines = [f"# setting {name} = {text}" for name, text in SETTINGS.items() if "TUNE" in name]
    lines += ["# point a b " + " ".join(f"y@{i}-{j} y@{i}-{j}_err" for i, j in CLASSES)]
    for kind, count in (("training", 40), ("held-out", held_out)):
        for i, (a, log_b) in enumerate(rng.random((count, 2))):
            y = model(a, log_b) * np.exp(rng.normal(0, NOISE, 4) * (kind == "held-out"))
            y *= np.nan if f"{kind}/{i}" in failed else 1
            lines += [f"{kind}/{i} {a} {np.exp(log_b)} " + " ".join(f"{x} {NOISE * x}" for x in y)]
    Path("design.dat").write_text("\n".join(lines))


def write_data(values):
    """As HEPData writes them, and with the first class in two parts of unequal widths."""
    first, *others = values
    rows = [
        (0, 2, 1.4 * first),
        (2, 10, 0.9 * first),
        *((*c, y) for c, y in zip(CLASSES[1:], others)),
    ]
    lines = ["#: name: Table 1", "'CENTRALITY LOW','CENTRALITY HIGH','DN/DY','error +','error -'"]
    lines += [f"{low},{high},{y},{ERROR * y},{-ERROR * y}" for low, high, y in rows]
    Path("data.dat").write_text("\n".join(lines))


def test_the_posterior_of_a_linear_model_is_the_exact_gaussian(calibrate):
    data = linear(0.5, 0.45) * [1.02, 0.99, 1, 1.03]
    write_design()
    write_data(data)
    status, printed = calibrate("posterior", SETTINGS | {"PICTURES": "svg"})
    assert status == 0
    assert "clv-calibration:" not in printed.replace("clv-calibration: DATA.y", "")

    middles = np.mean(CLASSES, axis=1)
    shared = 0.8 * np.exp(-((middles[:, None] - middles) ** 2) / 2 / 100**2)
    of_data = ERROR**2 * shared + (0.2 * ERROR**2 + NOISE**2 + SHORTFALL**2) * np.identity(4)
    covariance = np.linalg.inv(SLOPES.T @ np.linalg.solve(of_data, SLOPES))
    mean = covariance @ SLOPES.T @ np.linalg.solve(of_data, np.log(data))
    widths = np.sqrt(np.diag(covariance))

    table = clv.table("results/posterior.dat")
    samples = np.array([table["a"], np.log(table["b"])])
    assert np.all(abs(samples.mean(axis=1) - mean) < 0.08 * widths)
    assert samples.std(axis=1) == pytest.approx(widths, rel=0.05)
    assert np.corrcoef(samples)[0, 1] == pytest.approx(covariance[0, 1] / widths.prod(), abs=0.06)
    a, b = clv.table("results/parameters.dat")["best"]
    assert [a, np.log(b)] == pytest.approx(mean, abs=1e-3)
    assert f"kink:0.1,0.15,0,{a:g}\ntrento.norm = {b:g}\n" in Path("results/best.conf").read_text()

    band = clv.table("results/viscosities.dat")
    (row,) = band[band["T"] == 0.35]
    slopes = [(row[f"eta_over_s_{edge}"] - 0.1) / 0.2 for edge in ("low", "high")]
    assert slopes == pytest.approx(mean[0] + [-1.645, 1.645] * widths[:1], abs=0.35 * widths[0])
    pictures = {path.stem for path in Path("results").glob("*.svg")}
    assert pictures == {"corner", "viscosities", "fit", "emulator"}


def test_the_viscosities_follow_the_tune_of_a_system_with_a_dot_in_its_name():
    from clv.calibration import viscosities
    from clv.calibration.settings import Settings

    given = {"SYSTEM": "auau19.6", "RANGE.a": "0.2 0.4", "TUNE.auau19.6.later.eta-over-s": "{a}"}
    given |= {"TUNE.trento.later.eta-over-s": "0.1", "TUNE.auau27.later.zeta-over-s": "0.1"}
    _, ((shear, bulk),) = viscosities.curves(Settings(given, Path()), np.array([[0.5]]))
    assert (set(shear), set(bulk)) == ({0.3}, {0})


def test_intervals_of_a_curved_model_hold_the_truth_as_often_as_they_claim(calibrate):
    write_design(lambda a, log_b: linear(a + 0.1 * np.sin(4 * log_b), log_b), held_out=24)
    write_data(linear(0.5, 0.5))
    assert calibrate("closure", SETTINGS)[0] == 0
    table = clv.table("results/closure.dat")
    ranks = np.array([table["a"], table["b"]])
    assert ranks.shape == (2, 24)
    assert np.mean(abs(ranks - 0.5) <= 0.45) >= 0.81  # two binomial errors below 0.9
    assert np.std(ranks) == pytest.approx(12**-0.5, rel=0.15)  # as for even ranks


def test_each_reason_for_doubt_is_reported(calibrate):
    def rough(a, log_b):
        return linear(a, log_b) * (1 + 0.2 * np.sin(1000 * a))

    write_design(rough, failed=["training/3"])
    write_data(linear(1.5, 0.5) * [1, 4, 1, 1])
    status, printed = calibrate("posterior", SETTINGS | {"STEPS": 100, "RANGE.b": "0.5 2.7 log"})
    assert status == 0
    kept = Path("results/warnings.txt").read_text()
    for words in (
        "is poor for y",
        "not converged",
        "bound 1 of a",
        "fill RANGE.b",
        "chi^2 =",
        "out: training/3\n",
    ):
        assert words in printed
        assert words in kept


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        ({"RANGE.a": "1 0"}, 2, "RANGE.a is '1 0'"),
        ({"RANGE.a": "0 1 log"}, 2, "both above 0"),
        ({"RANGE.c": "0 1"}, 2, "no TUNE.KEY or stage has {c}"),
        ({"TUNE.tau0": "{c}"}, 2, "RANGE.c is not set"),
        ({"HYDRO": "--theta {a}"}, 2, "TUNE.later.OPTION"),
        ({"INIT": "--seed=3"}, 2, "the setting SEED"),
        ({"POINTS": "many"}, 2, "POINTS is 'many'"),
        ({"CORRELATED.y": "1"}, 2, "below 1"),
        ({"DATA.z": "data.dat"}, 2, "OBSERVABLES lacks z"),
        ({"FIT": "z"}, 2, "FIT has z"),
        ({"MODEL_EROR": "0.1"}, 2, "unknown setting MODEL_EROR"),
        ({"TUNE.tau0": "1"}, 1, "made with TUNE.tau0 = ''"),
        ({"TUNE": "/dev/null"}, 1, "sets nothing"),
        ({"TUNE": "paper"}, 1, "made with TUNE = ''"),
        ({"RANGE.b": "1 2", "RANGE.a": "0.1 1 log", "DESIGN": "zero.dat"}, 1, "a = 0, which"),
        ({"DESIGN": "data.dat"}, 1, "data.dat"),
        ({"DATA.y": "absent.dat"}, 1, "absent.dat"),
        ({"DATA.y": "data.dat --x-range 70:80"}, 1, "no point in the model's classes"),
        ({"DATA.y": "bare.dat"}, 1, "no error for y@0-10"),
    ],
)
def test_bad_settings_are_refused(calibrate, change, status, words):
    write_design()
    write_data(linear(0.5, 0.5))
    Path("bare.dat").write_text("# cent_lo cent_hi dndy\n0 10 2\n")
    design = Path("design.dat").read_text()
    Path("zero.dat").write_text(design + "\ntraining/40 0" + " 1" * 9)
    found, printed = calibrate("posterior", SETTINGS | change)
    assert (found, words in printed) == (status, True), printed
    assert not Path("results").exists()


def test_a_single_parameter_is_fitted(calibrate):
    write_design(lambda a, log_b: linear(a, 0))
    write_data(linear(0.4, 0))
    Path("design.dat").write_text(Path("design.dat").read_text().replace("{b}", "100"))
    settings = {name: text for name, text in SETTINGS.items() if name != "RANGE.b"}
    assert calibrate("posterior", settings | {"TUNE.trento.norm": 100, "PICTURES": "png"})[0] == 0
    assert clv.table("results/parameters.dat")["best"] == pytest.approx([0.4], abs=1e-3)


def test_a_spectrum_is_interpolated_exactly_to_the_measured_bins(calibrate):
    names = " ".join(f"y@0-5@pt={pt} y@0-5@pt={pt}_err" for pt in (0.5, 1, 2))
    lines = [f"# setting {name} = {text}" for name, text in SETTINGS.items() if "TUNE" in name]
    lines += [f"# point a b {names}"]
    for i, (a, log_b) in enumerate(np.random.default_rng(1).random((12, 2))):
        values = " ".join(f"{np.exp(log_b - 4 * a * pt)} 0" for pt in (0.5, 1, 2))
        lines += [f"training/{i} {a} {np.exp(log_b)} {values}"]
    Path("design.dat").write_text("\n".join(lines))
    spectrum = {pt: np.exp(0.6 - 4 * 0.3 * pt) for pt in (0.2, 0.7, 1.8, 3)}
    rows = (f"0 5 {pt - 0.1} {pt + 0.1} {y} {y / 100}\n" for pt, y in spectrum.items())
    Path("data.dat").write_text("# cent_lo cent_hi pT_lo pT_hi invariant err\n" + "".join(rows))
    assert calibrate("posterior", SETTINGS | {"VALUE.y": "invariant"})[0] == 0
    assert list(clv.table("results/fit.dat")["name"]) == ["y@0-5@pt=0.7", "y@0-5@pt=1.8"]
    assert clv.table("results/parameters.dat")["best"] == pytest.approx([0.3, np.exp(0.6)], 2e-3)
