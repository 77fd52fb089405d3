"""Times a warm refined query from Python against the library's, in turn and in one JVM.

    python3 python/benchmarks/warm_query.py examples/problems/quadcopter-city.yaml
"""

import argparse
import statistics
import time
from collections.abc import Callable

import jpype

import kinopax


def seconds(query: Callable[[int], object], seed: int) -> float:
    begun = time.perf_counter()
    query(seed)
    return time.perf_counter() - begun


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem")
    parser.add_argument("--warm", type=float, default=10, help="seconds for the JIT compiler")
    parser.add_argument("--seeds", type=int, default=45)
    given = parser.parse_args()

    problem = kinopax.load(given.problem)
    file = jpype.JClass("io.github.kinopax.io.ProblemFile").read(jpype.JClass("java.nio.file.Paths").get(given.problem))
    base = jpype.JClass("io.github.kinopax.api.Query").of(file.problem())
    queries = [base.withSeed(seed) for seed in range(given.seeds)]
    builder = jpype.JClass("io.github.kinopax.core.KinoPax").planner(file.dynamics()).refine(True)

    with kinopax.Planner(problem.model) as planner, builder.build() as library:
        def from_python(seed: int, **changes: object) -> object:
            result = planner.plan(problem, seed=seed, **changes)  # type: ignore[arg-type]
            return result.states, result.actions

        start = problem.start
        sides: dict[str, Callable[[int], object]] = {
            "library": lambda seed: library.plan(queries[seed]),
            "Python": from_python,
            "Python, given a start": lambda seed: from_python(seed, start=start),
        }
        planner.warm_up()
        warm, turn = time.monotonic() + given.warm, 0
        while time.monotonic() < warm:
            turn += 1
            for side in sides.values():
                side(turn % given.seeds)
        names = list(sides)
        times: dict[str, list[float]] = {name: [] for name in names}
        for seed in range(given.seeds):
            # Whichever goes first finds the caches and the branch predictor cold for that seed.
            for name in names[seed % len(names):] + names[:seed % len(names)]:
                times[name].append(seconds(sides[name], seed))

    for name, each in times.items():
        print(f"{name:24}{statistics.mean(each) * 1e3:8.2f} ms{sum(each) / sum(times['library']):8.2f} x")


if __name__ == "__main__":
    main()
