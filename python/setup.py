"""Puts the jars in the package: those in the folder KINOPAX_JARS, or else those that Maven builds from the checkout."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
MODULE = HERE.parent / "kinopax-python"
JARS = HERE / "src" / "kinopax" / "jars"


def build_jars() -> Path:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("kinopax: building needs Maven; install it and a JDK 17 or later, or install a wheel")
    built = MODULE / "target" / "lib"
    shutil.rmtree(built, ignore_errors=True)
    command = [maven, "-B", "-q", "-pl", MODULE.name, "-am", "-Dquick", "-Dmaven.test.skip", "package"]
    if subprocess.run(command, cwd=HERE.parent, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("kinopax: Maven could not build the jars; its reason is above")
    return built


def gather_jars() -> None:
    given = os.environ.get("KINOPAX_JARS")
    # A source distribution has no checkout around it, and holds its jars already.
    source = Path(given) if given else build_jars() if MODULE.is_dir() else JARS
    if not any(source.glob("kinopax-python*.jar")):
        raise SystemExit(f"kinopax: {source} lacks the jars; build in a checkout of the whole project, or set"
                         " KINOPAX_JARS to the full path of its kinopax-python/target/lib")
    if source.resolve() != JARS:
        shutil.rmtree(JARS, ignore_errors=True)
        shutil.copytree(source, JARS)


class BuildWithJars(build_py):  # type: ignore[misc]
    def run(self) -> None:
        gather_jars()
        # An earlier build may have left other versions of the jars.
        shutil.rmtree(Path(self.build_lib, "kinopax"), ignore_errors=True)
        super().run()


class SourceWithJars(sdist):  # type: ignore[misc]
    def run(self) -> None:
        gather_jars()
        super().run()


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
