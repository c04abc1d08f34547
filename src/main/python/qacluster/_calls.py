"""Calls the jar's job: in the session's JVM, or without Spark in a small JVM of its own."""

from __future__ import annotations

import json
import os
import re
import subprocess
import tempfile
import threading
from decimal import Decimal
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from qacluster._installation import jar_path, spark_home

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

_SPARK_OPTIONS = re.compile("conf|(driver|executor)-.*")
_SWITCHES = re.compile("overwrite|standardize|distances|edges|phrases|zero-based|keep-(b|m).*")
_VALUE = r"'[^']*'|(?:\d+|auto|none|all|drop|impute|csv|parquet|paper|qa|spectral)\b(?!\.\d)"


def in_python(message: str) -> str:
    """Spells the options of a message as keywords."""

    def keyword(match: re.Match[str]) -> str:
        name, value = match[1], match[2]
        if _SPARK_OPTIONS.fullmatch(name):
            return match[0]
        spelt = name.replace("-", "_")
        if _SWITCHES.fullmatch(name):
            return f"{spelt}=True{f' {value}' if value else ''}"
        return (
            spelt if value is None else f"{spelt}={value if not value.isalpha() else repr(value)}"
        )

    return re.sub(rf"(?<![\w'/-])--([a-z][a-z0-9-]*)(?: ({_VALUE}))?", keyword, message)


def _plain(value: Any) -> Any:
    """What JSON lacks, as the value that a file would hold."""
    if hasattr(value, "toArray"):
        return value.toArray().tolist()
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (set, frozenset, range)):
        return sorted(value)
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return None if type(value).__name__ in ("NAType", "NaTType") else str(value)


def _checked(answer: str) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads(answer)
    if "error" in fields:
        kind = ValueError if fields["refused"] else RuntimeError
        raise kind(f"{in_python(fields['error'])}\n{fields['trace']}".strip())
    return fields


class InSession:
    """Calls that have a session's file systems and executors."""

    def __init__(self, spark: SparkSession) -> None:
        self.spark = spark
        jvm: Any = spark._jvm
        self.jvm = jvm
        self._calls = jvm.qacluster.python.JobCalls(spark._jsparkSession)

    def ask(
        self, call: str, data: DataFrame | None = None, events: Any = None, **fields: Any
    ) -> dict[str, Any]:
        request = json.dumps({"call": call, **fields}, default=_plain)
        return _checked(self._calls.answer(request, None if data is None else data._jdf, events))

    def rows(self, call: str, data: DataFrame | None = None, **fields: Any) -> DataFrame:
        from pyspark.sql import DataFrame

        self.ask(call, data, **fields)
        return DataFrame(self._calls.rows(), self.spark)

    def located(self, path: str | os.PathLike[str]) -> str:
        """The JVM keeps its first working directory, and knows nothing of a home folder."""
        text = os.fspath(path)
        local = self.spark._jsc.hadoopConfiguration().get("fs.defaultFS").startswith("file:")
        if not local or not text or re.match(r"[\w+.-]{2,}:/", text):
            return text
        text = os.path.expanduser(text)
        moved = os.getcwd() != self.jvm.System.getProperty("user.dir")
        return os.path.abspath(text) if moved else text


class WithoutSpark:
    """A JVM that answers a line with a line. It starts on demand, and ends with this process."""

    def __init__(self) -> None:
        self._forget()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._log: IO[bytes] | None = None

    def ask(self, call: str, **fields: Any) -> dict[str, Any]:
        request = json.dumps({"call": call, **fields}, default=_plain).encode() + b"\n"
        with self._lock:
            if self._process is None or self._process.poll() is not None:
                self._process = self._start()
            process = self._process
            assert process.stdin and process.stdout and self._log
            try:
                process.stdin.write(request)
                process.stdin.flush()
                answer = process.stdout.readline()
            except BrokenPipeError:
                answer = b""
            except BaseException:
                # After an interrupt, this answer would go to the next question.
                process.kill()
                process.wait()
                raise
            if not answer:
                self._log.seek(0)
                said = self._log.read().decode(errors="replace").strip()
                raise RuntimeError(f"qacluster needs Java 17 or later, and Java has ended: {said}")
        return _checked(answer.decode())

    def _start(self) -> subprocess.Popen[bytes]:
        spark = spark_home()
        if spark is None:
            raise RuntimeError(
                'qacluster found no Spark. Run "pip install pyspark", or set SPARK_HOME.'
            )
        java = (
            Path(os.environ["JAVA_HOME"], "bin", "java") if os.environ.get("JAVA_HOME") else "java"
        )
        classes = [
            jar_path(),
            str(Path(spark, "jars", "*")),
            os.environ.get("SPARK_DIST_CLASSPATH"),
        ]
        options = [
            "-XX:+UseSerialGC",
            "-Xlog:disable",
            "-cp",
            os.pathsep.join(filter(None, classes)),
        ]
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            return subprocess.Popen(
                [str(java), *options, "qacluster.python.JobCalls"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                start_new_session=True,
            )
        except FileNotFoundError:
            raise RuntimeError(
                "qacluster needs Java 17 or later. Install it, or set JAVA_HOME."
            ) from None


without_spark = WithoutSpark()
