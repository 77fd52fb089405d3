"""Holds the database that OMPL made from a benchmark's log against the same benchmark's JSON."""

import json
import sqlite3
import sys

database = sqlite3.connect(sys.argv[1])
with open(sys.argv[2], encoding="utf-8") as file:
    expected = [(entry, run) for entry in json.load(file) for run in entry["runs"]]
rows = database.execute(
    """SELECT runs.id, plannerConfigs.name, seed, solved, description, time, solution_length, graph_states, rollouts
       FROM runs JOIN plannerConfigs ON plannerid = plannerConfigs.id
       JOIN enums ON enums.name = 'kinopax_status' AND value = kinopax_status ORDER BY runs.id"""
).fetchall()

for (entry, run), (run_id, *values) in zip(expected, rows, strict=True):
    name = f"{entry['problem']}_{entry['planner']}".replace(" ", "_")
    seconds = run["planning_ms"] / 1000
    wanted = [name, run["seed"], run["solved"], run["status"], seconds, run["duration"], run["nodes"], run["rollouts"]]
    assert values == wanted, (values, wanted)
    progress = database.execute("SELECT time, best_cost FROM progress WHERE runid = ? ORDER BY time", [run_id])
    costs = {step["planning_ms"] / 1000: step["cost"] for step in run["progress"]} | {seconds: run["cost"]}
    assert dict(progress) == costs, costs

print(f"{len(rows)} runs agree, {sum(run['solved'] for _, run in expected)} of them solved")
