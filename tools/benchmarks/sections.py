"""The sections that `kinopax bench` and the races against OMPL measure. The page holds each one's method."""

import csv
import math
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean, median

from dynobench_table import LOOSE_TOLERANCES, TIGHT_TOLERANCE

from .chart import Dots, dot_plot
from .page import figure, table
from .runner import KINOPAX, ROOT, TOOLS, Missing, Runner, Series, percentile, run, solved

FIRST = ["--planner", "guided", "--backend", "cpu"]
REFINED = [*FIRST, "--refine"]
SETTLING = 12  # The most seconds that a headline waits for the JIT compiler. Only the first problems take them.
Row = Sequence[str | float]


@dataclass(frozen=True)
class Figures:
    paragraphs: list[str]
    images: dict[str, str] = field(default_factory=dict)  # SVG, by its name in docs/images
    headline: str = ""  # for the README


def read_table(path: Path) -> dict[str, dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return {row["problem"]: row for row in csv.DictReader(file, delimiter="\t")}


def mean_of(values: Sequence[float]) -> float:
    """Returns the geometric mean, or NaN if a value is missing."""
    return geometric_mean(values) if values and all(0 < value < math.inf for value in values) else math.nan


def span(values: list[float]) -> str:
    return f"{figure(min(values), 2)} to {figure(max(values), 2)}"


def ompl(runner: Runner) -> Figures:
    problems = runner.problems("paper")
    runner.require_ompl()
    from race import best_of_ompl  # It needs PyYAML.

    runs, their_runs, limit_ms = runner.runs(30), runner.runs(5), 1000 * runner.seconds(3)
    kinds = [FIRST, REFINED, ["--planner", "kino-pax", "--backend", "cpu"]]
    ours = [runner.bench(problems, runs, *options, warm_up=SETTLING) for options in kinds]
    first, refined, kino_pax = medians = [[series.ms_to_plan() for series in group] for group in ours]
    best = [best_of_ompl(problem, their_runs, limit_ms) for problem in problems]
    names, theirs = [name for name, _ in best], [ms for _, ms in best]
    stems = [problem.stem for problem in problems]

    def row(problem: str, name: str, their_ms: float, *our_ms: float) -> Row:
        return [problem, name, float(their_ms), *(value for ms in our_ms for value in (ms, their_ms / ms))]

    def sooner(times: list[float]) -> str:
        ratio = mean_of(theirs) / mean_of(times)
        return f"{figure(ratio, 2)} times sooner" if ratio >= 1 else f"{figure(1 / ratio, 2)} times later"

    rows = [row(*cells) for cells in zip(stems, names, theirs, *medians)]
    rows.append(row("Geometric mean", "", *map(mean_of, [theirs, *medians])))
    header = ["Problem", "Best of OMPL", "Its ms", "First plan, ms", "Ratio", "Refined, ms", "Ratio"]
    dots = [Dots("Ours: first plan", first), Dots("Ours: refined plan", refined), Dots("Ours: kino-pax", kino_pax)]
    dots.append(Dots("Best of OMPL: first plan", theirs, limit_ms))
    return Figures(
        [
            "![Median planning times of ours and of OMPL's best planner on each problem](images/ompl.svg)",
            f"Ours are medians of {runs} warm runs. {solved(*ours)} OMPL's are medians of {their_runs}, and a run that"
            f"\nis cut off at {limit_ms / 1000:g} s counts as {limit_ms / 1000:g} s.",
            table([*header, "`kino-pax`, ms", "Ratio"], rows, words=2),
        ],
        {"ompl.svg": dot_plot("Time to a plan on the Kino-PAX paper's problems, on the same cores", stems, dots)},
        f"- **A first plan takes {span(first)} ms,** {sooner(first)} than the best OMPL planner's.\n"
        f"- **A refined plan takes {span(refined)} ms,** {sooner(refined)} than OMPL's first, unrefined one.",
    )


def warm(runner: Runner) -> Figures:
    problems, counts = runner.problems("paper"), [runner.runs(1000), runner.runs(100)]
    groups = [runner.bench(problems, runs, *options, "--keep-world", warm_up=SETTLING)
              for runs, options in zip(counts, [FIRST, REFINED])]

    def cells(series: Series) -> Row:
        return [series.median(), percentile(series.values("planning_ms"), 99), series.median("allocated_bytes") / 1000]

    rows = [[problem.stem, *cells(first), *cells(refined)] for problem, first, refined in zip(problems, *groups)]
    header = ["Problem", "First plan: median, ms", "p99, ms", "kB", "Refined: median, ms", "p99, ms", "kB"]
    return Figures([f"{counts[0]:,} seeds for a first plan, and {counts[1]} for a refined one. {solved(*groups)}",
                    table(header, rows)])


def better(runner: Runner) -> Figures:
    problems, runs, limit = runner.problems("paper"), runner.runs(3), runner.seconds(1)
    groups = [runner.bench(problems, runs, *options, warm_up=0) for options in (FIRST, REFINED)]
    optimal = ["--planner", "optimal", "--backend", "cpu", "--time-limit", limit, "--plots", runner.scratch]
    groups.append(runner.bench(problems, runs, *optimal, warm_up=0.5))
    rows: list[Row] = [[problem.stem, *(series.median("duration") for series in row)]
                       for problem, *row in zip(problems, *groups)]
    return Figures(
        [
            f"Median durations of {runs} seeds. {solved(*groups)}",
            table(["Problem", "First plan, s", "Refined, s", f"`optimal` after {limit:g} s, s"], rows),
            "![The median duration of optimal's best plan, against time](images/optimal.svg)",
        ],
        {"optimal.svg": (runner.scratch / "cost.svg").read_text(encoding="utf-8")},
    )


def paper(runner: Runner) -> Figures:
    problems, runs, backends = runner.problems("paper"), runner.runs(10), ["cpu", "opencl"]
    try:
        runner.require_opencl()
    except Missing as lack:
        print(f"paper: only `cpu` is measured, for lack of {lack}", file=sys.stderr)
        backends.pop()
    groups = [runner.bench(problems, runs, "--preset", "paper", "--backend", name, warm_up=0.5) for name in backends]
    published = read_table(TOOLS / "benchmarks/paper.tsv")
    rows: list[Row] = [
        [problem.stem, *(series.mean_ms() for series in row), round(row[0].median("nodes")),
         round(row[0].median("rollouts")), row[0].median("duration"),
         *(published.get(problem.stem, {}).get(gpu, "-") for gpu in ("rtx_4090_ms", "jetson_orin_nano_ms"))]
        for problem, *row in zip(problems, *groups)
    ]
    header = ["Problem", *(f"`{name}`, ms" for name in backends), "Nodes", "Rollouts", "Plan, s"]
    return Figures([f"{runs} runs each. {solved(*groups)}",
                    table([*header, "Paper: RTX 4090, ms", "Paper: Jetson Orin Nano, ms"], rows)])


def tree_size(runner: Runner) -> Figures:
    runs = runner.runs(20)
    sizes = [50_000, 100_000, 150_000, 200_000, 280_000, 400_000, 700_000, 1_000_000][:2 if runner.quick else None]
    options = ["--preset", "paper", "--backend", "cpu", "--set", "growTree=false", "--plots", runner.scratch]
    sweep = "treeSize=" + ",".join(map(str, sizes))
    runner.bench(runner.problems("paper", "quadcopter-forest.yaml"), runs, *options, "--sweep", sweep, warm_up=0.3)
    return Figures(
        [f"{runs} runs of each size.", "![Runs solved and median time, against the tree's size](images/tree-size.svg)"],
        {"tree-size.svg": (runner.scratch / "sweep.svg").read_text(encoding="utf-8")},
    )


def opencl(runner: Runner) -> Figures:
    problems = runner.problems("paper", "quadcopter-*.yaml")
    runner.require_opencl()
    iterations = runner.runs(200)

    def row(label: str, runs: int, *options: object, **env: str) -> Row:
        both = runner.bench(problems, runs, *options, "--sweep", "backend=cpu,opencl", warm_up=0.6, **env)
        return [label, runs, *(figure(cl.median() / cpu.median(), 2) for cpu, cl in zip(both[::2], both[1::2]))]

    rows = [
        row("`kino-pax`", runner.runs(20), "--planner", "kino-pax"),
        row(f"`optimal`, {iterations} iterations", runner.runs(3), "--planner=optimal", "--max-iterations", iterations),
        row("`guided`", runner.runs(200), "--planner", "guided"),
        row("`guided`, with `POCL_DEVICES=pthread`", runner.runs(50), "--planner", "guided", POCL_DEVICES="pthread"),
    ]
    return Figures([table(["Planner", "Runs", *(problem.stem for problem in problems)], rows)])


def robots(runner: Runner) -> Figures:
    problems, runs, limit = runner.problems("robots", "*/problem.yaml"), runner.runs(5), 5
    known = read_table(problems[0].parent.parent / "best.tsv")
    group = runner.bench(problems, runs, *REFINED, "--time-limit", limit, warm_up=0.3)
    rows: list[Row] = []
    ratios = []
    for problem, series in zip(problems, group):
        best = known.get(problem.parent.name, {}).get("best_known_s", "nan")
        ratios.append(series.median("duration") / float(best))
        rows.append([problem.parent.name, best, ratios[-1], series.worst("duration") / float(best), series.median()])
    rows.append(["Geometric mean", "", mean_of(ratios), "", mean_of([series.median() for series in group])])
    return Figures([f"{runs} seeds each, with a limit of {limit} s. {solved(group)}",
                    table(["Problem", "Shortest known, s", "Median", "Worst", "Median, ms"], rows)])


def dynobench(runner: Runner) -> Figures:
    runs, limit = runner.runs(3), 5
    published = read_table(TOOLS / "benchmarks/dynobench.tsv")
    tolerances = {
        problem: tolerance
        for problem in runner.problems("dynobench", "*/*.yaml")
        for family, tolerance in LOOSE_TOLERANCES.items()
        if problem.parent.name.startswith(family)
    }

    def measure(problems: list[Path], tolerance: float, options: list[str]) -> dict[Path, Series]:
        limits = ["--goal-tolerance", tolerance, "--time-limit", limit]
        return dict(zip(problems, runner.bench(problems, runs, *options, *limits, warm_up=0.2)))

    loose: dict[Path, Series] = {}
    for tolerance in sorted(set(tolerances.values())):
        loose |= measure([problem for problem in tolerances if tolerances[problem] == tolerance], tolerance, FIRST)
    tight = measure(list(tolerances), TIGHT_TOLERANCE, REFINED)
    rows: list[Row] = []
    for problem, refined in tight.items():
        name = f"{problem.parent.name}/{problem.stem}"
        sst, idb, best = (published.get(name, {}).get(key, "-") for key in ("sst", "idb_a_s", "best_s"))
        durations = (f"{value:.2f}".replace("nan", "-")
                     for value in (refined.median("duration"), refined.worst("duration")))
        rows.append([name, figure(loose[problem].ms_to_plan(), 2), sst, figure(refined.ms_to_plan(), 2), idb,
                     *durations, best])
    header = ["Problem", "Loose, ms", "SST*: success / s", "Refined, ms", "iDb-A*, s", "Duration, s", "Worst, s"]
    return Figures([f"{runs} seeds each, with a limit of {limit} s. {solved([*loose.values(), *tight.values()])}",
                    table([*header, "Best published, s"], rows)])


def cars(runner: Runner) -> Figures:
    problems, runs, limit = runner.problems("parking") + runner.problems("maps"), runner.runs(3), 2
    runner.require_ompl()
    printed = run(sys.executable, TOOLS / "car_race.py", *problems, "--runs", runs, "--time-limit", limit)
    return Figures([f"{runs} runs each, with a limit of {limit} s.", printed.strip().replace(" nan ", " - ")])


def fma(runner: Runner) -> Figures:
    problems, runs, planners = runner.problems("paper", "quadcopter-*.yaml"), runner.runs(9), ["guided", "kino-pax"]
    options = ["--backend", "cpu", "--sweep", "planner=" + ",".join(planners)]
    usual, without = (runner.bench(problems, runs, *options, warm_up=0.5, KINOPAX_OPTS=flag)
                      for flag in ("-XX:+UseFMA", "-XX:-UseFMA"))
    ratios = [figure(slow.median() / fast.median(), 2) for fast, slow in zip(usual, without)]
    rows = [[problem.stem, *pair] for problem, *pair in zip(problems, ratios[::2], ratios[1::2])]
    return Figures([f"Medians of {runs} runs.", table(["Problem", *(f"`{name}`" for name in planners)], rows)])


def cold(runner: Runner) -> Figures:
    example, runs = ROOT / "examples/problems/quadcopter-city.yaml", runner.runs(9)
    commands: dict[str, list[object]] = {
        "--version": ["--version"],
        "plan --planner guided": ["plan", example, "--planner", "guided"],
        "plan": ["plan", example],
    }
    run(KINOPAX, "--version")  # It builds the command and its archive of classes.
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(runs):
        for name, words in commands.items():
            began = time.perf_counter()
            run(ROOT / "target/app/bin/kinopax", *words)
            times[name].append(1000 * (time.perf_counter() - began))
    rows: list[Row] = [[f"`kinopax {name}`", median(ms), min(ms)] for name, ms in times.items()]
    return Figures([f"{runs} runs of each, in turn.", table(["Command", "Median, ms", "Least, ms"], rows)])
