"""Arrays, paths and text reach the program as the user meant them."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import macrotheory as mt
from macrotheory import _arrays, _inputs

Case = dict[str, Any]

LAYOUTS: dict[str, Callable[[np.ndarray], Any]] = {
    "fortran": np.asfortranarray,
    "transposed view": lambda array: np.ascontiguousarray(array.T).T,
    "reversed view": lambda array: array[::-1].copy()[::-1],
    "strided view": lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
    "big-endian": lambda array: array.astype(">f8"),
    "float16": lambda array: array.astype(np.float16),
    "long double": lambda array: array.astype(np.longdouble),
    "objects": lambda array: array.astype(object),
    "lists": np.ndarray.tolist,
    "unmasked": np.ma.array,
    "frame": pd.DataFrame,
}


def written(data: Any) -> bytes:
    _arrays.save(data, Path("array"))
    return Path("array").read_bytes()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_same_numbers_give_the_same_file(layout: str) -> None:
    field = np.arange(24).reshape(4, 6) / 32
    for array in field, field > 0.3, np.where(field > 0.3, 1, -1), np.where(field > 0.3, 255, 0):
        assert written(LAYOUTS[layout](array)) == written(array)
        assert np.array_equal(np.load("array"), array)


def test_another_type_and_order_give_the_same_summary(case: Case, finished: mt.Result) -> None:
    snapshots = finished.fields["window-samples"]
    assert mt.check(case, np.asfortranarray(snapshots.astype(">f4"))).summary == mt.check(case, snapshots.astype(bool)).summary


def test_a_list_holds_arrays_tables_and_paths(case: Case, finished: mt.Result) -> None:
    profile = finished.profiles["simulation"]
    np.savetxt("-mine.dat", profile["rho"])
    sets = [finished.fields["density"], profile, pd.DataFrame(profile), {"rho": profile["rho"]}, Path("-mine.dat")]
    data = mt.check(case, sets).summary["data"]
    assert [one["kind"] for one in data] == ["field"] + 4 * ["profile"]
    assert [one["path"] for one in data] == ["data-1", "data-2", "data-3", "data-4", "-mine.dat"]

    plateaus = [one["comparison"]["fick"] for one in data]
    assert [one["simulated_plateau"] for one in plateaus] == pytest.approx([plateaus[0]["simulated_plateau"]] * 5)
    assert plateaus[1] == plateaus[2] != plateaus[3]


def test_frames_in_a_list_can_be_pooled(case: Case, finished: mt.Result) -> None:
    snapshots = finished.fields["window-samples"]
    assert (
        mt.check(case, list(snapshots), pool=True, label="data").summary["checks"] == mt.check(case, snapshots).summary["checks"]
    )
    with pytest.warns(mt.MacroTheoryWarning, match="9 separate runs"):
        mt.check(case, list(snapshots[:9]))


def test_currents_are_arrays_too(case: Case, finished: mt.Result) -> None:
    fields = finished.fields
    files = {name: finished.folder / f"{name}.npy" for name in ("jx", "jy")}
    result = mt.check(case, fields["density"], jx=fields["jx"], jy=fields["jy"])
    assert result.summary["checks"] == mt.check(case, fields["density"], **files).summary["checks"]
    assert list(result.verdicts[result.verdicts["name"] == "continuity"]["verdict"]) == ["pass"]


def test_a_case_takes_arrays_and_paths_from_here(case: Case) -> None:
    bath = np.linspace(0.7, 0.9, 9)[[*range(8), *range(8, 0, -1)]]
    np.savetxt("bath.txt", bath)
    for file in bath, "bath.txt":
        assert mt.predict({**case, "temperature": {"file": file}}).profiles["fick"]["temperature"] == pytest.approx(bath)


def test_a_run_from_an_array_is_found_by_the_contents(case: Case) -> None:
    start = np.arange(24 * 16).reshape(24, 16) < 192
    starts = start, start.astype(float), ~start
    case |= {"filling": 0.5, "simulation": {"sweeps": 100}}
    first, again, other = (mt.simulate(case, set={"simulation.start_file": one}).folder for one in starts)
    assert first == again != other


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_an_evolution_is_seen_in_a_case_file(encoding: str) -> None:
    for text, expected in ("[Evolution]", True), ("filling = 0.5\r\n evolution.seed = 1", True), ("# evolution", False):
        Path("case.toml").write_text(text, encoding=encoding)
        assert _inputs._mentions_evolution(Path("case.toml")) == expected


def test_text_stays_text(case: Case) -> None:
    text = "--json \"a\" 'b' $(touch x) `y` \\n ρ 🙂 <b>; z=1"
    result = mt.check({**case, "title": text + "\n\x7f"}, np.full(16, 0.9), label=text, out=text)
    assert result.summary["case"]["title"] == text + "\n\x7f"
    assert result.summary["data"][0]["label"] == text
    assert os.listdir() == [text]
    assert "<b>" not in result._repr_html_()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (np.full(16, 0.9 + 0j), "must be real numbers"),
        (np.ma.masked_less(np.linspace(0, 1, 16), 0.1), "masked"),
        ([[0, 1], [1]], "not a rectangular array"),
        ([], "is empty"),
        (np.full(16, np.nan), "^data.*NaN"),
        ("absent.npy", "^absent.npy"),
    ],
)
def test_bad_data_is_refused(case: Case, data: Any, message: str) -> None:
    with pytest.raises(mt.InputError, match=message):
        mt.check(case, data)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"temperature": {"mean": 0.4, "amplitude": 0.5}}, "^case: temperature.amplitude = 0.5 makes T = -0.1"),
        ({"filing": 0.5}, "^case: unknown key filing; the nearest is filling"),
        ({"simulaton": {}}, r"^case: unknown section \[simulaton\]"),
        ({"temperature": {"formula": np.sin}}, "temperature.formula must be a number, text or a list"),
    ],
)
def test_a_bad_case_is_refused_by_its_key(case: Case, keys: Case, message: str) -> None:
    with pytest.raises(mt.InputError, match=message):
        mt.predict({**case, **keys})
