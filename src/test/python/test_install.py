"""Installs the last commit as the manual says, and runs its command outside the checkout."""

import json
import os
import shutil
import sys
from pathlib import Path

import pyspark
import pytest

import qacluster
from samples import ROOT, run

SPARK = Path(pyspark.__file__).parent
FIT = ["fit", "--model", "kmeans", "--k", "2", "--input", "größen.csv", "--output", "my result"]


@pytest.fixture(scope="module")
def command(tmp_path_factory):
    environment = tmp_path_factory.mktemp("install") / "my environment"
    run(sys.executable, "-m", "venv", environment)
    source = f"git+{ROOT.as_uri()}#subdirectory=src/main/python"
    run(environment / "bin/python", "-m", "pip", "install", source)
    return environment / "bin/qacluster"


@pytest.fixture
def path(tmp_path):
    """A PATH with all programs but Maven and Spark's."""
    folder = tmp_path / "programs"
    folder.mkdir()
    for program in (entry for name in os.get_exec_path() for entry in Path(name).glob("*")):
        if program.name not in ("mvn", "spark-submit") and not os.path.lexists(
            folder / program.name
        ):
            (folder / program.name).symlink_to(program)
    assert shutil.which("java", path=folder)
    return folder


def test_it_fits_predicts_and_describes_without_maven(command, path, tmp_path):
    (tmp_path / "größen.csv").write_text("id,x\na,1\nb,2\nc,101\nd,102\n", encoding="utf-8")
    on_pyspark = {"cwd": tmp_path, "PATH": path, "PYTHONPATH": SPARK.parent, "LC_ALL": "C"}
    on_spark_home = {"cwd": tmp_path, "PATH": path, "SPARK_HOME": SPARK}

    fitted = run(command, *FIT, **on_pyspark)
    predict = ["predict", "--model-dir", "my result", "--input", "größen.csv", "--output", "new"]
    run(command, "--master", "local[1]", *predict, **on_spark_home)
    described = run(command, "describe", "my result", **on_spark_home)

    summary = json.loads((tmp_path / "my result/summary.json").read_text(encoding="utf-8"))
    assert (summary["energy"], summary["kernel"]) == (1, "vector")
    assert (tmp_path / "new/_SUCCESS").exists()
    assert "2 clusters" in described
    assert not [word for word in ("INFO", "WARN") if word in fitted + described]


def test_mistakes_get_one_line(command, path, tmp_path):
    no_spark = run(command, *FIT, cwd=tmp_path, status=2, PATH=path)
    no_command = run(command, "--master", "yarn", status=2, SPARK_HOME=SPARK)
    no_input = run(command, *FIT, cwd=tmp_path, status=2, SPARK_HOME=SPARK)

    assert no_spark.count("\n") == no_command.count("\n") == no_input.count("\n") == 1
    assert "pip install pyspark" in no_spark
    assert "Usage: qacluster [" in no_command
    assert "größen.csv" in no_input
    assert run(command, "--version", PATH=path) == f"qacluster {qacluster.__version__}\n"
