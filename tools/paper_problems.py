#!/usr/bin/env python3
"""Writes the Kino-PAX paper's nine problems from a checkout of github.com/aria-systems-group/Kino-PAX.

The problem files refer to the checkout's obstacle files, which stay where they are.
"""

import argparse
import json
import sys
from pathlib import Path

SCENES = {"forest": "trees", "narrow-passage": "narrowPassage", "building": "house"}
MODELS = {"double_integrator": (6, 1), "dubins_airplane": (6, 1), "quadcopter": (12, 100)}  # states, workspace's side
START, GOAL, GOAL_RADIUS = (10, 8, 5), (80, 95, 90), 5  # in hundredths of the side


def obstacle_file(checkout: Path, model: str, scene: str) -> Path:
    folder = SCENES[scene]
    if model == "quadcopter":
        folder = f"quad{folder[0].upper()}{folder[1:]}"
    return checkout.resolve() / "include" / "config" / "obstacles" / folder / "obstacles.csv"


def problem(name: str, model: str, obstacles: Path) -> str:
    states, side = MODELS[model]
    start, goal = ([value * side / 100 for value in point] for point in (START, GOAL))
    return f"""name: {name}
environment:
  min: [0, 0, 0]
  max: {[side] * 3}
  obstacles_csv: {json.dumps(str(obstacles))}
robots:
  - type: {model}
    start: {start + [0] * (states - 3)}
    goal: {goal}
    goal_radius: {GOAL_RADIUS * side / 100}
"""


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("folder", type=Path, help="where to write the problems")
    args = parser.parse_args()
    sources = {(model, scene): obstacle_file(args.checkout, model, scene) for model in MODELS for scene in SCENES}
    for source in sources.values():
        if not source.is_file():
            sys.exit(f"{source} is missing; give the root of a checkout of the authors' repository")
    args.folder.mkdir(parents=True, exist_ok=True)
    for (model, scene), source in sources.items():
        name = f"{model.replace('_', '-')}-{scene}"
        (args.folder / f"{name}.yaml").write_text(problem(name, model, source))
