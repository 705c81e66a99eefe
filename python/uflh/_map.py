"""Draws a plan as a still SVG for notebooks. The keyword `report` writes the page with the full map."""

from __future__ import annotations

import html
import math

import numpy as np
from numpy.typing import NDArray

from ._program import Reply

_WIDTH, _HEIGHT, _MARGIN = 640, 440, 28
_MOST_CUSTOMERS = 2000  # beyond that, an even sample
_MOST_NAMES = 30
_GREY = "#8a8f98"


def draw(reply: Reply, is_open: NDArray[np.bool_], assignment: NDArray[np.intp]) -> str:
    """Return the map, or "" where places have no coordinates."""
    shown = slice(None, None, math.ceil(len(assignment) / _MOST_CUSTOMERS) or 1)
    sites = reply.numbers("site points").reshape(-1, 2)
    points = np.concatenate([sites, reply.numbers("customer points").reshape(-1, 2)[shown]])
    located = np.isfinite(points).all(axis=1)
    if not located.any():
        return ""
    points = _on_page(points, located, geographic=reply.head["geographic"])
    sites, customers = points[: len(sites)].tolist(), points[len(sites) :].tolist()
    # Steps of the golden angle keep the hues apart, however many sites are open.
    colours = {site: f"hsl({(210 + 137.5 * k) % 360:.0f},65%,45%)" for k, site in enumerate(np.flatnonzero(is_open))}

    demand = reply.numbers("demand")[shown]
    radii = 1 + min(6, 60 / math.sqrt(len(demand))) * np.sqrt(demand / (demand.max() or 1))
    lines, dots, marks, names = [], [], [], []
    for j in np.flatnonzero(located[len(sites) :]):
        (x, y), site = customers[j], assignment[shown][j]
        colour = colours.get(site, _GREY)
        dots.append(f'<circle cx="{x}" cy="{y}" r="{radii[j]:.1f}" fill="{colour}" opacity=".7"/>')
        if site >= 0 and located[site]:
            lines.append(f'<path d="M{x} {y}L{sites[site][0]} {sites[site][1]}" stroke="{colour}" opacity=".3"/>')
    for i in sorted(np.flatnonzero(located[: len(sites)]), key=lambda i: is_open[i]):
        (x, y), name = sites[i], html.escape(reply.head["sites"][i])
        size, paint = 4, f'fill="none" stroke="{_GREY}"'
        if is_open[i]:
            size, paint = 8, f'fill="{colours[i]}" stroke="#222"'
        marks.append(f'<path d="M{x} {y}m0 -{size}l{size} {size} -{size} {size} -{size} -{size}z" {paint}>')
        marks.append(f"<title>{name}</title></path>")
        if is_open[i] and len(colours) <= _MOST_NAMES:
            anchor = ("start", "middle", "end")[(x > 0.15 * _WIDTH) + (x > 0.85 * _WIDTH)]
            names.append(f'<text x="{x}" y="{y - 12:.1f}" text-anchor="{anchor}">{name}</text>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" width="{_WIDTH}" role="img" '
        'aria-label="Map of the open sites and their customers" style="max-width:100%;background:#fff">'
        + "".join(lines + dots + marks)
        + '<g font-family="sans-serif" font-size="12" fill="#222" stroke="#fff" stroke-width="3" paint-order="stroke">'
        + "".join(names)
        + "</g></svg>"
    )


def _on_page(points: NDArray[np.float64], located: NDArray[np.bool_], *, geographic: bool) -> NDArray[np.float64]:
    """Centre the points on the page, with north up and both axes to one scale."""
    x, y = points[:, 0], points[:, 1]
    if geographic:
        x = min(x, x % 360, key=lambda east: float(np.ptp(east[located])))  # the antimeridian cuts no region in two
        x = x * math.cos(math.radians(y[located].mean()))
    plane = np.column_stack([x, -y])
    low, high = plane[located].min(axis=0), plane[located].max(axis=0)
    page = np.array([_WIDTH, _HEIGHT])
    units_per_pixel = ((high - low) / (page - 2 * _MARGIN)).max() or 1
    placed: NDArray[np.float64] = (plane - (low + high) / 2) / units_per_pixel + page / 2
    return placed.round(1)
