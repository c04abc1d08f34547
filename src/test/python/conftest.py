import os
import sys

import pytest

import samples

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable
# The tests are short, and the optimizing compiler would take more time than it saves.
for name in ("SPARK_SUBMIT_OPTS", "SPARK_LAUNCHER_OPTS"):
    os.environ[name] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
for name in ("SPARK_HOME", "SPARK_CONF_DIR", "SPARK_REMOTE", "PYSPARK_SUBMIT_ARGS"):
    os.environ.pop(name, None)


@pytest.fixture
def points(spark):
    return samples.points(spark)


@pytest.fixture
def texts(spark):
    return samples.texts(spark)


@pytest.fixture
def counts(spark):
    return samples.counts(spark)
