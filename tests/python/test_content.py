"""Events hold what the tools wrote, as clv-cat prints it and as physics demands."""

import io
import pickle
import re

import numpy as np
import pytest
from support import RELEASED, ROOT, event, pions, printed, record, run, stream

import clv
from clv.schema import SCHEMAS

KINDS = ["field", "surface", "medium", "particles", "spectra", "summaries"]


def first_event(path):
    return next(clv.read(path))


def assert_as_printed(path, owner, record_type):
    rows = owner[record_type]
    units, columns = printed(path, record_type)
    for name in set(columns) - {"event"} - ({"T"} if record_type == "field" else set()):
        expected = np.array(
            columns[name], rows.dtype[name].kind.replace("f", "d").replace("i", "q")
        )
        assert owner.units[record_type][name] == units[name]
        if rows.dtype[name] != np.float32:
            np.testing.assert_array_equal(rows[name], expected, name)
        elif name in SCHEMAS[record_type]:
            np.testing.assert_array_equal(rows[name], expected.astype(np.float32), name)
        else:  # a coordinate, which each side computes and rounds
            np.testing.assert_allclose(rows[name], expected, rtol=2e-7, atol=1e-12, err_msg=name)


@pytest.mark.parametrize("kind", KINDS)
def test_every_record_is_what_clv_cat_prints(collision, kind):
    path = collision / f"{kind}.clv"
    (only,) = clv.read(path)
    assert only.kind == kind
    assert len(only["means" if kind == "summaries" else kind]) > 1
    for record_type in only.keys():  # noqa: SIM118
        if len(only[record_type]):
            assert_as_printed(path, only, record_type)


@pytest.mark.parametrize("record_type", ["eos", "potentials", "hadrons", "decays", "defaults"])
def test_the_context_is_what_clv_cat_prints(collision, record_type):
    path = collision / "field.clv"
    assert_as_printed(path, clv.read_context(path), record_type)


def test_a_dense_fluid_with_a_source_goes_from_arrays_to_spins_and_back(tmp_path):
    eta, y, x = np.meshgrid(*(np.linspace(-a, a, 15) for a in (2.1, 4.2, 4.2)), indexing="ij")
    e = 3 * np.exp(-(x**2) - y**2 / 2 - 2 * eta**2)
    field = clv.Field(e, nB=e / 5, axes="eta y x", tau=1.5, dx=0.6, deta=0.3)
    clv.write(tmp_path / "field.clv", field, eos="hotqcd-dense", grow=True)
    deposits = [[1.8, 0, 0, 0, 2, 1, 0, 0, 1]]
    np.savetxt(tmp_path / "jet.dat", deposits, header="tau x y eta E px py pz B")
    run(
        """
        clv-hydro field.clv --diffusion 0.4 --gradients --source jet.dat -o surface.clv
        clv-spectra surface.clv --polarization --no-decays --species 211 --ny 5 --y-max 1 \
            --npt 6 --nphi 16 -o spins.clv
        """,
        tmp_path,
    )
    surface, spins = (first_event(tmp_path / name) for name in ("surface.clv", "spins.clv"))
    baryons = (e / 5).sum() * field.cell_volume + 1
    assert surface.balance["B_initial"][0] == pytest.approx(baryons, rel=1e-5)
    assert surface.surface["qeta"].any()
    for record_type in ("surface", "gradients", "balance"):
        assert_as_printed(tmp_path / "surface.clv", surface, record_type)
    assert_as_printed(tmp_path / "surface.clv", surface.context, "dense-eos")
    assert_as_printed(tmp_path / "spins.clv", spins, "spins")
    text = run("clv-cat --to table --record gradients surface.clv", tmp_path)
    assert clv.table(io.BytesIO(text)).units["dx_betay"] == surface.units["gradients"]["dx_betay"]


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.clv.gz")), ids=lambda path: path.name)
def test_released_files_open(path):
    good, other = clv.read(path, failed="keep")
    kind = path.name.split(".")[0]
    assert (good.number, other.number, good.kind, good.failed) == (0, 1, kind, False)
    assert good.stages[0][".version"] == "0.1.0"
    assert other.failed == (kind != "field") == ("grid edge" in other.reason)
    assert_as_printed(path, good, "means" if kind == "summaries" else kind)


def test_label_and_settings(collision):
    only = first_event(collision / "particles.clv")
    _, label = printed(collision / "particles.clv", "event")
    assert (only.b, only.npart, only.centrality) == (13, int(label["npart"][0]), None)
    assert (only.samples, only.boost_invariant) == (20, False)
    assert [stage[".tool"] for stage in only.stages] == ["clv-init", "clv-hydro", "clv-sample"]
    assert (only.settings["system"], only.settings["samples"]) == ("pbpb2760", "20")


def test_a_matrix_keeps_its_rows_along_y():
    _, matrix = clv.read(RELEASED / "field.clv.gz")
    (field,) = matrix.fields
    assert field["e"].tolist() == [[[1, 2], [3, 4]]]
    assert (field.x.tolist(), field.eta.tolist()) == ([-0.5, 0.5], [0])


def test_snapshots_have_their_shapes_and_coordinates(collision):
    only = first_event(collision / "surface.clv")
    assert [field.tau for field in only.fields] == pytest.approx([0.8, 1.2])
    for field in only.fields:
        rows = only.field[only.field["tau"] == np.float32(field.tau)]
        eta, y, x = np.meshgrid(field.eta, field.y, field.x, indexing="ij")
        for name, values in {"x": x, "y": y, "eta": eta, "pixy": field["pixy"]}.items():
            np.testing.assert_array_equal(rows[name], values.ravel().astype(np.float32))


def test_cell_volumes_give_the_energy_of_the_balance(collision):
    (field,) = first_event(collision / "field.clv").fields
    energy = (field["e"] * np.cosh(field.eta)[:, None, None]).sum() * field.cell_volume
    expected = first_event(collision / "surface.clv").balance["E_initial"][0]
    assert energy == pytest.approx(expected, rel=1e-4)


def test_the_weights_of_spectra_give_the_yield_of_a_bose_gas():
    p = np.arange(0.0005, 5, 0.001)
    for pdg, degeneracy in [(211, 1), (213, 3)]:
        spectrum = first_event(RELEASED / "spectra.clv.gz").species[pdg]
        density = 0.001 * (p**2 / np.expm1(np.hypot(p, spectrum.mass) / 0.15)).sum()
        expected = 800 * degeneracy * density / (2 * np.pi**2 * 0.1973269804**3)
        assert spectrum.dndy @ spectrum.dy == pytest.approx(expected, rel=1e-4)


def test_the_weights_in_rapidity_span_the_grid(collision):
    spectrum = first_event(collision / "spectra.clv").species[2212]
    assert spectrum.dNdyd2pt.shape == (9, 15, 16)
    assert spectrum.dy.tolist() == [0.25, *[0.5] * 7, 0.25]


def test_absent_columns_are_filled_and_the_dtype_stays():
    weighted = pions(3, weight=("f", "", -1, 0, 2))
    data = stream(event(0, pions(2)), event(1, pions(1), weighted), event(2))
    plain, mixed, empty = (each.particles for each in clv.read(io.BytesIO(data)))
    assert plain["weight"].tolist() == [1, 1]
    assert mixed["weight"].tolist() == [1, -1, 1, 2]
    assert mixed["px"].tolist() == [0, 0, 1, 2]
    assert len(empty) == 0
    assert plain.dtype == mixed.dtype == empty.dtype


def test_every_optional_column_of_the_tools_is_listed():
    paths = [*ROOT.glob("src/*/*.[ch]"), ROOT / "kernels/hydro/variables.h"]
    source = "".join(path.read_text() for path in paths)
    optional = set(re.findall(r'"(\w+)",\s+"[^"]*",\s+CLV_(?:OPTIONAL|EXTRA)', source))
    listed = {name for each in SCHEMAS.values() for name in each if each[name].optional}
    assert {"weight", "nB", "qx"} <= optional
    assert optional - listed == set(), "add these to src/python/clv/schema.py"


def test_unknown_records_and_columns_are_kept():
    later = pions(2, odd=("h", "", 1, 2), spin=("d", "hbar", 0.5, 1.5))
    notes = [record("notes", text=("s", "", text)) for text in ("a", "größer")]
    (only,) = clv.read(io.BytesIO(stream(event(0, pions(1), later, *notes) + notes[0])))
    assert only.particles["spin"].tolist() == [0, 0.5, 1.5]
    assert only.units["particles"]["spin"] == "hbar"
    assert only.notes["text"].tolist() == ["a", "größer"]


def test_a_record_of_another_kind_is_an_error_not_an_empty_array(collision):
    only = first_event(collision / "surface.clv")
    with pytest.raises(AttributeError, match=r"no 'particles' in .*event 0 of a surface stream"):
        _ = only.particles
    with pytest.raises(KeyError, match="no 'spectra'"):
        _ = only.species


def test_events_can_be_sent_to_other_processes():
    only = first_event(io.BytesIO(run("clv-init bjorken")))
    assert pickle.loads(pickle.dumps(only)).field.tobytes() == only.field.tobytes()
