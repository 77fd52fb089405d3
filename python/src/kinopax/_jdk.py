"""Finds the JVM's library, as the command finds its `java`: in JAVA_HOME, or else by the PATH."""

import os
import re
import shutil
from pathlib import Path

import jpype

from ._errors import JavaError

_OLDEST = 17
# Linux, macOS, Homebrew, Windows, and Java 8, which is found only to be refused by name.
_LIBRARIES = ("lib/server/libjvm.so", "lib/libjli.dylib", "libexec/*/Contents/Home/lib/libjli.dylib",
              "bin/server/jvm.dll", "jre/lib/*/server/libjvm.so")
_REMEDY = (f"install a JDK {_OLDEST} or later ('apt install default-jdk-headless', 'brew install openjdk',"
           " 'conda install openjdk', or from https://adoptium.net), and point JAVA_HOME at it")


def jvm_library() -> Path:
    """Returns the library of a JVM that is new enough, or says how to get one."""
    named = os.environ.get("JAVA_HOME")
    library = _library_in(Path(named)) if named else _library_on_path() or _library_in_usual_places()
    if library is None:
        raise JavaError(f"there is no Java {f'in JAVA_HOME ({named})' if named else 'on the PATH'}; {_REMEDY}")
    # A process gets one try at starting a JVM, so an old one is refused beforehand.
    for home in library.parents[:5]:
        if (home / "release").is_file():
            version = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', (home / "release").read_text(errors="replace"))
            if version and int(version[1]) < _OLDEST:
                raise JavaError(f"{home} holds Java {version[1]}, which is too old; {_REMEDY}")
            break
    return library


def _library_in(home: Path) -> Path | None:
    return next((found for pattern in _LIBRARIES for found in home.glob(pattern)), None)


def _library_on_path() -> Path | None:
    java = shutil.which("java")
    return _library_in(Path(java).resolve().parent.parent) if java else None


def _library_in_usual_places() -> Path | None:
    """On macOS and Windows the `java` on the PATH is often a stub, and JPype knows where else to look."""
    try:
        return Path(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
        return None
