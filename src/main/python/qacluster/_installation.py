"""Where the package's jar and scripts are, and where Spark is."""

from __future__ import annotations

import os
from importlib.util import find_spec
from pathlib import Path

VERSION = "1.2.0"


def home() -> Path:
    """A folder with the checkout's layout. An editable install uses the checkout itself."""
    package = Path(__file__).resolve().parent
    bundled = package / "_bundled"
    return bundled if bundled.is_dir() else package.parents[3]


def jar_path() -> str:
    """The jar that belongs to this package, for ``--jars`` or a cluster's settings."""
    return str(home() / "target" / "qacluster.jar")


def spark_home() -> str | None:
    """``SPARK_HOME``, or the installed PySpark unless it is only a client of Spark Connect."""
    module = None if os.environ.get("SPARK_HOME") else find_spec("pyspark")
    if module is None or module.origin is None:
        return os.environ.get("SPARK_HOME") or None
    folder = Path(module.origin).parent
    return str(folder) if (folder / "jars").is_dir() else None
