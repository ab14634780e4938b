"""The points in the space of parameters at which the model is run, and the tune of each."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.stats import qmc

from ..records import Array
from .messages import CalibrationError
from .settings import Parameter, Settings, fill

TRAINING, HELD_OUT = "training", "held-out"


@dataclass(frozen=True)
class Point:
    kind: str
    number: int
    values: dict[str, float]
    seed: int

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.number}"


def _scale(parameter: Parameter, values: Array) -> Array:
    """That on which the prior is uniform."""
    return np.log(values) if parameter.is_logarithmic else values


def to_cube(parameters: Sequence[Parameter], values: Array) -> Array:
    """Maps rows of values to the unit cube, which the prior fills evenly."""
    cube = np.empty(values.shape)
    for i, parameter in enumerate(parameters):
        low, high = _scale(parameter, np.array([parameter.low, parameter.high]))
        cube[..., i] = (_scale(parameter, values[..., i]) - low) / (high - low)
    return cube


def from_cube(parameters: Sequence[Parameter], cube: Array) -> Array:
    values = np.empty(cube.shape)
    for i, parameter in enumerate(parameters):
        low, high = _scale(parameter, np.array([parameter.low, parameter.high]))
        scaled = low + (high - low) * cube[..., i]
        values[..., i] = np.exp(scaled) if parameter.is_logarithmic else scaled
    return values


def named(parameters: Sequence[Parameter], values: Array) -> dict[str, float]:
    """Rounded to the digits that a tune is written with."""
    return {each.name: float(f"{value:.5g}") for each, value in zip(parameters, values)}


def _sobol(parameters: Sequence[Parameter], count: int, scrambling: int) -> list[dict[str, float]]:
    """Unlike a Latin hypercube, a Sobol sequence [Sobol1967] can be continued, so that a larger
    design keeps the points of a smaller one."""
    sequence = qmc.Sobol(len(parameters), rng=scrambling)
    cube = sequence.random_base2(count.bit_length())[:count]
    return [named(parameters, row) for row in from_cube(parameters, cube)]


def design_points(settings: Settings) -> list[Point]:
    """All training points share their events, so that the results vary smoothly between them.
    Each held-out point has events of its own, as a measurement has."""
    seed = settings.count("SEED")
    training = _sobol(settings.parameters, settings.count("POINTS"), scrambling=0)
    held_out = _sobol(settings.parameters, settings.count("HELD_OUT"), scrambling=1)
    return [
        *(Point(TRAINING, i, values, seed) for i, values in enumerate(training)),
        *(Point(HELD_OUT, i, values, seed + 2 + i) for i, values in enumerate(held_out)),
    ]


def best_point(settings: Settings, values: dict[str, float]) -> Point:
    """With a seed that no point of the design has."""
    return Point("best", 0, values, settings.count("SEED") + 1)


def _base_tune(settings: Settings) -> list[str]:
    """The lines of the tune that TUNE names, which lies in a checkout or an installation."""
    name = settings["TUNE"]
    if not name:
        return []
    folders = (settings.pipelines.parent / "share/tunes", settings.pipelines.parent / "tunes")
    built_in = [path for folder in folders for path in folder.glob("*.conf") if path.stem == name]
    try:
        with open(built_in[0] if built_in else name, encoding="utf-8-sig") as file:
            lines = [re.sub(r"(^|\s)#.*", "", line).strip() for line in file]
    except (OSError, UnicodeError) as error:
        raise CalibrationError(
            f"TUNE is '{name}', which is no tune or text file: {error}"
        ) from None
    if not any(lines):
        raise CalibrationError(
            f"TUNE is '{name}', which sets nothing; write lines of 'key = value'"
        )
    return [line for line in lines if line]


def _option_of(key: str) -> str:
    """Without the prefixes, and in the usual one of the spellings that the tools take."""
    return key.rpartition(".")[2].lower().replace("_", "-")


def tune(settings: Settings, values: Mapping[str, float]) -> dict[str, str]:
    """The keys and values of a tune. A setting TUNE.KEY replaces every line of the base tune for
    the same option, since one with more prefixes would win over it."""
    own = {key: fill(text, values) for key, text in sorted(settings.family("TUNE").items())}
    replaced = {_option_of(key) for key in own}
    lines = (re.split(r"\s*[=:]\s*|$", line, maxsplit=1) for line in _base_tune(settings))
    return {key: text for key, text in lines if _option_of(key) not in replaced} | own


def tune_text(settings: Settings, values: Mapping[str, float]) -> str:
    return "".join(f"{key} = {text}\n" for key, text in tune(settings, values).items())
