"""eta/s and zeta/s against the temperature, as clv-hydro reads them."""

from __future__ import annotations

import io

import numpy as np

from ..records import Array
from ..text import table
from .design import from_cube, named, tune
from .settings import Settings
from .tools import output_of

COLUMNS = ("eta_over_s", "zeta_over_s")


def _options(settings: Settings, point: Array) -> list[str]:
    """Those of the tune, unless HYDRO overrides them."""
    values = named(settings.parameters, from_cube(settings.parameters, point))
    lines = {key.lower().replace("_", "-"): text for key, text in tune(settings, values).items()}
    system, model = settings["SYSTEM"], settings["MODEL"] or "trento"
    # A later prefix wins over an earlier one, as in clv-tunes(7).
    chosen = {
        f"--{option}": lines[key].strip("'\"")
        for prefix in ("", f"{model}.", f"{system}.", f"{system}.{model}.")
        for option in ("eta-over-s", "zeta-over-s")
        if (key := f"{prefix}later.{option}") in lines
    }
    hydro = settings.words("HYDRO")
    overridden = {word.partition("=")[0] for word in hydro}
    return [*hydro, *(f"{name}={text}" for name, text in chosen.items() if name not in overridden)]


def curves(settings: Settings, cube: Array) -> tuple[Array, Array]:
    """The temperatures, and the values with the indices [point, column, temperature]."""
    commands = [("clv-hydro", "--print-viscosities", *_options(settings, each)) for each in cube]
    table_of = {command: table(io.BytesIO(output_of(command))) for command in set(commands)}
    found = [table_of[command] for command in commands]
    return found[0]["T"], np.array([[each[name] for name in COLUMNS] for each in found])
