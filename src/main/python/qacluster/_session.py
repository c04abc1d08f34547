"""Adds the jar and the Vector API to a session's settings, and keeps those that it has."""

from __future__ import annotations

import argparse
import os
import re
import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qacluster._installation import home, jar_path

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

MASTER = "spark.master"
JARS = "spark.jars"
PACKAGES = "spark.jars.packages"
DRIVER_OPTIONS = "spark.driver.extraJavaOptions"
EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions"
VECTOR_API = "--add-modules=jdk.incubator.vector"


def configure(builder: SparkSession.Builder) -> SparkSession.Builder:
    """Adds qacluster's jar and Java's Vector API to a builder, and returns the builder.

    Call it after your own settings. It keeps the jars and Java options that you or the site set.
    A JVM that is running already still gets the jar, but cannot get the Vector API.
    A builder for a Spark Connect server stays as it is, since the server needs the jar itself.
    """
    remote = builder._options.get("spark.remote") or os.environ.get("SPARK_REMOTE", "")
    if remote.startswith("sc://"):
        return builder
    from pyspark import SparkConf, SparkContext

    running = SparkContext._jvm is not None
    settings = {
        **(dict(SparkConf().getAll()) if running else _launch_settings()),
        **builder._options,
    }
    builder.config(JARS, _with_our_jar(settings.get(JARS)))
    for key in (DRIVER_OPTIONS, EXECUTOR_OPTIONS):
        options = settings.get(key) or ""
        builder.config(key, options if VECTOR_API in options else f"{VECTOR_API} {options}".strip())
    if running:
        add_jar_to_running_jvm()
    elif settings.get(PACKAGES) and not remote:
        # The builder's jars would replace those of the packages, which only the launch finds.
        SparkContext._ensure_initialized(conf=SparkConf().setAll(list(builder._options.items())))
        builder.config(JARS, _with_our_jar(SparkConf().get(JARS)))
    return builder


def has_session() -> bool:
    """Whether Spark runs in this process."""
    context = getattr(sys.modules.get("pyspark"), "SparkContext", None)
    return context is not None and context._active_spark_context is not None


def session() -> SparkSession:
    """The active session, or a new one. Either gets the jar."""
    from pyspark import SparkContext
    from pyspark.sql import SparkSession

    from qacluster.ml._jvm import has_jar, refuse_connect, require_jar

    refuse_connect("The whole job")
    if has_session():
        spark = SparkSession.getActiveSession() or SparkSession.builder.getOrCreate()
        if not has_jar(spark.sparkContext):
            add_jar_to_running_jvm()
    else:
        builder = SparkSession.builder
        if SparkContext._jvm is None and "PYSPARK_GATEWAY_PORT" not in os.environ:
            for key, value in _for_this_machine(_launch_settings()).items():
                builder.config(key, value)
        spark = configure(builder).getOrCreate()
    require_jar()
    return spark


def _for_this_machine(given: dict[str, str]) -> dict[str, str]:
    """The settings of the command ``qacluster`` for a local master, where none is given."""
    if not given.get(MASTER, "local").startswith("local"):
        return {}
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") if os.name == "posix" else 0
    address = os.environ.get("SPARK_LOCAL_IP", "127.0.0.1")
    logging = (home() / "conf" / "log4j2.properties").as_uri()
    usual = {
        "spark.app.name": "qacluster",
        "spark.driver.memory": f"{min(16, max(2, memory >> 32))}g",
        "spark.driver.host": address,
        "spark.driver.bindAddress": address,
        "spark.sql.files.maxPartitionBytes": "32m",
        "spark.sql.shuffle.partitions": "16",
        "spark.task.maxDirectResultSize": "64m",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        DRIVER_OPTIONS: f"-Dlog4j2.configurationFile={logging}",
    }
    return {key: value for key, value in usual.items() if key not in given}


def jar_uri() -> str:
    return Path(jar_path()).as_uri()


def _with_our_jar(jars: str | None) -> str:
    return ",".join(dict.fromkeys([*filter(None, (jars or "").split(",")), jar_uri()]))


def add_jar_to_running_jvm() -> None:
    from pyspark import SparkContext

    jvm: Any = SparkContext._jvm
    # All of Py4J's threads share this loader, whereas ADD JAR would reach only the calling one.
    jvm.Thread.currentThread().getContextClassLoader().addURL(jvm.java.net.URL(jar_uri()))
    if SparkContext._active_spark_context is not None:
        SparkContext._active_spark_context._jsc.addJar(jar_uri())


def _launch_settings() -> dict[str, str]:
    """What spark-submit would give a JVM that PySpark starts. A builder's options replace it."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--conf", "-c", action="append", default=[])
    parser.add_argument("--jars", dest=JARS)
    parser.add_argument("--packages", dest=PACKAGES)
    parser.add_argument("--master", dest=MASTER)
    parser.add_argument("--properties-file")
    given, _ = parser.parse_known_args(shlex.split(os.environ.get("PYSPARK_SUBMIT_ARGS", "")))
    settings = _properties(Path(given.properties_file or _defaults_file()))
    settings.update(setting.partition("=")[::2] for setting in given.conf)
    named = {key: vars(given)[key] for key in (JARS, PACKAGES, MASTER) if vars(given)[key]}
    return {**settings, **named}


def _defaults_file() -> Path:
    from pyspark.find_spark_home import _find_spark_home

    folder = os.environ.get("SPARK_CONF_DIR") or Path(_find_spark_home(), "conf")
    return Path(folder, "spark-defaults.conf")


def _properties(file: Path) -> dict[str, str]:
    if not file.is_file():
        return {}
    text = re.sub(r"(?m)^[ \t]*[#!].*", "", file.read_text(encoding="utf-8", errors="replace"))
    lines = re.findall(r"(?m)^[ \t]*([^\s=:]+)[ \t]*[=:]?(.*)", re.sub(r"\\\n[ \t]*", "", text))
    return {key: re.sub(r"\\(.)", r"\1", value).strip() for key, value in lines}
