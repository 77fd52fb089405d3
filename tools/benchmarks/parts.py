"""The sections that the jar of kinopax-bench measures."""

import json
import re
from typing import NamedTuple

from .page import figure, table
from .runner import JAVA, Runner, run
from .sections import Figures

DEFAULTS = {"problem": "quadcopter", "backend": "cpu"}
SMALLEST = {"obstacles": 100, "points": 1000, "nodes": 2000, "side": 300, "triangles": 200}


class Part(NamedTuple):
    name: str
    label: str
    parameters: dict[str, object] = {}
    allocation: bool = False


PARTS = [
    Part("Rollout.*amongObstacles", "A rollout among 100 obstacles, scalar", {"backend": "cpu-scalar", "threads": 1}),
    Part("Rollout.*amongObstacles", "The same in vectors", {"threads": 1}),
    Part("Rollout.*amongObstacles", "The same on two threads", {"threads": 2}),
    Part("Rollout.*amongObstacles", "On one thread, among 100,000 that fill the same volume",
         {"threads": 1, "obstacles": 100_000}),
    Part("Rollout.*inEmptySpace", "A long rollout in empty space", {"threads": 1}),
    Part("Pass.*propagate", "Kino-PAX's first pass, from 20,000 nodes"),
    Part("Pass.*updateEstimates", "Its second"),
    Part("Pass.*updateNodeSets", "Its third"),
    Part("Scaling", "Filling a tree of 100,000 nodes", {"nodes": 100_000, "obstacles": 100}),
    Part("Scaling", "One of 1,000,000", {"nodes": 1_000_000, "obstacles": 100}),
    Part("Cloud", "Loading and indexing 1,000,000 points", {"points": 1_000_000}, allocation=True),
    Part("Replanning.*repeated", "A repeated short query among 10,000 points", {"points": 10_000}),
    Part("Replanning.*repeated", "Among 1,000,000, in a heap of 256 MB", {"points": 1_000_000}),
    Part("Replanning.*tenMore", "The same after adding ten obstacles", {"points": 1_000_000}),
    Part("Worlds.*prepareMap", "Preparing a map of 6,400 cells a side", {"side": 6400}, allocation=True),
    Part("Worlds.*patchMap", "A patch of 40 by 40 cells on it", {"side": 6400}),
    Part("Worlds.*prepareMesh", "Preparing 1,000,000 triangles, in a heap of 512 MB", {"triangles": 1_000_000}),
    Part("Deadline", "A query with a limit of 10 ms", {"algorithm": "guided", "obstacles": 100}),
    Part("Deadline", "The same, stopped while it indexes 1,000,000 obstacles",
         {"algorithm": "guided", "obstacles": 1_000_000}),
]


def measure(runner: Runner, part: Part, timing: list[object]) -> str:
    parameters = DEFAULTS | part.parameters
    if runner.quick:
        parameters |= {name: size for name, size in SMALLEST.items() if name in parameters} | {"backend": "cpu-scalar"}
    report = runner.scratch / "jmh.json"
    options = [word for name, value in parameters.items() for word in ("-p", f"{name}={value}")]
    options += ["-prof", "gc"] if part.allocation else []
    printed = run(JAVA, "-jar", runner.jar, part.name, *options, *timing, "-rf", "json", "-rff", report)
    (result,) = json.loads(report.read_text())
    main, other = result["primaryMetric"], result["secondaryMetrics"]
    unit = main["scoreUnit"].removesuffix("/op")
    said = [f"{figure(main['score'])} {unit}"]
    if result["mode"] == "sample":
        said.append(f"at worst {figure(main['scorePercentiles']['100.0'])} {unit}")
    if "perStep" in other:
        said.append(f"{figure(other['perStep']['score'])} {unit} a step")
    if part.allocation:
        said.append(f"allocating {figure(other['gc.alloc.rate.norm']['score'] / 1e6)} MB")
    said += [f"in {figure(int(held) / 1e6)} MB of heap" for held in re.findall(r"holds (\d+) more bytes", printed)]
    return ", ".join(said)


def parts(runner: Runner) -> Figures:
    warm_ups, iterations, ms = (0, 1, 10) if runner.quick else (5, 3, 500)
    timing: list[object] = ["-wi", warm_ups, "-i", iterations, "-w", f"{ms}ms", "-r", f"{ms}ms"]
    rows = [[f"`{part.name.split('.')[0]}`", part.label, measure(runner, part, timing)] for part in PARTS]
    return Figures([f"One fork each, with {warm_ups} iterations of {ms} ms to warm up and {iterations} to measure.",
                    table(["Name", "Measures", "Result"], rows, words=3)])


def scenes(runner: Runner) -> Figures:
    seeds, limit = runner.runs(10), runner.seconds(2)
    printed = run(JAVA, "--add-modules", "jdk.incubator.vector", "-cp", runner.jar,
                  "io.github.kinopax.bench.scenes.Comparison", "--seeds", seeds, "--time-limit", limit,
                  "--warm-up", 0 if runner.quick else 2)
    rows = []
    for line in printed.splitlines()[1:]:
        model, kind, queries, guided, kino_pax, _, *figures = line.split()
        if kind in ("all", "bend"):
            name = f"`{model}`" if kind == "all" else "The misleading bend"
            rows.append([name, queries, guided, kino_pax, *(figure(float(value), 2) for value in figures)])
    header = ["Scenes", "Queries", "Solved by `guided`", "By `kino-pax`", "`guided`, ms", "`kino-pax`, ms"]
    return Figures([f"{seeds} scenes of each kind, with a limit of {limit:g} s.",
                    table([*header, "Times faster", "Ratio of durations"], rows)])
