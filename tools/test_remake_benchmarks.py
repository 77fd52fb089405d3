"""Tests of remake_benchmarks.py. Each writes to a copy of the pages."""

import io
import math
import re
import tempfile
import unittest
from contextlib import redirect_stderr
from pathlib import Path
from xml.etree import ElementTree

from benchmarks.chart import LEFT, WIDTH, Dots, dot_plot
from benchmarks.page import figure, with_block
from benchmarks.runner import ROOT, Runner, Series, percentile, run
from benchmarks.sections import Figures
from remake_benchmarks import PAGE, README, SECTIONS, main, remake

WALL = """
environment: {min: [0, 0, 0], max: [1, 1, 1], obstacles: [{type: box, center: [0.5, 0.3, 0.5], size: [0.1, 0.6, 1]}]}
robots: [{type: double_integrator, start: [0.2, 0.2, 0.5, 0, 0, 0], goal: [0.8, 0.2, 0.5], goal_radius: 0.1}]
"""


class FixedMachine(Runner):
    def machine(self) -> str:
        return "An abacus."


class RemakeTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.said = io.StringIO()

    def page(self, name: str = PAGE) -> str:
        return (self.folder / name).read_text(encoding="utf-8")

    def test_measures_with_the_command_and_names_what_is_missing(self) -> None:
        (self.folder / "wall.yaml").write_text(WALL)
        with redirect_stderr(self.said):
            status = main(["robots", "--paper", str(self.folder), "--quick", "--into", str(self.folder), "warm"])
        self.assertEqual(status, 1)
        self.assertIn("robots: skipped, for lack of its problems; give --robots", self.said.getvalue())
        self.assertRegex(self.page(), r"\n\| wall( \| [\d,.]+){6} \|\n", self.said.getvalue())

    def test_keeps_finished_sections_through_a_failure_and_an_interruption(self) -> None:
        def interrupted(_: Runner) -> Figures:
            raise KeyboardInterrupt

        with redirect_stderr(self.said):
            status = remake(
                {
                    "cold": lambda _: Figures([run("false")]),
                    "ompl": lambda _: Figures([r"One \1.", "Two."], {"a.svg": "<svg/>"}, "Fast."),
                    "warm": interrupted,
                },
                FixedMachine(self.folder),
                self.folder,
            )
        self.assertEqual(status, 130)
        self.assertIn("alone: cold warm", self.said.getvalue())
        self.assertIn("<!-- figures: ompl -->\n\nOne \\1.\n\nTwo.\n\n<!-- end -->", self.page())
        self.assertIn("<!-- figures: ompl -->\n\nFast.\n\n<!-- end -->", self.page(README))
        self.assertEqual(self.page("docs/images/a.svg"), "<svg/>")
        rest = "## A warm query"
        self.assertEqual(self.page().split(rest)[1], (ROOT / PAGE).read_text(encoding="utf-8").split(rest)[1])

    def test_every_table_and_chart_of_the_page_belongs_to_a_section(self) -> None:
        page = (ROOT / PAGE).read_text(encoding="utf-8")
        self.assertCountEqual(re.findall(r"^<!-- figures: (.*) -->", page, re.MULTILINE), [*SECTIONS, "machine"])
        for name in SECTIONS:
            page = with_block(page, name, "")
        self.assertNotRegex(page, r"\n\||!\[")

    def test_quick_figures_stay_out_of_the_docs(self) -> None:
        with redirect_stderr(self.said), self.assertRaises(SystemExit):
            main(["--quick"])
        self.assertIn("give --into", self.said.getvalue())

    def test_statistics_and_rounding(self) -> None:
        self.assertAlmostEqual(percentile([30, 10, 20], 99), 29.8)
        runs = [{"planning_ms": ms, "solved": ms > 2} for ms in (1, 2, 3)]
        self.assertEqual((Series(runs).median(), Series(runs).ms_to_plan()), (2, math.inf))
        self.assertEqual([figure(x) for x in (0.0123456, 9.996, 12345.0, math.nan)], ["0.0123", "10.0", "12,300", "-"])

    def test_the_chart_is_logarithmic_and_marks_a_bound(self) -> None:
        svg = dot_plot("<&>", ["a", "b"], [Dots("ours", [1, math.inf]), Dots("theirs", [10, 500], 500)])
        dots = [part for part in ElementTree.fromstring(svg) if part.get("class") == "dot"][:3]
        lefts = [float(dot.attrib["d"][1:].split()[0]) for dot in dots]
        for left, decades in zip(lefts, [0, 1, math.log10(500)]):
            self.assertAlmostEqual(left, LEFT + WIDTH * decades / 3, places=0)
        self.assertEqual([dot.get("fill") == "white" for dot in dots], [False, False, True])
