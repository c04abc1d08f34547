"""Brings Python's tables and arrays into Spark."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from qacluster._calls import InSession

if TYPE_CHECKING:
    from pyspark.sql import DataFrame

_KINDS = "a path, a Spark or pandas DataFrame, a NumPy array, or a list of texts, vectors or dicts"

# The values of a row group, which is what one task reads.
_GROUP_VALUES = 4_000_000


def _is_from(data: Any, package: str, name: str) -> bool:
    return any(c.__name__ == name and c.__module__.startswith(package) for c in type(data).__mro__)


def is_spark_frame(data: Any) -> bool:
    return _is_from(data, "pyspark.sql", "DataFrame")


def as_row(data: Any) -> Mapping[str, Any] | None:
    """The columns of a dict, of a Spark Row, or of a row of pandas. A named index holds ids."""
    if _is_from(data, "pyspark.sql", "Row"):
        data = data.asDict()
    elif _is_from(data, "pandas", "Series") and data.index.name is None:
        data = data.to_dict() if all(isinstance(key, str) for key in data.index) else data
    return {str(key): value for key, value in data.items()} if isinstance(data, Mapping) else None


def require_data(data: Any) -> None:
    tables = is_spark_frame(data) or any(
        _is_from(data, "pandas", n) for n in ("DataFrame", "Series")
    )
    if not tables and not isinstance(data, (str, os.PathLike, np.ndarray, list, tuple)):
        raise TypeError(f"The data is of the type {type(data).__name__}. Give {_KINDS}.")


@contextmanager
def as_input(data: Any, session: InSession, options: dict[str, Any]) -> Iterator[DataFrame | None]:
    """Gives the data as a DataFrame, or else puts its path among the options."""
    if isinstance(data, (str, os.PathLike)):
        options["input"] = data if options.get("format") == "table" else session.located(data)
        yield None
    elif is_spark_frame(data):
        yield data
    else:
        import pyarrow as pa  # type: ignore[import-untyped]
        import pyarrow.parquet as pq  # type: ignore[import-untyped]

        try:
            table = _table(data, options)
        except (pa.ArrowException, OverflowError) as error:
            reason = ". ".join(map(str, error.args))
            raise ValueError(f"{reason}. Give all values of a column one type.") from None
        if not table.num_rows or not table.num_columns:
            raise ValueError("The data is empty. Give at least one row and one column.")
        # A file is many times quicker than createDataFrame, and needs no Python on the executors.
        with tempfile.TemporaryDirectory(prefix="qacluster-") as folder:
            file = Path(folder, "rows.parquet")
            pq.write_table(
                table,
                file,
                row_group_size=max(1, 8 * _GROUP_VALUES * table.num_rows // max(1, table.nbytes)),
                coerce_timestamps="us",
                allow_truncated_timestamps=True,
            )
            yield session.spark.read.parquet(session.ask("share", path=file)["uri"])


def _table(data: Any, options: dict[str, Any]) -> Any:
    import pyarrow as pa

    if isinstance(data, (list, tuple)):
        if data and all(isinstance(row, Mapping) for row in data):
            names = dict.fromkeys(name for row in data for name in row)
            return _of_columns({name: [row.get(name) for row in data] for name in names}.items())
        values = pa.array(data, from_pandas=True)
        return pa.table({_usual_name(values): values})
    if isinstance(data, np.ndarray):
        return _of_array(data)
    if data.ndim == 1:
        data = data.to_frame(data.name or _usual_name(pa.array(data, from_pandas=True)))
    columns = list(data.items())
    # An index is the rows' ids if it has a name of its own and can tell them apart.
    index = data.index
    if index.name is not None and index.is_unique and index.name not in data.columns:
        columns.insert(0, (index.name, index))
        options.setdefault("id_column", str(index.name))
    return _of_columns(columns)


def _usual_name(values: Any) -> str:
    kind = str(values.type)
    return "features" if "string" not in kind else "tokens" if "list" in kind else "text"


def _of_array(array: Any) -> Any:
    import pyarrow as pa

    if array.dtype.names:
        return _of_columns((name, array[name]) for name in array.dtype.names)
    if array.ndim == 1 and array.dtype.kind in "OUT":
        return _table(array.tolist(), {})
    if array.ndim not in (1, 2) or array.dtype.kind not in "biuf":
        raise ValueError(
            f"The array has the shape {array.shape} and the type {array.dtype}."
            " Give a row of numbers for each point, or a pandas DataFrame."
        )
    single = array.dtype.kind == "f" and array.dtype.itemsize <= 4
    values = np.ma.filled(array.astype(np.float32 if single else np.float64, copy=False), np.nan)
    if not values.size:
        return pa.table({})
    flat = pa.array(np.asarray(values).ravel())
    return pa.table({"features": pa.FixedSizeListArray.from_arrays(flat, len(flat) // len(array))})


def _of_columns(columns: Any) -> Any:
    import pyarrow as pa

    names: list[str] = []
    arrays = []
    for name, values in columns:
        if str(name).lower() in map(str.lower, names):
            raise ValueError(f"The data has two columns named {name!r}. Rename one.")
        try:
            column = pa.array(values, from_pandas=True)
        except (pa.ArrowException, OverflowError):
            # A file would hold such a mix of numbers and texts as text.
            column = pa.array(
                [None if v is None or v != v else str(v) for v in values], pa.string()
            )
        # Spark has no half floats.
        if "halffloat" in str(column.type):
            nested = pa.types.is_nested(column.type)
            column = column.cast(pa.list_(pa.float32()) if nested else pa.float32())
        names.append(str(name))
        arrays.append(column)
    return pa.table(arrays, names=names)
