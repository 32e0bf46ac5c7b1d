"""Drawing GeoJSON with matplotlib, which is imported only then."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def simple_parts(geometries: Iterable[dict[str, Any] | None]) -> Iterator[tuple[str, Any]]:
    """The kind and the coordinates of each point, line and polygon."""
    for geometry in filter(None, geometries):
        kind = geometry["type"]
        if kind == "GeometryCollection":
            yield from simple_parts(geometry["geometries"])
        elif kind.startswith("Multi"):
            yield from ((kind.removeprefix("Multi"), part) for part in geometry["coordinates"])
        else:
            yield kind, geometry["coordinates"]


def axes(given: "Axes | None") -> "Axes":
    if given is not None:
        return given
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise ImportError("plot needs matplotlib; write('picture.svg') does not") from error
    return plt.gca()


def draw(ax: "Axes", geometry: dict[str, Any], style: dict[str, Any]) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    parts: dict[str, list[Any]] = {"Polygon": [], "LineString": [], "Point": []}
    for kind, coordinates in simple_parts([geometry]):
        parts[kind].append(coordinates)
    if not {"color", "facecolor", "edgecolor"} & style.keys():
        style = {"color": "C0", **style}
    if parts["Polygon"]:
        rings = (Path(ring, closed=True) for polygon in parts["Polygon"] for ring in polygon)
        outline = Path.make_compound_path(*rings)
        # `add_patch` would walk the segments in Python.
        ax.add_artist(PathPatch(outline, **{"alpha": 0.5, **style}))
        ax.update_datalim(outline.vertices)
        style = {**style, "label": None}
    if parts["LineString"]:
        ax.add_collection(LineCollection(parts["LineString"], **{"zorder": 2, **style}, facecolors="none"))
        style = {**style, "label": None}
    if parts["Point"]:
        x, y = zip(*parts["Point"], strict=True)
        ax.scatter(x, y, **{"s": 12, "zorder": 3, **style})
    ax.set_aspect("equal")
    ax.autoscale_view()
