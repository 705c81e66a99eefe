"""Errors speak of frames, labels and keywords, and the choices of a question work when pasted."""

import os
import pickle
import re

import numpy as np
import pandas as pd
import pytest

import uflh


def test_a_missing_value_is_named_by_frame_row_and_column(sites, customers):
    customers = customers.rename(columns={"demand": "Population"})
    customers.loc["Birchby", "Population"] = np.nan
    with pytest.raises(uflh.InputError, match=r"^customers: row 'Birchby': .*Population"):
        uflh.solve(sites=sites, customers=customers)


def test_a_fault_in_links_is_named_by_its_label():
    links = pd.DataFrame({"customer": ["a\nb", "c", "c"], "site": "A", "cost": [1, 2, 3]}, index=[70, 80, 90])
    with pytest.raises(uflh.InputError, match=r"^links: row 90: .*row 80"):
        uflh.solve(links=links)
    with pytest.raises(uflh.InputError, match=r'^links: row 80: .*"row 3 --x".*cost'):
        uflh.solve(links=links.assign(cost=[1, "row 3 --x", 3]))


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        (lambda s: {"sites": pd.concat([s, s[3:4]])}, uflh.InputError, "sites: the index has a duplicate, 'Drovers"),
        (lambda s: {"sites": s.rename({"Hill Farm": None})}, uflh.InputError, "sites: the index has no label"),
        (lambda s: {"sites": s[:0]}, uflh.InputError, "sites: the frame is empty"),
        (lambda s: {"sites": s.to_dict()}, TypeError, "sites must be a DataFrame or a path, not dict"),
        (lambda s: {"sites": "nowhere.csv"}, uflh.InputError, "nowhere.csv"),
        (lambda s: {"sites": "-"}, uflh.InputError, "no standard input"),
        (lambda s: {"maxopen": 3}, TypeError, "unknown keyword maxopen (did you mean max_open?)"),
        (lambda s: {"help": True}, TypeError, "unknown keyword help"),
        (lambda s: {"fixed_cost": np.arange(12)}, TypeError, "fixed_cost takes one value"),
        (lambda s: {"max_open": 2.5}, uflh.InputError, '"2.5" for max_open'),
        (lambda s: {"max_open": True}, uflh.InputError, "max_open needs a value"),
        (lambda s: {"force_open": ["Kiln Lame"]}, uflh.InputError, "did you mean Kiln Lane?"),
        (lambda s: {"force_open": [3]}, uflh.InputError, "force_open: 3 is not in the index of sites"),
        (lambda s: {"force_open": s["lat"] > 52}, TypeError, "not a mask"),
        (lambda s: {"costs": np.ones((72, 11)), "rows": "customers"}, uflh.InputError, "11 columns, but there are 12"),
        (lambda s: {"costs": np.ones((72, 11))}, uflh.InputError, "72 customers and 12 sites"),
        (lambda s: {"costs": np.ones(3)}, uflh.InputError, "two dimensions"),
        (lambda s: {"costs": s, "links": s}, TypeError, "only one of"),
    ],
)
def test_faults(county, change, error, message):
    with pytest.raises(error, match=re.escape(message)):
        uflh.solve(**county | change(county["sites"]))


def test_every_choice_works_when_pasted(sites, customers):
    sites = sites.rename(columns={"attractiveness": "pull", "fixed_cost": "Fixed 2024"}).drop(columns="capacity")
    sites["Fixed 2030"] = sites["Fixed 2024"] * 2
    customers = customers.rename(columns={"demand": "Demand, low"})
    customers["Demand 'high'"] = customers["Demand, low"] * 1.1
    given = {"sites": sites, "customers": customers, "columns": {"attractiveness": "pull"}}
    with pytest.raises(uflh.Unsettled) as raised:
        uflh.solve(**given)
    error = pickle.loads(pickle.dumps(raised.value))
    assert len(error.questions) == 2
    assert "--" not in str(error)

    results = [uflh.solve(**given | choice) for choice in error.choices]
    assert len({result.cost for result in results}) == len(results) >= 4
    assert all("attractiveness" in result.notes[0] for result in results)
    pasted = eval(f"dict({str(error).rpartition('give: ')[2]})")
    assert uflh.solve(**given | pasted).cost == results[0].cost


def test_answers_add_to_those_before(sites, customers, known):
    given = {"sites": sites.assign(staff=5000, lease=7000), "customers": customers}
    for _ in range(2):
        with pytest.raises(uflh.Unsettled) as raised:
            uflh.solve(**given)
        given |= raised.value.questions[0].choices[-1]  # the column does not count
    assert uflh.solve(**given).cost == known["cost"]
    added = uflh.evaluate(**given | {"columns": {"fixed_cost": ["fixed_cost", "staff", "lease"]}}, open=known["open"])
    assert added.cost == pytest.approx(known["cost"] + 12_000 * len(known["open"]))


@pytest.mark.parametrize("wrap", [np.array, pd.DataFrame])
def test_which_way_a_bare_matrix_lies_is_a_question(wrap):
    matrix = wrap([[1.5, 9, 4], [2, 3, 8], [7, 1, 6]])
    with pytest.raises(uflh.Unsettled, match="rows='sites'") as raised:
        uflh.solve(matrix, max_open=1)
    costs = {choice["rows"]: uflh.solve(matrix, max_open=1, **choice).cost for choice in raised.value.choices}
    assert costs == {"customers": 10.5, "sites": 13}


def test_warnings_are_pythons(county):
    with pytest.warns(UserWarning, match="capacity") as caught:
        result = uflh.solve(**county, max_open=1, capacities="ignore")
    assert [str(warning.message) for warning in caught] == result.warnings
    assert caught[0].filename == __file__


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_result_outlives_a_failed_save(county, known):
    with pytest.raises(uflh.Error, match="/dev/full") as raised:
        uflh.solve(**county, report="/dev/full")
    assert raised.value.result.cost == known["cost"]
