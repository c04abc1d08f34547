"""Gives a wrong argument a plain message, where PySpark would show a trace of Py4J."""

from __future__ import annotations

import functools
import inspect
import re
from collections.abc import Callable
from typing import Any

from pyspark.errors import IllegalArgumentException

_KINDS = re.compile(r"\b(DataFrame|PipelineModel|QaModel|QaEstimator|QaKSelection)\b")
_INHERITED = ("_fit", "_transform", "_evaluate", "save")


def explain_errors(owner: type) -> None:
    """Guards a class's public methods, and those through which PySpark hands it data."""
    for name in _INHERITED:
        if hasattr(owner, name):
            setattr(owner, name, _guarded(getattr(owner, name)))
    if hasattr(owner, "load"):
        setattr(owner, "load", classmethod(_guarded(owner.load.__func__)))  # noqa: B010
    for name, member in list(vars(owner).items()):
        if isinstance(member, (staticmethod, classmethod)):
            setattr(owner, name, type(member)(_guarded(member.__func__)))
        elif inspect.isfunction(member) and (name == "__init__" or not name.startswith("_")):
            setattr(owner, name, _guarded(member))


def _guarded(method: Callable[..., Any]) -> Callable[..., Any]:
    parameters = inspect.signature(method).parameters
    kinds = {name: _KINDS.search(str(one.annotation)) for name, one in parameters.items()}

    @functools.wraps(method)
    def guarded(*arguments: Any, **keywords: Any) -> Any:
        for name, value in [*zip(parameters, arguments), *keywords.items()]:
            kind = kinds.get(name)
            if kind and (value is not None or parameters[name].default is not None):
                _require(name, value, kind[1])
        try:
            return method(*arguments, **keywords)
        except Exception as error:
            plain = _explained(error, method.__name__.strip("_"))
            if plain is None:
                raise
        raise plain from None

    return guarded


def _require(name: str, value: Any, kind: str) -> None:
    ours = ("pyspark.sql", "pyspark.ml", "qacluster")
    if not any(c.__name__ == kind and c.__module__.startswith(ours) for c in type(value).__mro__):
        given = f"{type(value).__module__.partition('.')[0]}.{type(value).__name__}"
        hint = " For a path, pandas or NumPy, call qacluster.fit." if kind == "DataFrame" else ""
        wanted = "Spark DataFrame" if kind == "DataFrame" else kind
        raise TypeError(f"{name} is a {given.removeprefix('builtins.')}. Give a {wanted}.{hint}")


def _explained(error: Exception, method: str) -> Exception | None:
    if type(error).__name__ == "Py4JError" and "does not exist" in str(error):
        return TypeError(f"An argument of {method} has the wrong type. See its help.")
    if type(error).__name__ != "Py4JJavaError":
        return None
    cause = vars(error)["java_exception"]
    while cause.getClass().getName() != "qacluster.UserError" and cause.getCause() is not None:
        cause = cause.getCause()
    kind = cause.getClass().getSimpleName()
    if kind in ("UserError", "FileNotFoundException", "InvalidInputException"):
        return IllegalArgumentException(cause.getMessage())
    # Anything else may be a bug, whose trace is wanted.
    return None
