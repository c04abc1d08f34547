"""The way to the jar's classes, and values on their way in and out."""

from __future__ import annotations

import base64
import json
from collections.abc import Sequence
from typing import Any, Union
from weakref import WeakSet

import numpy as np
import pyspark
from numpy.typing import NDArray
from pyspark.ml.common import _py2java
from pyspark.ml.linalg import DenseVector, Vector
from pyspark.ml.wrapper import JavaTransformer
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.utils import is_remote

from qacluster._installation import VERSION, jar_path
from qacluster._session import JARS, add_jar_to_running_jvm, jar_uri

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Features = Union[Vector, Sequence[float], NDArray[Any]]

_START = "spark = qacluster.configure(SparkSession.builder).getOrCreate()"

# The contexts, and the sessions of Spark Connect, that are known to have the jar.
_checked: WeakSet[Any] = WeakSet()


def require_jar() -> None:
    """Fails with one clear message, where Py4J would say that a package is not callable."""
    owner = _session() if is_remote() else pyspark.SparkContext._active_spark_context
    if owner is None:
        raise RuntimeError(f"qacluster needs a running Spark session. Start one with: {_START}")
    if owner not in _checked:
        if is_remote():
            _check_server(owner)
        else:
            _check_jvm(owner)
        _checked.add(owner)


def _session() -> Any:
    return SparkSession.getActiveSession()


def _check_jvm(context: Any) -> None:
    if jar_uri() in context.getConf().get(JARS, "") and not has_jar(context):
        add_jar_to_running_jvm()  # --jars in PYSPARK_SUBMIT_ARGS kept it from the driver.
    if not has_jar(context):
        raise RuntimeError(
            f"This Spark session lacks qacluster's jar. Get the session with: {_START}"
            f" Or start Spark with --jars {jar_path()}"
        )
    package = context._jvm.qacluster.ml.QaKMeans._java_lang_class.getPackage()
    if package.getImplementationVersion() not in (None, VERSION):
        raise RuntimeError(
            f"This Spark session has the jar of qacluster {package.getImplementationVersion()},"
            f" but the Python package is {VERSION}. Start Spark with {jar_path()} in its place."
        )


def has_jar(context: Any) -> bool:
    from py4j.java_gateway import JavaClass  # type: ignore[import-untyped]

    return isinstance(context._jvm.qacluster.ml.QaKMeans, JavaClass)


def _check_server(session: Any) -> None:
    if pyspark.__version__.startswith("3."):
        raise RuntimeError("On Spark Connect, qacluster needs Spark and PySpark 4.")
    try:
        probe = JavaTransformer("qacluster.ml.QaTokenizer")
        probe.transform(session.sql("SELECT '' AS text")).schema  # noqa: B018
    except pyspark.errors.PySparkException as error:
        if "Unsupported ML operator" not in str(error):
            raise
        raise RuntimeError(
            "This Spark Connect server lacks qacluster's jar."
            f" Start the server with --jars and a copy of {jar_path()}"
        ) from None


def refuse_connect(what: str) -> None:
    if is_remote():
        raise NotImplementedError(
            f"{what} is not available on Spark Connect, which offers fit, transform, save and"
            " load. Save the model, and load it in a classic Spark session."
        )


def jvm(what: str = "This") -> Any:
    """Py4J's view of a JVM that has the jar. ``what`` names the caller, for Spark Connect."""
    refuse_connect(what)
    require_jar()
    return pyspark.SparkContext._jvm


def to_python(value: Any) -> Any:
    """Any result of the library as plain values and NumPy arrays, in one call."""
    return json.loads(jvm().qacluster.python.JsonValues.of(value), object_hook=_unpack)


def _unpack(fields: dict[str, Any]) -> Any:
    if fields.keys() != {"shape", "doubles"}:
        return fields
    doubles = np.frombuffer(base64.b64decode(fields["doubles"]), dtype=">f8")
    return doubles.astype(np.float64).reshape(fields["shape"], order="F")


def floats(value: Any) -> Floats:
    return np.asarray(to_python(value), dtype=np.float64)


def integers(value: Any) -> Integers:
    return np.asarray(to_python(value), dtype=np.int64)


def frame(dataset: Any) -> DataFrame:
    return DataFrame(dataset, SparkSession.active())


def vector(features: Features) -> Any:
    values = features if isinstance(features, Vector) else DenseVector(np.asarray(features, float))
    context: Any = pyspark.SparkContext._active_spark_context
    return _py2java(context, values)


def array(kind: Any, values: Sequence[Any]) -> Any:
    """A Java array of a ``kind`` such as ``jvm().int``. Lists in ``values`` make it 2-D."""
    return JavaTransformer._new_java_array(list(values), kind)
