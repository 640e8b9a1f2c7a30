"""Stored folders, tables, figures and plots."""

import base64
import json
import pickle
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.axes import Axes

import macrotheory as mt
from macrotheory import _folder

# Some files of a run of each release, as it wrote them.
RELEASES = Path(__file__).parent / "releases"
STORED_SCANS = Path(__file__).parents[3] / "tests/MacroTheory.Tests/Fixtures/Stored"


@pytest.fixture
def ax() -> Iterator[Axes]:
    figure, axes = plt.subplots()
    yield axes
    figure.canvas.draw()
    plt.close(figure)


def legend(ax: Axes) -> list[str]:
    return [text.get_text() for text in ax.get_legend().get_texts()]


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_a_folder_of_a_release_opens(release: str, ax: Axes) -> None:
    result = mt.load(RELEASES / release)
    assert release in repr(result)
    assert result.fields["density"].mean(axis=0) == pytest.approx(result.profiles["simulation"]["rho"])
    assert result.overlay["simulation"]["rho_error"] == pytest.approx(result.profiles["simulation"]["rho_error"])
    assert result.verdicts[result.verdicts["name"] == "mass"]["verdict"] == ["pass"]
    assert {"simulation", "thermodiffusion"} <= set(legend(result.plot_overlay(ax)))


@pytest.mark.parametrize("version", ["format-1", "format-2"])
def test_a_stored_scan_opens(version: str) -> None:
    result = mt.load(STORED_SCANS / version / "out")
    assert list(result.table["simulation.engine"]) == [point.summary["case"]["simulation"]["engine"] for point in result.points]


def test_a_loaded_folder_is_the_result_that_wrote_it(finished: mt.Result) -> None:
    for same in mt.load(finished.folder), pickle.loads(pickle.dumps(finished)):
        assert same.summary == finished.summary
        assert same._repr_html_() == finished._repr_html_()
        assert np.array_equal(same.fields["jx"], np.load(finished.folder / "jx.npy"))


def test_tables_are_what_pandas_reads(finished: mt.Result) -> None:
    assert {"profile", "series", "prediction-fick"} <= set(finished.tables)
    for name, table in finished.tables.items():
        pd.testing.assert_frame_equal(pd.DataFrame(table), pd.read_csv(finished.folder / f"{name}.csv"), check_dtype=False)


def test_a_notebook_gets_the_sentence_and_the_overlay(finished: mt.Result) -> None:
    shown = finished._repr_html_()
    assert finished.conclusion.split("'")[0] in shown
    assert base64.b64encode((finished.folder / "overlay.png").read_bytes()).decode() in shown


def test_a_figure_is_saved_in_the_format_of_its_name(finished: mt.Result) -> None:
    figure = finished.figures["overlay"]
    for name, start in ("a.pdf", b"%PDF"), ("a.PNG", b"\x89PNG"), ("a.csv", b"panel"):
        figure.save(name)
        assert Path(name).read_bytes().startswith(start)
    assert "density" in figure.caption
    with pytest.raises(mt.InputError, match="must end in"):
        figure.save("a.jpg")


def test_the_overlay_has_the_data_as_points_and_the_theory_as_lines(case: dict[str, Any], ax: Axes) -> None:
    rho = 0.9 + 0.01 * np.sin(2 * np.pi * np.arange(16) / 16)
    result = mt.check(case, rho, label="_mine $x^$", figures="main")
    assert result.plot_overlay(ax) is ax
    points, fick, _ = ax.lines
    assert (points.get_linestyle(), fick.get_linestyle()) == ("None", "-")
    assert points.get_xydata() == pytest.approx(np.column_stack([np.arange(16), rho]))
    assert fick.get_ydata() == pytest.approx(0.9)
    assert r" _mine \$x^\$" in legend(ax)
    assert ax.get_xlabel() == "$x$"


@pytest.mark.parametrize(
    ("bath", "data", "label"),
    [
        ({"mean": 0.8, "amplitude": 0.2}, [np.full(16, 0.9), np.full(32, 0.9)], "$x/L_x$"),
        ({"profile": "dip", "mean": 0.8, "amplitude": 0.2}, np.full((24, 16), 0.9), "$r$"),
        ({"formula": "0.8 + 0.1*sin(2*pi*u)*sin(2*pi*v)"}, np.full((24, 16), 0.9), "$T$"),
        ({"formula": "1 / (1 + sin(2*pi*u)*sin(2*pi*v))^2 + 1"}, np.full((24, 16), 0.9), "$1/T$"),
    ],
)
def test_the_overlay_names_its_axis(case: dict[str, Any], ax: Axes, bath: dict[str, Any], data: Any, label: str) -> None:
    assert mt.check({**case, "temperature": bath}, data, figures="main").plot_overlay(ax).get_xlabel() == label


def test_profiles_and_fields_are_drawn(finished: mt.Result, ax: Axes) -> None:
    assert set(legend(finished.plot_profiles(ax))) == {"simulation", "fick", "thermodiffusion"}
    image = finished.plot_field(ax, cmap="gray")
    assert np.array_equal(image.get_array(), finished.fields["density"])
    assert (image.origin, image.get_cmap().name, list(image.get_extent())) == ("lower", "gray", [-0.5, 15.5, -0.5, 23.5])


def test_what_is_missing_is_explained(case: dict[str, Any]) -> None:
    result = mt.predict(case)
    with pytest.raises(KeyError, match="this result has fick, thermodiffusion"):
        result.profiles["simulation"]
    with pytest.raises(mt.MacroTheoryError, match="no overlay"):
        result.plot_overlay()


def test_a_result_never_shows_a_later_ones_files(finished: mt.Result, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copytree(finished.folder, "copy")
    held = mt.load("copy")
    monkeypatch.setattr(_folder, "BYTES_HELD", 0)
    on_disk = mt.load("copy")
    assert np.array_equal(on_disk.fields["density"], finished.fields["density"])

    np.save("copy/density.npy", np.zeros((24, 16)))
    assert np.array_equal(held.fields["density"], finished.fields["density"])
    with pytest.raises(mt.MacroTheoryError, match="has been replaced"):
        on_disk.fields["density"]


@pytest.mark.parametrize(
    ("summary", "message"),
    [(None, "no output folder"), ('{"format_ver', "damaged"), ("[]", "damaged"), (json.dumps({"format_version": 9}), "newer")],
)
def test_another_folder_is_refused(summary: str | None, message: str) -> None:
    if summary is not None:
        Path("summary.json").write_text(summary)
    with pytest.raises(mt.InputError, match=message):
        mt.load(".")
