"""A workspace and its obstacles."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, numbers, to_java
from ._document import Document
from ._errors import InvalidInputError, warn
from ._handle import Handle
from ._jvm import java, our, path

# A ROS OccupancyGrid counts a cell as occupied from this percentage on.
_OCCUPIED = 65


class World(Handle):
    """It is immutable, and keeps its index: hold on to it, and add what comes and goes with the `with_` methods."""

    def __init__(self, min: ArrayLike | None = None, max: ArrayLike | None = None,
                 obstacles: Iterable[Mapping[str, Any]] = (), **more: Any) -> None:
        """Takes the keys of a problem file's `environment`. Files are found from the working directory."""
        corners = {key: corner for key, corner in [("min", min), ("max", max)] if corner is not None}
        self._java = _read({**corners, "obstacles": _listed(obstacles), **more})

    @property
    def min(self) -> Array:
        return np.array(list(self._java.min()), dtype=np.float64)

    @property
    def max(self) -> Array:
        return np.array(list(self._java.max()), dtype=np.float64)

    @property
    def obstacle_count(self) -> int:
        """Each point of a cloud, triangle of a mesh and convex piece of a polygon counts as one."""
        return int(self._java.obstacleCount())

    def with_obstacles(self, obstacles: Iterable[Mapping[str, Any]]) -> World:
        """Adds obstacles of any type, as a problem file lists them."""
        return World._of(_read({"obstacles": _listed(obstacles)}, self._java))

    def with_points(self, points: ArrayLike, radius: float) -> World:
        """Adds a sphere around each row. Rows that are not finite, as a depth camera gives them, are left out."""
        rows = numbers("points", points, None, self._dimension())
        with java():
            finite = to_java(rows[np.isfinite(rows).all(axis=1)])
            return World._of(self._java.toBuilder().cloud(finite, float(radius)).build())

    def with_boxes(self, corners: ArrayLike) -> World:
        """Adds a box for each row, which is two opposite corners: x1, y1, (z1,) x2, y2(, z2)."""
        rows = numbers("corners", corners, None, 2 * self._dimension())
        with java():
            return World._of(our("python.internal.Bridge").withBoxes(self._java, to_java(rows)))

    def with_mesh(self, vertices: ArrayLike, triangles: ArrayLike) -> World:
        """Adds a mesh: rows of x, y and z, and rows of three of their indices. A closed part of it is a solid."""
        points = numbers("vertices", vertices, None, 3)
        corners = _whole("triangles", numbers("triangles", triangles, None, 3), 0, len(points) - 1)
        with java():
            mesh = our("api.Mesh").of(to_java(points), to_java(corners.astype(np.int32), jpype.JInt))
            return World._of(self._java.toBuilder().mesh(mesh).build())

    def with_map(self, cells: ArrayLike, resolution: float, origin: ArrayLike = (0, 0), *,
                 occupied_from: int = _OCCUPIED, unknown_free: bool = False) -> World:
        """Adds a grid, indexed [y, x] from its lower left corner. A cell is True, or a ROS value; -1 is unknown."""
        values = _whole("cells", numbers("cells", cells, None, None), -1, 255)
        if np.asarray(cells).dtype == bool:
            occupied_from = 1
        elif values.size and 0 < values.max() <= 1 < occupied_from:
            warn([f"the map's cells are at most 1, and so all free; give booleans, or values from {occupied_from} on"])
        with java():
            grid = our("api.OccupancyMap").of(
                values.shape[1], values.shape[0], float(resolution), to_java(numbers("origin", origin, 2)),
                to_java(values.astype(np.int16).astype(np.int8), jpype.JByte), occupied_from)
            return World._of(self._java.toBuilder().map(grid.withUnknownFree(bool(unknown_free))).build())

    def _dimension(self) -> int:
        if self._java.dimension() == 0:
            raise InvalidInputError("the world has no workspace to put obstacles in; make one with World(min, max)")
        return int(self._java.dimension())

    def __repr__(self) -> str:
        return f"<World from {self.min.tolist()} to {self.max.tolist()}; obstacles: {self.obstacle_count}>"


def _listed(obstacles: Iterable[Mapping[str, Any]]) -> object:
    """One obstacle in place of a list is left for the reader to refuse, and not taken for a list of its keys."""
    return obstacles if isinstance(obstacles, Mapping) else list(obstacles)


def _read(values: Mapping[str, Any], base: Any = None) -> Any:
    document = Document("world", values)
    with document.reading():
        bridge, name = our("python.internal.Bridge"), path(document.name)
        read = bridge.world(name, document.text) if base is None else bridge.withObstacles(base, name, document.text)
    warn(document.by_keys(str(warning)) for warning in read.warnings())
    return read.world()


def _whole(what: str, values: Array, low: int, high: int) -> Array:
    wrong = values[~((low <= values) & (values <= high) & (values == np.rint(values)))]
    if wrong.size:
        raise InvalidInputError(f"'{what}' holds {wrong[0]:g}; give whole numbers from {low} to {high}")
    return values
