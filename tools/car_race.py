#!/usr/bin/env python3
"""Races a refined plan for a car against OMPL's RRT-Connect over Reeds-Shepp curves, and prints a Markdown table.

A problem has polygons, or one map whose image is a binary PGM. Its model is a file with the parameters wheelbase,
front, rear, width and max_steer, and a state that begins with the rear axle's x, y and heading. Needs g++, PyYAML,
libompl-dev and libeigen3-dev. A run without a path counts with its time.
"""

import argparse
import math
import re
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

import yaml

TOOLS = Path(__file__).resolve().parent
Runs = list[tuple[float, float]]  # milliseconds, and a length that is negative without a path


def load(path: Path) -> Any:
    return yaml.safe_load(path.read_text())


def map_rows(path: Path) -> list[str]:
    keys = load(path)
    data = (path.parent / keys["image"]).read_bytes()
    header = re.match(rb"P5" + rb"(?:\s|#.*\n)+(\d+)" * 3 + rb"\s", data)
    if not header:
        raise SystemExit(f"{path}: its image is no binary PGM")
    width, height, white = map(int, header.groups())
    shares = (grey / white if keys["negate"] else 1 - grey / white for grey in range(256))
    cells = data[header.end():].translate(bytes(ord("#" if p > keys["free_thresh"] else ".") for p in shares))
    return [cells[row * width:(row + 1) * width].decode() for row in reversed(range(height))]


def race_ompl(binary: Path, path: Path, runs: int, limit: float) -> Runs:
    problem = load(path)
    robot, world = problem["robots"][0], problem["environment"]
    car = load(path.parent / robot["type"])["parameters"] | robot.get("parameters", {})

    def moved(point: list[float]) -> list[float]:
        return [float(point[axis]) - float(world["min"][axis]) for axis in (0, 1)]

    length = car["wheelbase"] + car["front"] + car["rear"]
    polygons = [obstacle["points"] for obstacle in world["obstacles"] if obstacle["type"] == "polygon"]
    maps = [path.parent / obstacle["file"] for obstacle in world["obstacles"] if obstacle["type"] == "map"]
    if len(maps) > 1 or len(maps) + len(polygons) < len(world["obstacles"]):
        raise SystemExit(f"{path}: give only polygons and at most one map")
    words = [runs, limit, car["wheelbase"] / math.tan(car["max_steer"]), length / 2 - car["rear"], length / 2]
    words += [car["width"] / 2, *moved(world["max"]), *moved(robot["start"]), robot["start"][2]]
    words += [*moved(robot["goal"]), robot["goal"][2], len(polygons)]
    for polygon in polygons:
        words += [len(polygon), *(value for point in polygon for value in moved(point))]
    for file in maps:
        words += [*moved(load(file)["origin"]), load(file)["resolution"], *map_rows(file)]
    out = subprocess.run([binary], input=" ".join(map(str, words)), capture_output=True, text=True, check=True).stdout
    return [(float(line.split()[0]), float(line.split()[1])) for line in out.splitlines()]


def our_runs(plans: Path, problem: Path, runs: int) -> Runs:
    found = []
    for seed in range(1, runs + 1):
        result = load(plans / f"{problem.stem}-{seed}.yaml")
        way = [[float(value) for value in state[:2]] for state in result.get("states") or []]
        found.append((result["stats"]["planning_ms"], sum(map(math.dist, way, way[1:])) if way else -1))
    return found


def summary(runs: Runs) -> tuple[int, float, float]:
    lengths = [length for _, length in runs if length >= 0]
    return len(lengths), median(ms for ms, _ in runs), median(lengths) if lengths else math.nan


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("problems", metavar="PROBLEM", type=Path, nargs="+")
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--time-limit", type=float, default=5, metavar="SECONDS")
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="keeps our plans")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        binary, plans = Path(folder) / "reeds_shepp", options.save or Path(folder) / "plans"
        includes = [f"-I{found}" for name in ("ompl-*", "eigen3") for found in Path("/usr/include").glob(name)]
        flags = ["-O3", "-march=native", "-std=c++17", *includes]
        subprocess.run(["g++", *flags, str(TOOLS / "ompl/reeds_shepp.cpp"), "-o", str(binary), "-lompl"], check=True)
        bench = [TOOLS.parent / "kinopax", "bench", *options.problems, "--refine", "--keep-world", "--warm-up", 0.5]
        bench += ["--runs", options.runs, "--time-limit", options.time_limit, "--save", plans]
        subprocess.run(list(map(str, bench)), stdout=subprocess.DEVNULL, check=True)
        print("| Problem | Ours: solved | ms | m | OMPL: solved | ms | m |\n|---|--:|--:|--:|--:|--:|--:|")
        both = []
        for problem in options.problems:
            ours = summary(our_runs(plans, problem, options.runs))
            theirs = summary(race_ompl(binary, problem, options.runs, options.time_limit))
            cells = (f"{solved} | {ms:.0f} | {length:.1f}" for solved, ms, length in (ours, theirs))
            print(f"| {problem.stem} | {' | '.join(cells)} |", flush=True)
            both += [(ours[1] / theirs[1], ours[2] / theirs[2])] if ours[0] and theirs[0] else []
    if both:
        time, length = (geometric_mean(ratios) for ratios in zip(*both))
        print(f"\nOurs over OMPL's, as geometric means of medians: time {time:.2f}, length {length:.2f}.")


if __name__ == "__main__":
    main()
