"""Frames of any index, type and coordinate system go in, and come out as they were."""

import itertools
from decimal import Decimal

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLES

import uflh

INDEXES = {
    "row numbers": pd.RangeIndex,
    "falling integers": lambda n: pd.Index(np.arange(n, 0, -1)),
    "huge integers": lambda n: pd.Index(2**62 + np.arange(n), name="id"),
    "zeros in front": lambda n: pd.Index(["7", "07", "007", "7.0"] + [f"{k:05}" for k in range(n - 4)]),
    "awkward text": lambda n: pd.Index(
        ["NA", 'a "b", c', "é\nü", "=1+1", "-x", "#3", "north", "North"] + [f"p;{k}" for k in range(n - 8)]
    ),
    "tuples": lambda n: pd.MultiIndex.from_tuples([(f"r{k % 3}", k // 3) for k in range(n)], names=["region", "no"]),
    "flat tuples": lambda n: pd.Index([(k % 3, str(k // 3)) for k in range(n)], tupleize_cols=False),
    "dates": lambda n: pd.date_range("2030-01-01", periods=n, tz="UTC"),
    "floats": lambda n: pd.Index([1e-7, -1.5e-4, 2.5e17, 3e18, 0.1 + 0.2, *(np.arange(n - 5) / 8)]),
    "categories": lambda n: pd.CategoricalIndex([f"c{k}" for k in range(n)]),
}


@pytest.fixture(params=INDEXES)
def index_of(request):
    return INDEXES[request.param]


def test_results_are_in_the_callers_index(sites, customers, known, index_of):
    label = dict(zip(sites.index, index_of(12).tolist(), strict=True))
    sites, customers = sites.set_axis(index_of(12)), customers.set_axis(index_of(72))
    result = uflh.solve(sites=sites, customers=customers)
    assert result.open == [label[name] for name in known["open"]]
    assert result.customers["site"].tolist() == [label[name] for name in known["assignment"].values()]
    pd.testing.assert_frame_equal(result.sites[sites.columns], sites)
    pd.testing.assert_frame_equal(result.customers[customers.columns], customers)

    some = sites.index[:8].tolist()
    partial = uflh.evaluate(sites=sites, customers=customers, open=some, cover=5, capacity=1e9)
    assert partial.open == some
    assert 0 < partial.customers["site"].isna().sum() < 72
    assert set(partial.customers["site"].dropna().tolist()) <= set(some)
    assert some[5] in uflh.solve(sites=sites, customers=customers, force_open=some[5]).open


def best_pair(costs):
    """Return the cheapest two columns of an array by brute force, and their cost."""
    pairs = itertools.combinations(range(costs.shape[1]), 2)
    cost, pair = min((costs[:, pair].min(axis=1).sum(), pair) for pair in pairs)
    return list(pair), cost


@pytest.fixture
def costs():
    return np.random.default_rng(1).uniform(1, 100, (15, 9))


def test_labels_of_links_and_matrices(costs, index_of):
    pair, cost = best_pair(costs)
    sites, customers = index_of(9), index_of(15)
    chosen = sites[pair].tolist()
    goes_to = dict(zip(customers.tolist(), (chosen[k] for k in costs[:, pair].argmin(axis=1)), strict=True))
    rows = [(j, i, costs[a, b]) for a, j in enumerate(customers) for b, i in enumerate(sites)]
    links = pd.DataFrame(rows, columns=["customer", "site", "cost"]).sample(frac=1, random_state=0)
    matrix = pd.DataFrame(costs, customers, sites)
    places = {"sites": pd.DataFrame({"fixed_cost": 0}, sites), "customers": pd.Series(1, customers, name="demand")}
    for data, keywords in (
        (links, {}),
        (links, places),
        (links[["cost", "site", "customer"]], {}),
        (links.set_index(["customer", "site"]), {}),
        (matrix, {"rows": "customers"}),
        (None, {"costs": matrix.T, "rows": "sites"}),
        (costs, places),
        (costs.T, places),
    ):
        result = uflh.solve(data, max_open=2, exact_names=True, **keywords)
        assert result.cost == pytest.approx(cost, rel=1e-14)
        assert set(result.open) == set(chosen)
        assert result.customers["site"].to_dict() == goes_to


def test_links_may_use_a_column_of_the_sites(costs):
    pair, _ = best_pair(costs)
    rows = [(f"c{j}", i + 1, costs[j, i]) for j in range(15) for i in range(9)]
    links = pd.DataFrame(rows, columns=["customer", "site", "cost"])
    sites = pd.DataFrame({"id": range(9, 0, -1), "fixed_cost": 0})
    result = uflh.solve(links=links, sites=sites, max_open=2)
    assert sorted(sites.loc[result.open, "id"] - 1) == pair
    assert uflh.evaluate(links=links, sites=sites, open=result.open).cost == result.cost


def test_a_column_of_names_beside_row_numbers(sites, customers, known):
    sites, customers = sites.reset_index(), customers.reset_index()
    customers["name"] = "Springfield"
    result = uflh.solve(sites=sites, customers=customers, force_open=known["open"])
    assert sites.loc[result.open, "name"].tolist() == known["open"]
    assert result.customers["site_name"].tolist() == list(known["assignment"].values())
    assert known["open"][0] in repr(result)
    assert uflh.solve(sites=sites.assign(name="Depot"), customers=customers).open == result.open


def test_row_numbers_of_two_sites_are_no_yes_and_no(sites, customers):
    result = uflh.solve(sites=sites.drop(columns="capacity").reset_index()[:2], customers=customers[:3], min_open=2)
    assert result.open == [0, 1]


def test_a_row_of_totals_is_no_customer(sites, customers, known):
    customers.loc["Total", "demand"] = customers["demand"].sum()
    for frame in (customers, customers.reset_index()):
        result = uflh.solve(sites=sites, customers=frame)
        assert result.cost == known["cost"]
        assert result.customers.index.equals(frame.index)
        assert result.customers["site"].isna().tolist() == [False] * 72 + [True]


def test_the_examples_read_with_pandas():
    links, matrix, ranks = (EXAMPLES / f"{name}.csv" for name in ("links", "costs", "preferences"))
    expected = uflh.solve(links)
    assert uflh.solve(pd.read_csv(links)).customers["site"].to_dict() == expected.customers["site"].to_dict()
    for index_col in (None, 0):
        frames = [pd.read_csv(path, index_col=index_col) for path in (matrix, ranks)]
        assert uflh.solve(frames[0], preferences=frames[1]).cost == expected.cost


def test_no_number_loses_a_digit():
    rng = np.random.default_rng(2)
    numbers = np.concatenate([rng.random(200) * 10.0 ** rng.integers(-9, 12, 200), [1.125, 999.999, 0.1 + 0.2, 7, 0]])
    for values in (numbers, numbers.astype(np.float32), np.array([1.125, 2.375]), np.array([1.125, 950])):
        result = uflh.solve(np.column_stack([values, values + 1e13]), rows="customers", force_closed=1)
        assert result.customers["service_cost"].tolist() == values.tolist()


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "float32", "uint16", "category", "string", object, Decimal])
def test_types_of_columns(sites, customers, known, dtype):
    demand = customers["demand"]
    customers["demand"] = demand.map(Decimal) if dtype is Decimal else demand.astype(dtype)
    customers["visited"], customers["tags"] = pd.Timestamp("2030-01-01"), [["a", "b"]] * 72
    assert uflh.solve(sites=sites, customers=customers).cost == known["cost"]


def points(frame, crs):
    geometry = gpd.points_from_xy(frame["lon"], frame["lat"])
    return gpd.GeoDataFrame(frame.drop(columns=["lat", "lon"]), geometry=geometry, crs=4326).to_crs(crs)


@pytest.mark.parametrize(("site_crs", "customer_crs"), [(4326, 4326), (3857, 3857), (32630, 3035)])
def test_points_in_any_coordinate_system(sites, customers, known, site_crs, customer_crs):
    sites, customers = points(sites, site_crs).rename_geometry("where"), points(customers, customer_crs)
    customers["latitude"], customers["x"], customers["area"] = 0.0, 1.0, customers.geometry
    result = uflh.solve(sites=sites, customers=customers)
    assert result.cost == pytest.approx(known["cost"], rel=1e-7)
    for given, returned in ((sites, result.sites), (customers, result.customers)):
        assert isinstance(returned, gpd.GeoDataFrame)
        assert returned.crs == given.crs
        assert returned.geometry.equals(given.geometry)


def test_points_without_a_coordinate_system_lie_on_a_plane():
    sites, customers = (gpd.GeoSeries.from_xy([x], [y]) for x, y in ((1000, 1000), (4000, 5000)))
    assert uflh.solve(sites=sites, customers=customers).cost == 5000


def test_shapes_are_refused(sites, customers):
    customers = points(customers, 3857)
    with pytest.raises(uflh.InputError, match=r"customers: row 'Alderby': column 'geometry' holds a Polygon"):
        uflh.solve(sites=sites, customers=customers.set_geometry(customers.buffer(10)))
    customers.loc["Birchby", "geometry"] = None
    with pytest.raises(uflh.InputError, match=r"customers: row 'Birchby'.*geometry"):
        uflh.solve(sites=sites, customers=customers)
