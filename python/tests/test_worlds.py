"""Obstacles from lists, files and arrays lie where they were put."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import CHECKOUT

import kinopax


@pytest.fixture(scope="module")
def point() -> kinopax.Checker:
    return kinopax.Checker("double_integrator")


@pytest.fixture
def room() -> kinopax.World:
    return kinopax.World((0, 0, 0), (10, 10, 10))


def clearance(point: kinopax.Checker, world: kinopax.World, *position: float) -> Any:
    return pytest.approx(point.clearance(world, [*position, 0, 0, 0]), abs=1e-6)


@pytest.mark.parametrize("layout", [np.asarray, np.asfortranarray, np.float32, lambda a: a[::-1], np.ndarray.tolist])
def test_a_cloud_is_read_by_rows_in_any_layout(point: kinopax.Checker, room: kinopax.World, layout: Any) -> None:
    points = np.random.default_rng(1).uniform(0, 10, (2000, 3))
    points[7, 1] = np.nan
    points.flags.writeable = False
    world = room.with_points(layout(points), radius=0.01)
    assert (world.obstacle_count, room.obstacle_count) == (1999, 0)
    assert clearance(point, world, 2, 5, 7) == np.nanmin(np.linalg.norm(points - (2, 5, 7), axis=1)) - 0.01


def test_boxes_meshes_and_shapes(point: kinopax.Checker, room: kinopax.World) -> None:
    assert clearance(point, room.with_boxes([[8, 8, 8, 9, 9, 9], [2, 3, 4, 1, 1, 1]]), 5, 7, 2) == 5
    assert clearance(point, room.with_mesh([[0, 0, 1], [9, 0, 1], [0, 9, 1]], [[0, 1, 2]]), 1, 1, 4) == 3
    pole = {"type": "cylinder", "center": (5, 5, 5), "radius": 1, "height": 10}
    assert clearance(point, room.with_obstacles([pole]), 5, 8, 2) == 2
    assert room.with_points([], 1).with_boxes(np.empty((0, 6))).with_obstacles([]).obstacle_count == 0


def test_a_map_is_indexed_by_y_and_then_x(point: kinopax.Checker, room: kinopax.World) -> None:
    cells = np.zeros((4, 6), dtype=np.int8)
    cells[1, 4], cells[3, 0] = 100, -1  # x from 3 to 3.5 and y from 2.5 to 3; x from 1 to 1.5 and y from 3.5 to 4
    assert clearance(point, room.with_map(cells, 0.5, (1, 2)), 5, 2.75, 5) == 1.5
    assert clearance(point, room.with_map(cells, 0.5, (1, 2)), 1.25, 4.25, 5) == 0.25
    for world in (room.with_map(cells, 0.5, (1, 2), unknown_free=True), room.with_map(cells > 0, 0.5, (1, 2))):
        assert clearance(point, world, 1, 3, 5) == 2


def test_files_are_found_from_the_working_directory(room: kinopax.World) -> None:
    Path("scan.xyz").write_text("1 2 3\n4 5 6\n")
    assert room.with_obstacles([{"type": "point_cloud", "file": Path("scan.xyz"), "radius": 1}]).obstacle_count == 2
    office = kinopax.World(obstacles=[{"type": "map", "file": CHECKOUT / "examples/worlds/office.yaml"}])
    assert office.obstacle_count == 1 and (office.max > office.min).all()


def test_a_refusal_names_the_key(room: kinopax.World) -> None:
    ball = {"type": "sphere", "center": (1, 1, 1), "radius": 1}
    with pytest.raises(kinopax.InvalidInputError, match=r"^obstacles\[1\].radius: 'radius' has '-1'; give 0 or more"):
        room.with_obstacles([ball, {**ball, "radius": -1}])
    with pytest.raises(kinopax.InvalidInputError, match="^world: it has no 'max'"):
        kinopax.World((0, 0))
    with pytest.raises(kinopax.InvalidInputError, match=r"'points' has the shape \(3, 2\); give \(N, 3\)"):
        room.with_points(np.zeros((3, 2)), 1)
    with pytest.raises(kinopax.InvalidInputError, match="'cells' holds 0.7; give whole numbers from -1 to 255"):
        room.with_map([[0, 0.7]], 1)


def test_a_likely_mistake_is_a_warning_at_the_callers_line(room: kinopax.World) -> None:
    with pytest.warns(kinopax.KinoPaxWarning, match=r"^obstacles\[0\].heading: .*radians") as warned:
        room.with_obstacles([{"type": "box", "center": (5, 5, 5), "size": (1, 1, 1), "heading": 45}])
    assert warned[0].filename == __file__
    with pytest.warns(kinopax.KinoPaxWarning, match="give booleans"):
        room.with_map([[0, 1]], 1)
