"""What all wrappers of the jar's stages share."""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

import numpy as np
from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaParams
from pyspark.sql import DataFrame
from pyspark.sql.utils import is_remote

from qacluster._messages import relaying, relaying_from_connect
from qacluster.ml._jvm import jvm, refuse_connect, require_jar

if TYPE_CHECKING:
    from typing_extensions import Self

M = TypeVar("M", bound=Any)

# As Spark's parameters spell them in JSON.
_NOT_FINITE = {"inf": "Inf", "-inf": "-Inf", "nan": "NaN"}


def _as_list(value: Any) -> Any:
    return [value] if np.isscalar(value) else value


def toListString(value: Any) -> list[str]:
    return TypeConverters.toListString(_as_list(value))


def toListFloat(value: Any) -> list[float]:
    return TypeConverters.toListFloat(_as_list(value))


def toListInt(value: Any) -> list[int]:
    return TypeConverters.toListInt(_as_list(value))


def _encoded(value: Any) -> Any:
    if isinstance(value, list):
        return [_encoded(entry) for entry in value]
    if isinstance(value, float) and not math.isfinite(value):
        return _NOT_FINITE[str(value)]
    return value


def _decoded(param: Param[Any], value: Any) -> Any:
    if param.typeConverter is toListFloat:
        return [float(entry) for entry in value]
    return float(value) if param.typeConverter is TypeConverters.toFloat else value


class MirroredParams(Params):
    """Parameters that a stage of the jar has too. Only those that are set cross to it."""

    _defaults: ClassVar[Mapping[str, Any]] = {}

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(**self._defaults)

    def hasParam(self, paramName: str) -> bool:
        """Whether there is a parameter of this name."""
        # By the class, so that a property of that name is not evaluated.
        return isinstance(getattr(type(self), paramName, None), Param)

    def _set(self, **values: Any) -> Self:
        super()._set(**values)
        for name in values:
            param = self.getParam(name)
            # Spark Connect cannot send an empty list, and for every list that is the default.
            if self._paramMap[param] is None or (self._paramMap[param] == [] and is_remote()):
                del self._paramMap[param]
        return self

    def _assign(self, keywords: Mapping[str, Any]) -> Self:
        """Calls the setter of each keyword that was given."""
        for name, value in keywords.items():
            if value is not None and self.hasParam(name):
                getattr(self, f"set{name[0].upper()}{name[1:]}")(value)
        return self

    def _send_params(self, stage: Any) -> Any:
        values = {param.name: _encoded(value) for param, value in self._paramMap.items()}
        jvm().qacluster.python.JsonParams.replace(stage, json.dumps(values))
        return stage

    def _fetch_params(self, stage: Any) -> None:
        fetched = json.loads(jvm().qacluster.python.JsonParams.of(stage))
        self._paramMap, self._defaultParamMap = {}, {}
        for kind, put in (("set", self._set), ("defaults", self._setDefault)):
            put(**{name: _decoded(self.getParam(name), v) for name, v in fetched[kind].items()})


class Stage(JavaParams, MirroredParams, JavaMLReadable[Any], JavaMLWritable):
    """A wrapper of the jar's class of the same name."""

    _java_obj: Any = None  # PySpark reads it even if the constructor refused its arguments.

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # PySpark finds a wrapper's Java class, and a Java class's wrapper, by this name.
        if cls.__module__.startswith("qacluster.ml._"):
            cls.__module__ = "qacluster.ml"

    def __init__(self, java_model: Any = None) -> None:
        super().__init__(java_model)
        if not isinstance(self, JavaModel):
            require_jar()
            ours = next(c for c in type(self).__mro__ if c.__module__.startswith("qacluster.ml"))
            self._java_obj = self._new_java_obj(f"{ours.__module__}.{ours.__name__}", self.uid)

    @classmethod
    def read(cls) -> JavaMLReader[Self]:
        """A reader of a saved stage of this class."""
        require_jar()
        return super().read()

    @classmethod
    def load(cls, path: str) -> Self:
        """Opens a saved stage of this class, of this or any earlier release."""
        return cls.read().load(path)

    def _java(self, what: str) -> Any:
        """The Java stage, with this one's parameters. ``what`` names the caller."""
        refuse_connect(f"{type(self).__name__}.{what}")
        return self._to_java()

    def _transfer_params_to_java(self) -> None:
        self._send_params(self._java_obj)

    def _transfer_params_from_java(self) -> None:
        self._fetch_params(self._java_obj)

    def _create_params_from_java(self) -> None:
        """All are declared in Python."""


class ModelStage(JavaModel, Stage):
    """A fitted stage. Its parameters are those of the Java model, with the fitted values."""

    def __init__(self, java_model: Any = None) -> None:
        super().__init__(java_model)
        if java_model is not None and not is_remote():
            self._transfer_params_from_java()

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        # On Spark Connect, PySpark's would wait for ever for a thread that can no longer start.
        if not is_finalizing():
            super().__del__()


class EstimatorStage(JavaEstimator[M], Stage):
    """An estimator whose warnings, notices and progress reach Python."""

    def _listened_to(self, events: Any) -> Any:
        """A copy for one fit, so that fits in several threads keep their listeners apart."""
        estimator = self._send_params(self._java_obj.copy(self._empty_java_param_map()))
        self._listen(estimator, events)
        return estimator

    def _listen(self, estimator: Any, events: Any) -> None:
        """Gives the Java estimator the listeners that it takes."""

    def _fit(self, dataset: DataFrame) -> M:
        if is_remote():
            with relaying_from_connect():
                return super()._fit(dataset)
        with relaying(jvm()) as events:
            return self._create_model(self._listened_to(events).fit(dataset._jdf))
