"""Measures the queries a second of `kinopax batch` on one core and on two, and of Spark on the same two. Linux only.

The three processes take turns of a second each, so that a busy machine slows them alike, until Spark's job ends. Each
rate is that of the later half of the work, when the JIT compiler is done.
"""
import argparse
import json
import os
import signal
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TURN_SECONDS = 1.0


class Runner:
    """A process on some cores that runs only in its turns."""

    def __init__(self, command: list[str], cores: list[int], log: Path) -> None:
        self.turns: list[tuple[float, float]] = []
        self.log = log
        with log.open("w") as out:
            self.process = subprocess.Popen(
                ["taskset", "-c", ",".join(map(str, cores)), *command], stdout=out, stderr=out,
                env={**os.environ, "SPARK_LOCAL_IP": "127.0.0.1"}, start_new_session=True)
        self.send(signal.SIGSTOP)

    def send(self, number: int) -> None:
        if self.process.poll() is None:
            os.killpg(self.process.pid, number)

    def take_turn(self) -> None:
        began = time.time()
        self.send(signal.SIGCONT)
        time.sleep(TURN_SECONDS)
        self.send(signal.SIGSTOP)
        self.turns.append((began, time.time()))
        if self.process.poll():
            raise SystemExit(self.log.read_text())

    def seconds(self, since: float, until: float) -> float:
        """Returns how long it ran between two times of day."""
        return sum(max(0.0, min(end, until) - max(begin, since)) for begin, end in self.turns)


def write_queries(path: Path, count: int) -> str:
    path.write_text("".join(f'{{"seed": {seed}}}\n' for seed in range(1, count + 1)))
    return str(path)


def spark_tasks(events: Path) -> list[tuple[float, float, int]]:
    """Returns the start, the end and the number of answers of each task that wrote some, in the order of starting."""
    tasks = []
    for line in next(events.iterdir()).read_text().splitlines():
        event = json.loads(line)
        if event["Event"] == "SparkListenerTaskEnd":
            info, written = event["Task Info"], event["Task Metrics"]["Output Metrics"]["Records Written"]
            tasks.append((info["Launch Time"] / 1000, info["Finish Time"] / 1000, written))
    return sorted(task for task in tasks if task[2])


def spark_rate(spark: Runner, events: Path) -> float:
    """Counts from the start of the middle task to the end of the last. A task that runs by then counts in part."""
    tasks = spark_tasks(events)
    since, until = tasks[len(tasks) // 2][0], max(end for _, end, _ in tasks)
    done = sum(count * spark.seconds(max(begin, since), end) / spark.seconds(begin, end) for begin, end, count in tasks)
    return done / spark.seconds(since, until)


def batch_rate(batch: Runner, answers: Path, sizes: list[int]) -> float:
    """Takes the file's size after each turn."""
    half = len(sizes) // 2
    done = answers.read_bytes().count(b"\n", sizes[half - 1], sizes[-1])
    return done / batch.seconds(batch.turns[half][0], batch.turns[-1][1])


def measure(options: argparse.Namespace, folder: Path) -> list[float]:
    cores = sorted(os.sched_getaffinity(0))[:2]
    endless = write_queries(folder / "endless.jsonl", 20 * options.queries)
    answers = [folder / "one.jsonl", folder / "two.jsonl"]
    events = folder / "events"
    events.mkdir()
    runners = [Runner([options.kinopax, "batch", options.problem, endless, "--out", str(out)],
                      cores[:count], out.with_suffix(".log")) for count, out in enumerate(answers, 1)]
    try:
        settings = {"ui.enabled": "false", "eventLog.enabled": "true", "eventLog.dir": events,
                    "eventLog.compress": "false", "eventLog.rolling.enabled": "false"}
        runners.append(Runner(
            [options.spark_submit, "--master", "local[2]",
             *(word for name, value in settings.items() for word in ("--conf", f"spark.{name}={value}")),
             str(ROOT / "kinopax-spark/target/kinopax-spark-all.jar"), options.problem,
             write_queries(folder / "queries.jsonl", options.queries), "--out", str(folder / "plans")],
            cores, folder / "spark.log"))
        sizes: list[list[int]] = [[], []]
        while runners[-1].process.poll() is None:
            for runner in runners:
                runner.take_turn()
            for out, history in zip(answers, sizes):
                history.append(out.stat().st_size if out.exists() else 0)
    finally:
        for runner in runners:
            runner.send(signal.SIGKILL)
            runner.process.wait()
    return [*map(batch_rate, runners, answers, sizes), spark_rate(runners[-1], events)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kinopax", default=str(ROOT / "kinopax"))
    parser.add_argument("--spark-submit", default="spark-submit")
    parser.add_argument("--problem", default=str(ROOT / "examples/problems/quadcopter-city.yaml"))
    parser.add_argument("--queries", type=int, default=3000, help="how many Spark answers")
    options = parser.parse_args()
    subprocess.run([options.kinopax, "--version"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        one, two, spark = measure(options, Path(folder))
    print(f"batch on one core:  {one:.0f} a second")
    print(f"batch on two cores: {two:.0f} a second, {two / one:.2f} times one")
    print(f"Spark on two cores: {spark:.0f} a second, {spark / two:.2f} of batch")


if __name__ == "__main__":
    main()
