"""Turns the points of a GeoDataFrame into columns of coordinates. geopandas is never imported here."""

from __future__ import annotations

import sys
from typing import Any

import pandas as pd

from ._errors import InputError

LATITUDE, LONGITUDE = "geometry lat", "geometry lon"


def is_geometry(values: pd.Series[Any]) -> bool:
    return values.dtype.name == "geometry"


def coordinates(name: str, frame: pd.DataFrame) -> dict[str, pd.Series[Any]]:
    """Return the coordinates of a frame's points by heading, or nothing where it has no geometry.

    Points on the Earth become degrees, so that distances do not depend on the projection or its unit.
    Others, as without a coordinate system, lie on a plane.
    """
    columns = [values for _, values in frame.items() if is_geometry(values)]
    if not columns:
        return {}
    geopandas = sys.modules["geopandas"]  # it made that column
    active = getattr(frame, "active_geometry_name", None)
    points = geopandas.GeoSeries(columns[0] if active is None else frame[active])
    points = points.mask(points.is_empty)
    others = points[points.notna() & (points.geom_type != "Point")]
    if len(others):
        raise InputError(
            f"{name}: row {others.index.tolist()[0]!r}: column {points.name!r} holds a {others.iloc[0].geom_type}, "
            f"not a point; to use a point in each shape, give {name}.set_geometry({name}.representative_point())"
        )
    if points.crs is None or points.crs.geodetic_crs is None:
        return {"x": points.x, "y": points.y}
    points = points.to_crs(4326)
    return {LATITUDE: points.y, LONGITUDE: points.x}
