"""The command ``qacluster``. It finds the jar and Spark, and leaves the rest to cluster.sh."""

from __future__ import annotations

import os
import shutil
import signal
import sys
from typing import NoReturn

from qacluster._installation import VERSION, home, jar_path, spark_home


def main() -> NoReturn:
    if sys.argv[1:] in (["--version"], ["-V"]):
        print(f"qacluster {VERSION}")
        sys.exit(0)
    bash = shutil.which("bash") or _fail("the command needs bash. On Windows, run it in WSL.")
    environment = dict(os.environ, QACLUSTER_COMMAND="qacluster")
    environment["QACLUSTER_JAR"] = os.environ.get("QACLUSTER_JAR") or jar_path()
    spark = spark_home()
    if spark:
        environment["SPARK_HOME"] = spark
    elif not shutil.which("spark-submit"):
        _fail('qacluster found no Spark. Run "pip install pyspark", or set SPARK_HOME.')
    # Python ignores this signal, and the script would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    script = home() / "submit-scripts" / "cluster.sh"
    os.execve(bash, [bash, str(script), *sys.argv[1:]], environment)


def _fail(message: str) -> NoReturn:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(2)
