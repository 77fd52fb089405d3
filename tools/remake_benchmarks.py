#!/usr/bin/env python3
"""Measures today's code, and rewrites the figures of docs/benchmarks.md, its charts and the README's headlines.

Each section is written as soon as it is measured. One that lacks its problems, OMPL or OpenCL, or that fails, keeps
its old figures, and the others go on. Needs Python 3.10, a JDK and Maven, and an idle machine.
Exit status: 0 if every section was remade, 1 if not, 2 for bad usage, 130 after Ctrl-C.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks import parts, sections
from benchmarks.page import with_block, write_whole
from benchmarks.runner import ROOT, Missing, Runner
from benchmarks.sections import Figures

PAGE, README, IMAGES = "docs/benchmarks.md", "README.md", "docs/images"
Section = Callable[[Runner], Figures]
SECTIONS: dict[str, Section] = {
    "ompl": sections.ompl,
    "warm": sections.warm,
    "cold": sections.cold,
    "better": sections.better,
    "paper": sections.paper,
    "tree-size": sections.tree_size,
    "opencl": sections.opencl,
    "scenes": parts.scenes,
    "robots": sections.robots,
    "dynobench": sections.dynobench,
    "cars": sections.cars,
    "parts": parts.parts,
    "fma": sections.fma,
}
FOLDERS = {
    "paper": "the paper's nine problems, as paper_problems.py writes them",
    "robots": "NAME/problem.yaml for each robot, and best.tsv with the columns problem and best_known_s",
    "dynobench": "Dynobench's problems, as MODEL/PROBLEM.yaml",
    "parking": "parking problems that car_race.py takes",
    "maps": "problems on maps that car_race.py takes",
}


def rewrite(into: Path, page: str, blocks: dict[str, str]) -> None:
    """A page that the folder lacks starts as the checkout's."""
    text = (into / page if (into / page).exists() else ROOT / page).read_text(encoding="utf-8")
    for name, block in blocks.items():
        text = with_block(text, name, block)
    write_whole(into / page, text)


def remake(chosen: dict[str, Section], runner: Runner, into: Path) -> int:
    """Returns the exit status."""
    left, status = list(chosen), 1
    try:
        for name, section in chosen.items():
            began = time.monotonic()
            print(f"{name}: measuring", file=sys.stderr)
            try:
                figures = section(runner)
                blocks = {name: "\n\n".join(figures.paragraphs), "machine": runner.machine()}
                for image, svg in figures.images.items():
                    write_whole(into / IMAGES / image, svg)
                rewrite(into, PAGE, blocks)
                if figures.headline:
                    rewrite(into, README, {name: figures.headline})
            except Missing as lack:
                print(f"{name}: skipped, for lack of {lack}", file=sys.stderr)
            except (OSError, ValueError, subprocess.CalledProcessError) as failure:
                print(f"{name}: failed: {failure}", file=sys.stderr)
            else:
                left.remove(name)
                print(f"{name}: written after {time.monotonic() - began:.0f} s", file=sys.stderr)
    except KeyboardInterrupt:
        status = 130
    if left:
        print(f"These keep their old figures; name them to remake them alone: {' '.join(left)}", file=sys.stderr)
    return status if left else 0


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sections", metavar="SECTION", nargs="*", help=f"of {', '.join(SECTIONS)} (default: all)")
    for name, holds in FOLDERS.items():
        parser.add_argument(f"--{name}", type=Path, metavar="FOLDER", help=holds)
    parser.add_argument("--into", type=Path, metavar="FOLDER", help="write to copies of the pages there")
    parser.add_argument("--quick", action="store_true", help="try the sections with tiny settings; needs --into")
    options = parser.parse_intermixed_args(arguments)
    folders = {name: getattr(options, name) for name in FOLDERS}
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section '{name}'; choose from {', '.join(SECTIONS)}")
    for name, folder in folders.items():
        if folder and not folder.is_dir():
            parser.error(f"--{name} {folder}: there is no such folder")
    if options.quick and not options.into:
        parser.error("the figures of --quick mean nothing; give --into, so that they stay out of the docs")
    chosen = {name: SECTIONS[name] for name in options.sections or SECTIONS}
    with tempfile.TemporaryDirectory() as scratch:
        return remake(chosen, Runner(Path(scratch), folders, options.quick), options.into or ROOT)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
