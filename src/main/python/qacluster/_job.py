"""The whole job, and its result."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Union, overload

import numpy as np

from qacluster._calls import InSession, in_python, without_spark
from qacluster._data import as_input, as_row, is_spark_frame, require_data
from qacluster._messages import in_notebook, relaying, warn
from qacluster._session import has_session, session

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyspark.sql import DataFrame

Location = Union[str, "os.PathLike[str]"]


@overload
def fit(
    data: Any, output: Location | None = None, *, dry_run: Literal[True], **options: Any
) -> None: ...
@overload
def fit(data: Any, output: Location | None = None, **options: Any) -> QaResult: ...
def fit(data: Any, output: Location | None = None, **options: Any) -> QaResult | None:
    """Reads, prepares and clusters the data, as the command ``qacluster fit`` does.

    ``data`` is a path, a Spark or pandas DataFrame, a NumPy array or a list. The ``options`` are
    those of the command in snake case. Without an ``output``, the result is in a temporary folder
    until Python ends. It uses the active Spark session, or starts one.

    >>> qacluster.fit(customers, model="kmeans", k=5, standardize=True, ignore_columns=["zip"])

    A bad option or input raises ``ValueError``. A dry run prints the plan, and returns None.
    """
    return _run("fit", data, output, options)


def open(path: Location) -> QaResult:
    """Opens the result folder of any release. A local one needs no Spark session."""
    _require_path("path", path)
    local = os.path.abspath(os.path.expanduser(path))
    if not has_session() and os.path.isdir(local):
        return QaResult(without_spark, f"file:{local}")
    calls = InSession(session())
    return QaResult(calls, calls.located(path))


def _require_path(name: str, value: Any) -> None:
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"{name} is of the type {type(value).__name__}. Give a path.")


def _run(
    command: str, data: Any, output: Location | None, given: dict[str, Any]
) -> QaResult | None:
    require_data(data)
    if "input" in given:
        raise TypeError("input is no keyword. Give the data as the first argument.")
    calls = InSession(session())
    options = {
        name: value for name, value in {**given, "output": output}.items() if value is not None
    }
    for name in options.keys() & {"config", "vocabulary", "stop_words"}:
        if isinstance(options[name], (str, os.PathLike)) and os.path.isfile(options[name]):
            options[name] = calls.located(options[name])
    if output is not None:
        _require_path("output", output)
        options["output"] = calls.located(output)
    earlier = "warm_start" if command == "fit" else "model_dir"
    with _folder_of(options.get(earlier), earlier, calls) as folder:
        options[earlier] = folder
        with as_input(data, calls, options) as rows, relaying(calls.jvm, in_python) as events:
            uri = calls.ask(command, rows, events, values=options).get("uri")
            told = list(events.warnings())
            if uri is None:
                print("\n".join(events.steps()))
                return None
    result = QaResult(calls, uri)
    # A job that was already done has said nothing.
    for message in result.summary.get("warnings", []):
        if message not in told:
            warn(in_python(message))
    return result


@contextmanager
def _folder_of(earlier: Any, name: str, calls: InSession) -> Iterator[str | None]:
    if earlier is None:
        yield None
    elif not isinstance(earlier, QaResult):
        _require_path(name, earlier)
        yield calls.located(earlier)
    elif earlier._is_in_place(calls):
        yield earlier._uri
    else:
        with earlier._copy() as folder:
            yield folder


class QaResult:
    """The result of a job. Get one from :func:`fit` or :func:`open`. A notebook shows its report.

    It holds its summary, report and model in memory, so it can be pickled and scores rows wherever
    qacluster is installed. Its tables stay in its folder. Threads may share it.
    """

    def __init__(self, calls: Any, uri: str) -> None:
        with tempfile.TemporaryDirectory(prefix="qacluster-") as folder:
            opened = calls.ask("open", path=uri, copy=folder)
            self._files = {
                file.relative_to(folder).as_posix(): file.read_bytes()
                for file in Path(folder).rglob("*")
                if file.is_file() and not file.name.startswith(".")
            }
        self._uri: str = opened["uri"]
        self._overview: str = opened["overview"]
        self._description: str = opened["description"]
        self.location: str = opened["location"]
        """The result folder."""
        self.summary: dict[str, Any] = json.loads(self._files["summary.json"])
        """The fields of ``summary.json``."""

    def __getstate__(self) -> dict[str, Any]:
        # A URI may hold a password.
        local = self._uri.startswith("file:")
        return {**vars(self), "_uri": self._uri if local else self.location}

    def __repr__(self) -> str:
        return self._overview

    def _repr_html_(self) -> str | None:
        return in_notebook(self.report) if "report.html" in self._files else None

    def describe(self) -> str:
        """All clusters, as the command ``describe`` lists them."""
        return self._description

    @property
    def descriptions(self) -> list[str]:
        """A line for each cluster."""
        return list(self.summary["descriptions"])

    @property
    def report(self) -> str:
        """The page ``report.html``."""
        self._require_fit()
        return self._files["report.html"].decode()

    @property
    def assignments(self) -> DataFrame:
        """A row for each row of the input, in its order, with its ``id`` and ``cluster``."""
        return self.table("assignments")

    @property
    def labels(self) -> NDArray[np.int64]:
        """The clusters of the assignments."""
        return np.array([row[0] for row in self.assignments.select("cluster").collect()], np.int64)

    def table(self, name: str) -> DataFrame:
        """One of the folder's tables: assignments, centres, groups or state."""
        calls = InSession(session())
        if not self._is_in_place(calls):
            raise ValueError(
                f"The folder {self.location} is gone or holds another result, so this one has only"
                " its model and its report. Give fit an output of its own to keep the tables."
            )
        return calls.rows("table", path=self._uri, name=str(name))

    @overload
    def predict(self, rows: Mapping[str, Any]) -> dict[str, Any]: ...
    @overload
    def predict(self, rows: Any, output: Location | None = None, **options: Any) -> QaResult: ...
    def predict(self, rows: Any, output: Location | None = None, **options: Any) -> Any:
        """Labels new data, as the command ``qacluster predict`` does, and returns its result.

        One ``dict`` of raw columns needs no Spark session. It gives a ``dict`` with the ``cluster``
        and the ``probabilities``, which are empty for kmeans and spectral.

        >>> result.predict({"age": 41, "plan": "basic"})["cluster"]
        """
        self._require_fit()
        row = as_row(rows)
        if row is None:
            return _run("predict", rows, output, {**options, "model_dir": self})
        if output is not None or options:
            raise TypeError("One row takes no output and no options. Leave them out.")
        key = self.summary["fingerprint"] + self.summary["finished"]
        answer = without_spark.ask("row", key=key, values=row)
        if not answer:
            with self._copy() as folder:
                answer = without_spark.ask("row", key=key, values=row, path=folder)
        return answer

    def transform(self, rows: DataFrame) -> DataFrame:
        """Adds ``cluster``, and any ``probabilities``, to a Spark DataFrame or stream."""
        if not is_spark_frame(rows):
            raise TypeError("transform takes a Spark DataFrame. Give other data to predict.")
        self._require_fit()
        session()
        with self._copy() as folder:
            return InSession(rows.sparkSession).rows("transform", rows, path=folder)

    def _require_fit(self) -> None:
        if self.summary["command"] != "fit":
            raise ValueError(
                "A result of predict has no model and no report. Take that of the fit."
            )

    def _is_in_place(self, calls: InSession) -> bool:
        try:
            return bool(
                calls.ask("finished", path=self._uri)["finished"] == self.summary["finished"]
            )
        except ValueError:
            return False

    @contextmanager
    def _copy(self) -> Iterator[str]:
        with tempfile.TemporaryDirectory(prefix="qacluster-") as folder:
            for name, content in self._files.items():
                file = Path(folder, name)
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)
            yield f"file:{folder}"
