"""Runs the programs that measure, and says what this machine lacks."""

import importlib.util
import json
import math
import os
import platform
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import Any

TOOLS = Path(__file__).resolve().parent.parent
ROOT = TOOLS.parent
KINOPAX = ROOT / "kinopax"
JAVA = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else Path("java")


class Missing(Exception):
    """What a section lacks, and how to get it."""


def run(*command: object, **environment: str) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, env=os.environ | environment, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    if done.returncode != 0:
        said = "\n".join((done.stderr.strip() or done.stdout.strip()).splitlines()[-5:])
        raise ChildProcessError(f"{Path(words[0]).name} ended with status {done.returncode}: {said}")
    return done.stdout


def percentile(values: list[float], percent: float) -> float:
    """Interpolates between ranks, as `kinopax bench` does. It is NaN without values."""
    if not values:
        return math.nan
    ordered, rank = sorted(values), (len(values) - 1) * percent / 100
    below, above = ordered[math.floor(rank)], ordered[math.ceil(rank)]
    return below if below == above else below + (above - below) * (rank % 1)


@dataclass(frozen=True)
class Series:
    """A row of `kinopax bench`."""

    runs: list[dict[str, Any]]

    def values(self, key: str) -> list[float]:
        return [float(run[key]) for run in self.runs if run.get(key) is not None]

    def median(self, key: str = "planning_ms") -> float:
        return percentile(self.values(key), 50)

    def mean_ms(self) -> float:
        return fmean(self.values("planning_ms"))

    def worst(self, key: str) -> float:
        return percentile(self.values(key), 100)

    def ms_to_plan(self) -> float:
        """Returns the median time, where a run without a plan takes for ever."""
        return percentile([run["planning_ms"] if run["solved"] else math.inf for run in self.runs], 50)


def solved(*groups: list[Series]) -> str:
    outcomes = [run["solved"] for group in groups for series in group for run in series.runs]
    return "Every run found a plan." if all(outcomes) else f"{sum(outcomes)} of {len(outcomes)} runs found a plan."


@dataclass
class Runner:
    """With `quick`, every measurement is cut to the least that shows it works."""

    scratch: Path
    folders: dict[str, Path | None] = field(default_factory=dict)
    quick: bool = False

    def runs(self, count: int) -> int:
        return 2 if self.quick else count

    def seconds(self, limit: float) -> float:
        return min(limit, 0.2) if self.quick else limit

    def problems(self, option: str, pattern: str = "*.yaml") -> list[Path]:
        folder = self.folders.get(option)
        if folder is None:
            raise Missing(f"its problems; give --{option}")
        found = sorted(folder.glob(pattern))
        if not found:
            raise Missing(f"its problems; --{option} {folder} holds no {pattern}")
        return found[:1] if self.quick else found

    def bench(self, problems: list[Path], runs: int, *options: object, warm_up: float = 1, **env: str) -> list[Series]:
        report = self.scratch / "runs.json"
        counts = ["--runs", runs, "--warm-up", 0 if self.quick else warm_up]
        run(KINOPAX, "bench", *problems, *counts, "--json", report, *options, **env)
        return [Series(entry["runs"]) for entry in json.loads(report.read_text(encoding="utf-8"))]

    @cached_property
    def jar(self) -> Path:
        run("mvn", "-B", "-q", "-f", ROOT, "-pl", "kinopax-bench", "-am", "-Dquick", "-Dmaven.test.skip", "package")
        return ROOT / "kinopax-bench/target/benchmarks.jar"

    @cached_property
    def backends(self) -> str:
        return run(KINOPAX, "backends")

    def require_opencl(self) -> None:
        if "opencl: available" not in self.backends:
            raise Missing("an OpenCL device (apt-get install pocl-opencl-icd); see ./kinopax backends")

    def require_ompl(self) -> None:
        needs = {
            "g++": shutil.which("g++"),
            "libompl-dev": any(Path("/usr/include").glob("ompl*")),
            "libeigen3-dev": Path("/usr/include/eigen3").is_dir(),
            "python3-yaml": importlib.util.find_spec("yaml"),
        }
        if not all(needs.values()):
            raise Missing(f"OMPL's baseline; apt-get install {' '.join(name for name in needs if not needs[name])}")

    def machine(self) -> str:
        facts = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
        name = re.search(r"^model name\s*: (.*)", facts, re.MULTILINE)
        vectors = " with AVX-512" if "avx512f" in facts else " with AVX2" if "avx2" in facts else ""
        java = run(KINOPAX, "--version").split(" on ")[-1].split("+")[0].strip()
        opencl = re.search(r"^opencl: available\n +device \d+: (.*)", self.backends, re.MULTILINE)
        return (
            f"Measured on {os.cpu_count()} cores ({name[1] if name else platform.machine()}){vectors}, and {java}."
            + (f"\nOpenCL ran on {opencl[1]}." if opencl else "")
            + ("" if ", a GPU" in self.backends else " Nothing ran on a GPU.")
        )
