#!/usr/bin/env python3
"""Races Kino-PAX for Java against the best of OMPL's control planners on the same cores, and prints Markdown.

An OMPL planner's time is the median of its runs, where one that is cut off counts as the limit. Only the best
planner matters, so each is cut off at the best median so far, and dropped once half its runs have been.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean, median

from ompl_baseline import PLANNERS, time_planner

KINOPAX = Path(__file__).resolve().parent.parent / "kinopax"
OURS = ["kino-pax", "guided"]
LIKELY_BEST_FIRST = sorted(PLANNERS, key=lambda name: (name != "RRT", not name.startswith("Syclop")))


def ompl_median(problem: Path, planner: str, runs: int, limit_ms: float) -> float:
    times: list[float] = []
    while len(times) < runs and sum(ms >= limit_ms for ms in times) <= runs / 2:
        run = time_planner(problem, planner, 1, limit_ms / 1000)
        times.append(min(run.median_ms, limit_ms) if run.solved else limit_ms)
    return median(times + [limit_ms] * (runs - len(times)))


def best_of_ompl(problem: Path, runs: int, limit_ms: float) -> tuple[str, float]:
    best, best_ms = "none", limit_ms
    for planner in LIKELY_BEST_FIRST:
        ms = ompl_median(problem, planner, runs, best_ms)
        if ms < best_ms:
            best, best_ms = planner, ms
    return best, best_ms


def our_medians(problems: list[Path], planner: str, runs: int, keep: Path) -> list[float]:
    report = keep / f"{planner}.json"
    options = ["--planner", planner, "--backend", "cpu", "--runs", str(runs), "--json", report, "--save", keep / planner]
    subprocess.run([KINOPAX, "bench", *problems, *options], check=True, stdout=sys.stderr)
    entries = json.loads(report.read_text())
    return [median(run["planning_ms"] if run["solved"] else float("inf") for run in e["runs"]) for e in entries]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="+", type=Path)
    parser.add_argument("--runs", type=int, default=50, help="of each of our planners")
    parser.add_argument("--ompl-runs", type=int, default=5)
    parser.add_argument("--time-limit", type=float, default=5, help="seconds, for OMPL")
    parser.add_argument("--keep", type=Path, help="a folder for our results and plans")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        ours = [our_medians(args.problems, planner, args.runs, folder) for planner in OURS]
    print("| Problem | Best of OMPL | ms |", *(f"`{planner}`, ms | ratio |" for planner in OURS))
    print("|---|---|--:|" + "--:|--:|" * len(OURS))
    theirs = []
    for problem, *medians in zip(args.problems, *ours):
        name, ms = best_of_ompl(problem, args.ompl_runs, 1000 * args.time_limit)
        theirs.append(ms)
        print(f"| {problem.stem} | {name} | {ms:,.0f} |", *(f"{m:.3g} | {ms / m:,.1f} |" for m in medians), flush=True)
    ms = geometric_mean(theirs)
    print(f"| geometric mean | | {ms:,.0f} |", *(f"{m:.3g} | {ms / m:,.1f} |" for m in map(geometric_mean, ours)))
