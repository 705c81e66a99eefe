"""Each call gives what its command gives."""

import os
import pickle
import subprocess
import typing
from datetime import timedelta
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES

import uflh
from uflh import _keywords


@pytest.mark.parametrize(
    ("name", "keywords"),
    [
        ("solve", _keywords.Solve),
        ("search", _keywords.Search),
        ("sweep", _keywords.Exact),
        ("eval", _keywords.Evaluate),
        ("verify", _keywords.Verify),
    ],
)
def test_keywords_are_the_programs_flags(program, name, keywords):
    flags = subprocess.run([program, "__complete", "--", name, "--"], capture_output=True, text=True).stdout.split()
    expected = {flag[2:].replace("-", "_") for flag in flags} - {"help", "json"} | {"links", "costs"}
    assert set(typing.get_type_hints(keywords)) == expected, "python/uflh/_keywords.py must list the command's flags"


def test_solve(county, known):
    result = uflh.solve(**county)
    assert (result.status, result.cost, result.lower_bound) == ("optimal", known["cost"], known["lower_bound"])
    assert result.open == known["open"] == result.sites.index[result.sites["open"]].tolist()
    assert result.customers["site"].to_dict() == known["assignment"]
    assert result.customers["service_cost"].sum() == pytest.approx(known["service_cost"])
    assert result.customers["distance"].max() == known["travel"]["worst"]
    by_site = result.customers.groupby("site")
    assert result.sites.loc[result.open, "load"].to_dict() == by_site["demand"].sum().to_dict()
    assert result.sites.loc[result.open, "customers"].to_dict() == by_site.size().to_dict()
    assert result.sites["service_cost"].sum() == pytest.approx(known["service_cost"])


def test_frames_are_neither_changed_nor_followed(county, sites):
    before = sites.copy()
    result = uflh.solve(**county)
    pd.testing.assert_frame_equal(sites, before)
    sites.loc[:, "fixed_cost"] = 0
    pd.testing.assert_frame_equal(result.sites[before.columns], before)


def test_paths_and_frames_mix(customers, known):
    result = uflh.solve(sites=EXAMPLES / "sites.csv", customers=customers)
    assert (result.cost, result.open, len(result.sites)) == (known["cost"], known["open"], 12)
    small = uflh.solve(str(EXAMPLES / "small.uflp"))
    assert (small.cost, small.open, small.customers.index[-1]) == (1265, ["1"], "14")


def test_a_files_spelling_does_not_spoil_a_frame(tmp_path, sites, customers, known):
    customers.to_csv(tmp_path / "towns.csv", sep=";", decimal=",")
    result = uflh.solve(sites=sites, customers=tmp_path / "towns.csv", separator="semicolon", decimal="comma")
    assert result.cost == known["cost"]


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({"min_open": np.int64(6), "max_open": 7.0, "rate": np.float32(0.5)}, "--min-open=6 --rate=0.5"),
        ({"max_total": {"fixed_cost": 50_000}}, "--max-total=fixed_cost=50000"),
        ({"max_total": "fixed_cost=50000", "max_open": None}, "--max-total=fixed_cost=50000"),
        ({"columns": {"attractiveness": None}}, "--columns=attractiveness=none"),
        ({"time_limit": timedelta(minutes=1), "quiet": True, "exact_names": False}, "--quiet"),
        ({"max_distance": 19}, "--max-distance=19"),
        ({"cover": 10, "max_open": 4}, "--cover=10 --max-open=4"),
    ],
)
def test_keywords_act_as_flags(county, command, keywords, flags):
    expected = command("solve", *flags.split())
    assert uflh.solve(**county, **keywords).cost == expected["cost"] is not None


def test_rules_on_columns(sites, customers):
    sites["region"] = pd.Categorical(np.where(sites["lon"] < -1.6, "west", "east"))
    sites["green"] = sites.index.isin(["Hill Farm", "Kiln Lane"])
    result = uflh.solve(sites=sites, customers=customers, max_per={"region": 2}, min_total={"green": 1})
    chosen = sites.loc[result.open]
    assert chosen["region"].value_counts().max() == 2
    assert chosen["green"].any()
    assert result.rule_values.loc["total green at least 1", "value"] == chosen["green"].sum()
    by_level = sites.set_index("region", append=True)
    assert (
        uflh.solve(sites=by_level, customers=customers, max_per={"region": 2}, min_total={"green": 1}).cost
        == result.cost
    )


def test_infeasibility_is_a_status(county, customers):
    result = uflh.solve(**county, max_open=2, max_distance=12)
    assert (result.status, result.cost, result.open) == ("infeasible", None, [])
    assert result.customers.index.equals(customers.index)
    assert result.customers["site"].isna().all()
    assert not result.sites["open"].any()
    assert "infeasible" in result._repr_html_()


def test_a_time_limit_before_the_input_is_read(county):
    result = uflh.solve(**county, time_limit="1ns")
    assert (result.status, result.stop_reason) == ("unknown", "time_limit")
    assert (len(result.sites), len(result.customers)) == (12, 72)
    assert len(uflh.sweep(**county, time_limit="1ns").table.dropna(subset="cost")) == 0


def test_search_then_solve_then_check(county, known):
    found = uflh.search(**county, iterations=1, threads=1)
    assert (found.status, found.lower_bound) == ("feasible", None)
    best = uflh.solve(**county, start=found)
    assert best.cost == known["cost"] == uflh.evaluate(**county, open=best.open).cost
    assert uflh.evaluate(**county, solution=best).mismatches == []
    assert uflh.evaluate(**county, solution=best, rate=2).mismatches
    assert uflh.evaluate(**county, open=best.open, max_open=1).status == "infeasible"


def test_sweep(county, command):
    expected = command("sweep", "--min-open=3", "--max-open=6")
    counts = uflh.sweep(**county, min_open=3, max_open=6)
    assert counts.table["cost"].to_dict() == {plan["count"]: plan["cost"] for plan in expected["plans"]}
    assert counts.best is counts[expected["best_count"]]
    assert counts.in_every_plan == expected["in_every_plan"]
    for plan in expected["plans"]:
        assert counts[plan["count"]].customers["site"].to_dict() == plan["assignment"]


def test_verify(county, tmp_path, known):
    proof = tmp_path / "a $(proof); of 'it'"
    uflh.solve(**county, proof=proof)
    verdict = uflh.verify(**county, proof=proof)
    assert verdict
    assert (verdict.status, verdict.open) == ("optimal", known["open"])
    refused = uflh.verify(**county, proof=proof, rate=2)
    assert not refused
    assert "refused" in refused.reason


def test_baseline_and_alternatives_are_in_the_callers_labels(sites, customers, command):
    expected = command("solve", "--baseline=Abbey Gate,Brewery Yard", "--alternatives=2")
    sites = sites.reset_index()
    result = uflh.solve(sites=sites, customers=customers, baseline=[0, 1], alternatives=2)
    assert result.baseline["open"] == [0, 1]
    assert sites.loc[result.baseline["opened"], "name"].tolist() == expected["baseline"]["opened"]
    assert [sites.loc[plan["open"], "name"].tolist() for plan in result.alternatives] == [
        plan["open"] for plan in expected["alternatives"]
    ]
    assert uflh.solve(sites=sites, customers=customers, rate=0.1, baseline=result, max_changes=0).open == result.open


def test_outputs_are_saved_and_results_pickled(county, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = uflh.solve(**county, output="plan.csv", report="plan.html")
    assert sorted(os.listdir()) == ["plan.csv", "plan.html"]
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(result)).customers, result.customers)


def test_san_francisco():
    if "UFLH_DATA" not in os.environ:
        pytest.skip("UFLH_DATA is not set")
    folder = Path(os.environ["UFLH_DATA"], "planning", "san-francisco")
    trips = pd.read_csv(folder / "SF_network_distance_candidateStore_16_censusTract_205_new.csv")
    result = uflh.solve(trips, columns={"site": "name", "customer": "DestinationName"}, min_open=4, max_open=4)
    assert sorted(result.open) == ["Store_11", "Store_12", "Store_15", "Store_2"]
    assert result.cost == pytest.approx(2848268129.7145, abs=1e-3)
