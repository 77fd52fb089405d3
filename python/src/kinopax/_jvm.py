"""The one JVM of the process, which starts at its first use, and the translation of its exceptions."""

import contextlib
import functools
import os
import shlex
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype

from ._errors import BackendError, InvalidInputError, JavaError, KinoPaxError
from ._jdk import jvm_library

_JARS = Path(__file__).parent / "jars"
_EXCEPTIONS: dict[str, type[Exception]] = {
    "io.github.kinopax.api.InvalidInputException": InvalidInputError,
    "io.github.kinopax.api.backend.BackendException": BackendError,
    "java.nio.file.InvalidPathException": InvalidInputError,
    "io.github.kinopax.service.BusyException": KinoPaxError,
    "java.lang.IllegalStateException": KinoPaxError,
}

_starting = threading.Lock()
_owner: int | None = None


@contextlib.contextmanager
def java() -> Iterator[None]:
    """Surrounds calls into Java: starts the JVM if need be, and raises its exceptions as Python's."""
    if _owner != os.getpid():
        _start()
    try:
        yield
    except jpype.JException as failure:
        name = str(failure.getClass().getName())
        if name == "java.lang.OutOfMemoryError":
            raise MemoryError("Java's heap is full; raise -Xmx in KINOPAX_OPTS, or plan with less") from None
        if name in _EXCEPTIONS:
            raise _EXCEPTIONS[name](str(failure.getMessage())) from None
        raise


@functools.cache
def our(name: str) -> Any:
    """Returns a class by its name below `io.github.kinopax`."""
    return jpype.JClass("io.github.kinopax." + name)


def path(name: str | os.PathLike[str]) -> Any:
    """Returns a Java path. Java keeps the working directory that it started in, and Python may have left it."""
    unmoved = str(jpype.JClass("java.lang.System").getProperty("user.dir")) == os.getcwd()
    return jpype.JClass("java.nio.file.Paths").get(os.fspath(name) if unmoved else os.path.abspath(name))


def wait(job: Any) -> Any:
    """Returns a job's result. Ctrl-C, or any other exception of a signal's handler, stops the job."""
    try:
        while (result := job.poll()) is None:
            pass
        return result
    except BaseException:
        job.cancel()
        raise


def _start() -> None:
    global _owner
    with _starting:
        if _owner is not None and _owner != os.getpid():
            raise JavaError("a JVM does not survive fork(); use threads, or multiprocessing.get_context('spawn')")
        if _owner is None:
            if not jpype.isJVMStarted():
                _launch()
            _require_jars()
            _load_vector_module()
            _owner = os.getpid()


def class_path() -> list[str]:
    """Returns the jars, for a program that starts the JVM itself."""
    jars = sorted(_JARS.glob("*.jar"))
    # Debian moves JPype's own jar to where JPype does not look for it.
    debians = Path("/usr/share/java/org.jpype.jar")
    if Path(jpype.__file__).is_relative_to("/usr/lib/python3") and debians.is_file():
        jars.append(debians)
    return [*map(str, jars), *filter(None, os.environ.get("KINOPAX_CLASSPATH", "").split(os.pathsep))]


def _launch() -> None:
    # -Xrs leaves Ctrl-C and SIGTERM to Python. The JVM cuts this thread's stack down to -Xss, for all native code.
    flags = ["-Xrs", "-Xss8m", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"]
    flags += shlex.split(os.environ.get("KINOPAX_OPTS", ""), posix=os.name == "posix")
    library = jvm_library()
    try:
        jpype.startJVM(str(library), *flags, classpath=class_path(), convertStrings=False, interrupt=False)
    except (OSError, RuntimeError, SystemError) as failure:
        cause = " ".join(str(failure).split())
        raise JavaError(f"{library} did not start: {cause}; check JAVA_HOME and KINOPAX_OPTS") from None


def _require_jars() -> None:
    try:
        our("python.internal.Bridge")
    except TypeError:
        raise JavaError("the JVM lacks Kino-PAX's jars; install the package with pip, and if you start the JVM"
                        " yourself, give it kinopax.class_path()") from None


def _load_vector_module() -> None:
    """Does what --add-modules does, without its warning. If it fails, the CPU backend says which flag to give."""
    with contextlib.suppress(TypeError, AttributeError, jpype.JException):
        jpype.JClass("jdk.internal.module.Modules").loadModule("jdk.incubator.vector")
