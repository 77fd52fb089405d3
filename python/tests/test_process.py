"""What needs a process of its own: starting the JVM, signals, fork, and the manual's programs."""

import os
import re
from pathlib import Path

from conftest import CHECKOUT, Run

FIRST_USE = """
import kinopax
try:
    kinopax.models()
except kinopax.JavaError as failure:
    print(failure)
"""


def test_without_a_jdk_it_says_how_to_get_one(python: Run, folder: Path) -> None:
    said = python("-c", FIRST_USE, JAVA_HOME=str(folder)).stdout
    assert re.fullmatch(r"there is no Java in JAVA_HOME .*; install a JDK 17 or later .*apt install.*\n", said)


def test_an_old_jdk_is_refused_by_name(python: Run, folder: Path) -> None:
    (folder / "lib/server").mkdir(parents=True)
    (folder / "lib/server/libjvm.so").touch()
    (folder / "release").write_text('JAVA_VERSION="11.0.2"\n')
    assert "holds Java 11, which is too old; install" in python("-c", FIRST_USE, JAVA_HOME=str(folder)).stdout


def test_ctrl_c_stops_a_search_and_the_planner_goes_on(python: Run) -> None:
    """This search would use all of its hour, and the next would wait for it."""
    ended = python("-c", """
import os, signal, threading, kinopax
signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job inherits an ignored one.
yard = kinopax.load("yard.yaml")
planner = kinopax.Planner(yard.model, "optimal")
try:
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    planner.plan(yard, time_limit=3600)
except KeyboardInterrupt:
    print("stopped")
print(planner.plan(yard, goal=[1, 1]).status)
""")
    assert (ended.stdout, ended.stderr, ended.returncode) == ("stopped\nsolved\n", "", 0)


def test_a_forked_child_is_told_to_spawn(python: Run) -> None:
    ended = python("-c", """
import multiprocessing, kinopax
kinopax.models()
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.apply(kinopax.models)
""")
    assert "JavaError: a JVM does not survive fork()" in ended.stderr


def test_it_joins_a_jvm_that_the_program_started(python: Run) -> None:
    assert "give it kinopax.class_path()" in python("-c", """
import jpype, kinopax
jpype.startJVM(classpath=[jar for jar in kinopax.class_path() if "jpype" in jar])""" + FIRST_USE).stdout
    assert python("-c", """
import jpype, kinopax
jpype.startJVM(classpath=kinopax.class_path())
print("quadcopter" in kinopax.models())""").stdout == "True\n"


def test_the_example_runs_in_silence_on_every_jdk(python: Run) -> None:
    """A JVM without the vector module would say so."""
    homes = {file.resolve().parent for file in Path("/usr/lib/jvm").glob("*/release")
             if re.search(r'JAVA_VERSION="(1[7-9]|[2-9]\d)', file.read_text())}
    for home in {*map(str, homes), *filter(None, [os.environ.get("KINOPAX_SECOND_JDK")])} or {""}:
        ended = python(str(CHECKOUT / "examples/python/hovercraft.py"), JAVA_HOME=home)
        assert (ended.stderr, ended.stdout.count("solved")) == ("", 2) and "touches obstacle 2" in ended.stdout


def test_the_manual_runs_from_top_to_bottom(python: Run, folder: Path) -> None:
    (folder / "examples").symlink_to(CHECKOUT / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(encoding="utf-8"), re.DOTALL)
    ended = python("-W", "error", "-c", "".join(blocks))
    assert (ended.stderr, ended.returncode) == ("", 0) and len(blocks) > 3
    assert (folder / "plan.yaml").is_file() and (folder / "hovercraft.yaml").is_file()
