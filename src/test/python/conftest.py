import os
import sys

import pytest

import samples

os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable
os.environ["SPARK_LAUNCHER_OPTS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
os.environ["SPARK_SUBMIT_OPTS"] = (
    "-XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput"
    f' "-XX:CompilerDirectivesFile={samples.RESOURCES / "jit.json"}"'
)
for name in ("SPARK_HOME", "SPARK_CONF_DIR", "SPARK_REMOTE", "PYSPARK_SUBMIT_ARGS"):
    os.environ.pop(name, None)

# These test the jar, the scripts or the docs, and not how the package meets PySpark.
ANY_PYSPARK = (
    "test_install.py",
    "test_manual.py",
    "test_mirror.py",
    "test_recipes.py",
    "test_released_api.py",
    "test_the_jar_of_another_release_is_refused",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if any(name in item.nodeid for name in ANY_PYSPARK):
            item.add_marker("any_pyspark")


@pytest.fixture
def points(spark):
    return samples.points(spark)


@pytest.fixture
def texts(spark):
    return samples.texts(spark)


@pytest.fixture
def counts(spark):
    return samples.counts(spark)
