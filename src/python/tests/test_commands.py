"""Each function gives its command's numbers."""

import json
import math
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import macrotheory as mt

Case = dict[str, Any]

STRIPED = {"lattice": {"lx": 48, "ly": 64}, "temperature": {"mean": 0.42, "amplitude": 0.12}}
CASE_FILE = """
title = ""
filling = 0.9
lattice = { lx = 16, ly = 24 }
temperature = { mean = 0.8, amplitude = 0.2 }
output = { figures = "none" }
"""


def command_line(*words: str) -> str:
    environment = {**os.environ, "PYTHONPATH": str(Path(mt.__file__).parents[1])}
    command = [sys.executable, "-m", "macrotheory", *words]
    return subprocess.run(command, env=environment, check=True, capture_output=True, encoding="utf-8").stdout


def test_an_array_gets_the_summary_of_its_file(case: Case, finished: mt.Result) -> None:
    snapshots = finished.fields["window-samples"]
    np.save("mine.npy", snapshots)
    Path("case.toml").write_text(CASE_FILE)
    expected = json.loads(command_line("check", "case.toml", "--data", "mine.npy", "--label", "data", "--json"))

    result = mt.check(case, snapshots)
    assert result.conclusion == expected["conclusion"] != ""
    for key in "case", "checks", "comparison":
        assert result.summary[key] == expected[key]
    assert list(result.verdicts["reason"]) == [check["reason"] for check in expected["checks"]]


def test_every_command_is_a_function() -> None:
    listed = re.findall(r"^  (\w[\w-]*) ", command_line("--help").split("Commands:")[1].split("Examples:")[0], re.MULTILINE)
    assert "check" in listed
    assert set(listed) <= set(mt.__all__)


def test_a_short_command_leaves_nothing_and_keeps_its_arrays(case: Case) -> None:
    result = mt.predict(case)
    assert os.listdir() == []
    assert result.folder is None
    assert result.profiles["fick"]["rho"] == pytest.approx(np.full(16, 0.9))
    assert result.profiles["fick"]["temperature"] == pytest.approx(0.8 + 0.2 * np.sin(2 * np.pi * np.arange(16) / 16))
    assert list(result.table["closure"]) == ["fick", "thermodiffusion"]


def test_stripes_gives_fields_and_the_verdicts_of_each_solution(case: Case) -> None:
    result = mt.stripes(case, set={"filling": 0.5, "temperature.mean": 0.35, "theory": {"stripes": [1, 2], "closures": "fick"}})
    assert list(result.table["count"]) == [1, 2]
    assert result.fields["stripes-2/rho"].shape == (24, 16)
    assert result.fields["stripes-2/rho"].mean() == pytest.approx(0.5)
    assert set(result.verdicts["data"]) == {"stripes-1", "stripes-2"}


def test_a_simulation_is_found_again_by_its_case_alone(case: Case) -> None:
    case["simulation"] = {"sweeps": 2000}
    first = mt.simulate(case)
    assert first.folder.parent == Path.cwd() / "output"
    assert first.fields["density"].mean(axis=0) == pytest.approx(first.profiles["simulation"]["rho"])

    reordered = dict(reversed(case.items()))
    checked = mt.check({**reordered, "title": "Another title"}, set={"theory.closures": ["fick"]})
    assert checked.folder == first.folder
    assert checked.summary["simulation"]["seed"] == first.summary["simulation"]["seed"]
    assert mt.simulate(case, set={"filling": 0.8}).folder != first.folder


def test_evolve_gives_the_pattern_on_its_own_grid() -> None:
    result = mt.evolve({**STRIPED, "evolution": {"sweeps": 2e4, "seed": 1, "spacing": 2}}, figures="main")
    assert result.fields["evolution/rho"].shape == (32, 24)
    assert result.profiles["evolution"]["rho"].mean() == pytest.approx(0.5)
    assert result.table["sweep"][-1] == 2e4
    assert result.table["domain_count"][-1] == result.summary["evolution"]["domain_count"]
    assert list(result.plot_field().get_extent()) == [-0.5, 47.5, -0.5, 63.5]
    assert "<img" in result._repr_html_()


def test_a_check_of_data_takes_the_stored_evolution() -> None:
    case = {**STRIPED, "evolution": {"sweeps": 2000, "spacing": 2}, "output": {"figures": "none"}}
    evolved = mt.evolve(case)
    checked = mt.check(case, np.full(48, 0.5))
    assert checked.folder == evolved.folder
    assert checked.summary["case"]["evolution"]["seed"] == evolved.summary["case"]["evolution"]["seed"]


def test_stability_has_a_row_for_each_count() -> None:
    result = mt.stability({**STRIPED, "stability": {"stripes": [2, 3], "spacing": 2}}, figures="main")
    assert list(result.table["count"]) == [2, 3]
    assert "<img" in result._repr_html_()


def test_a_case_file_shares_its_folder_with_the_command_line() -> None:
    Path("-mine.toml").write_text(CASE_FILE + "simulation = { sweeps = 1000 }")
    assert mt.simulate("-mine.toml").folder == Path.cwd() / "output" / "-mine"


def test_a_scan_gives_a_table_and_its_points(case: Case) -> None:
    seeds = [2**62 + 1, 7]
    result = mt.scan(
        {**case, "simulation": {"sweeps": 500}, "scan": {"filling": np.array([0.25, 0.75]), "simulation.seed": seeds}}
    )
    frame = pd.DataFrame(result.table)
    assert len(frame) == 4
    for row, point in zip(frame.to_dict("records"), result.points, strict=True):
        assert point.profiles["simulation"]["rho"].mean() == pytest.approx(row["filling"])
        assert point.summary["simulation"]["seed"] == row["simulation.seed"]


def test_a_dry_run_writes_nothing(case: Case) -> None:
    result = mt.scan({**case, "simulation": {"realizations": 3}, "scan": {"lattice.lx": range(8, 17, 8)}}, dry_run=True)
    assert list(result.table["tasks"]) == [3, 3]
    assert os.listdir() == []


def test_slurm_jobs_outlive_the_call_that_made_them(case: Case) -> None:
    case |= {"simulation": {"sweeps": 200, "seed": 1}, "scan": {"filling": [0.5]}}
    mt.scan(case, out="cluster", slurm=True, no_submit=True)
    environment = {**os.environ, "SLURM_ARRAY_TASK_ID": "0"}
    subprocess.run(["bash", "cluster/slurm/submission-1/task.sh", "0"], env=environment, check=True)
    subprocess.run(["bash", "cluster/slurm/submission-1/merge.sh"], env=environment, check=True)
    assert list(mt.load("cluster").table["filling"]) == [0.5]

    with pytest.raises(mt.InputError, match="cannot read an array in memory"):
        mt.scan({**case, "temperature": {"file": np.full(16, 0.8)}}, slurm=True, no_submit=True)


def test_eos_gives_a_point_or_a_table() -> None:
    onsager = (1 + (1 - math.sinh(0.5 / 0.4) ** -4) ** 0.125) / 2
    assert mt.eos(0.4, 0.5).summary["rho_c"] == pytest.approx(onsager, abs=1e-12)

    table = mt.eos([0.8, math.inf], mu=np.array([-0.3, 0.3])).table
    assert list(table["temperature"]) == [0.8, 0.8, math.inf, math.inf]
    assert table["density"][0] == pytest.approx(1 - table["density"][1])
    assert os.listdir() == []


def test_transport_is_measured_and_loaded() -> None:
    result = mt.transport(math.inf, 0.5, lx=16, ly=32, sweeps=2e4, window=10)
    assert abs(result.table["mobility"][0] - 1 / 32) < 4 * result.table["mobility_error"][0] < 0.005
    assert mt.load(result.folder).table["mobility"] == result.table["mobility"]


def test_new_lists_and_writes_the_bundled_cases() -> None:
    assert "plateau" in mt.new()["name"]
    assert "filling = 0.8" in mt.new("plateau").read_text(encoding="utf-8")
    with pytest.raises(mt.InputError, match="exists already"):
        mt.new("plateau")
