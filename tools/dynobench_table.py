#!/usr/bin/env python3
"""Plans Dynobench's problems, each with a cold ./kinopax, and prints a Markdown table.

ENVS is the folder `envs` of a Dynobench checkout, or any folder of MODEL/PROBLEM.yaml files.
A problem counts as solved only if a checker accepts its plan. Needs Python 3.8 and nothing else.
Exit status: 0 if every problem was solved, 1 if not, 2 for bad usage.
"""

import argparse
import csv
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import List, Optional

KINOPAX = str(Path(__file__).resolve().parent.parent / "kinopax")
TIGHT_TOLERANCE = 0.03
# The goal tolerances of the published SST* baseline, by the start of a folder's name.
LOOSE_TOLERANCES = {"acrobot": 0.5, "car1": 0.2, "integrator": 0.2, "quad2d": 0.5, "quadrotor": 0.7, "unicycle": 0.2}


@dataclass
class Problem:
    name: str
    loose_tolerance: float
    best_published: Optional[float] = None


@dataclass
class Outcome:
    verdict: str
    planning_ms: Optional[float] = None
    duration: Optional[float] = None


def found_problems(envs: Path) -> List[Problem]:
    return [
        Problem(path.relative_to(envs).as_posix(), tolerance)
        for family, tolerance in LOOSE_TOLERANCES.items()
        for path in sorted(envs.glob(f"{family}*/*.yaml"))
    ]


def listed_problems(table: Path) -> List[Problem]:
    with table.open(newline="") as rows:
        return [
            Problem(
                row["problem"],
                float(row["loose_tolerance"]),
                None if row["best_published_s"] == "-" else float(row["best_published_s"]),
            )
            for row in csv.DictReader(rows, delimiter="\t")
        ]


def last_line(process: subprocess.CompletedProcess) -> str:
    return ((process.stdout + process.stderr).strip().splitlines() or [""])[-1].replace("|", "/")


def solve(problem: Problem, options: argparse.Namespace, out: Path) -> Outcome:
    path = str(options.envs / problem.name)
    tolerance = ["--goal-tolerance", str(TIGHT_TOLERANCE if options.tight else problem.loose_tolerance)]
    limits = ["--time-limit", str(options.time_limit), "--seed", str(options.seed)]
    refine = ["--refine"] if options.tight else ["--no-refine"]
    command = [KINOPAX, "plan", path, "--out", str(out), *tolerance, *limits, *refine]
    planned = subprocess.run(command, capture_output=True, text=True)
    if planned.returncode not in (0, 1) or not out.exists():
        return Outcome(f"error: {last_line(planned)}")
    result = json.loads(out.read_text())
    if result["status"] != "solved":
        return Outcome(f"no: {result['status']}")
    checker = shlex.split(options.checker) if options.checker else [KINOPAX, "check"]
    checked = subprocess.run([*checker, path, str(out), *tolerance], capture_output=True, text=True)
    if checked.returncode != 0:
        return Outcome(f"refused: {last_line(checked)}")
    return Outcome("yes", result["stats"]["planning_ms"], result["duration"])


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def shown(value: Optional[float], digits: int) -> str:
    return "-" if value is None else f"{value:.{digits}f}"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("envs", metavar="ENVS", type=Path)
    parser.add_argument("--tight", action="store_true", help=f"plan to {TIGHT_TOLERANCE} with --refine")
    parser.add_argument("--list", type=Path, help="a TSV file of problem, loose_tolerance and best_published_s")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the problems whose name holds this text")
    parser.add_argument("--checker", metavar="COMMAND", help="takes PROBLEM RESULT --goal-tolerance D (default: check)")
    parser.add_argument("--time-limit", type=float, default=10, metavar="SECONDS", help="for each (default: 10)")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    try:
        problems = listed_problems(options.list) if options.list else found_problems(options.envs)
    except (OSError, KeyError, TypeError, ValueError) as error:
        parser.error(f"cannot read {options.list} ({error}); give a TSV file with the three columns of --list")
    options.problems = [problem for problem in problems if options.only in problem.name]
    if not options.problems:
        parser.error(f"no problem to plan in {options.envs}; give the folder envs of a Dynobench checkout")
    return options


def main() -> int:
    options = parse_options()
    print_row("problem", "solved", "planning (ms)", "duration (s)", "best published (s)")
    print("|---|---|--:|--:|--:|")
    times, ratios = [], []
    with tempfile.TemporaryDirectory() as folder:
        for index, problem in enumerate(options.problems):
            outcome = solve(problem, options, Path(folder) / f"{index}.json")
            figures = shown(outcome.planning_ms, 0), shown(outcome.duration, 2), shown(problem.best_published, 2)
            print_row(problem.name.rsplit(".", 1)[0], outcome.verdict, *figures)
            if outcome.planning_ms is not None:
                times.append(outcome.planning_ms)
            if outcome.duration is not None and problem.best_published:
                ratios.append(outcome.duration / problem.best_published)
    print(f"\nSolved {len(times)} of {len(options.problems)}.")
    if times:
        print(f"Planning time of those: median {statistics.median(times):.0f} ms, longest {max(times):.0f} ms.")
    if ratios:
        print(f"Median duration: {statistics.median(ratios):.2f} times the best published.")
    return 0 if len(times) == len(options.problems) else 1


if __name__ == "__main__":
    sys.exit(main())
