"""Runs the manual's recipes as they are written."""

import csv
import json
import re
import sys

import pytest

from samples import ROOT, run

pytestmark = pytest.mark.any_pyspark

BIRD = {
    "bill_length_mm": 46.1,
    "bill_depth_mm": 13.2,
    "flipper_length_mm": 211,
    "body_mass_g": 4500,
}


def recipe(heading):
    page = (ROOT / "docs/job.md").read_text(encoding="utf-8")
    return re.search(rf"(?s)### {heading}\n\n```python\n(.*?)```", page)[1]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Has a result of the penguins, and the stream's recipe has run in it."""
    home = tmp_path_factory.mktemp("recipes")
    (home / "arrivals").mkdir()
    (home / "arrivals/1.json").write_text(json.dumps({"id": "new", **BIRD}))
    fit = f"""
import qacluster
qacluster.fit(r"{ROOT}/datasets/penguins.csv", "results/penguins", k=3, categories="none")
"""
    finish = "query.processAllAvailable(); spark.read.parquet('labelled').write.json('seen')"
    run(sys.executable, "-c", fit + recipe("A stream") + finish, cwd=home)
    return home


@pytest.fixture(scope="module")
def gentoos(folder):
    """The cluster of the species that the bird belongs to."""
    with open(ROOT / "datasets/penguins.csv", encoding="utf-8") as birds:
        one = next(row["id"] for row in csv.DictReader(birds) if row["species"] == "Gentoo")
    with open(next(folder.glob("results/penguins/assignments/*.csv")), encoding="utf-8") as rows:
        return next(int(row["cluster"]) for row in csv.DictReader(rows) if row["id"] == one)


def test_a_stream(folder, gentoos):
    (row,) = (json.loads(text) for part in folder.glob("seen/*.json") if (text := part.read_text()))

    assert (row["id"], row["cluster"]) == ("new", gentoos)
    assert row["probabilities"][gentoos] > 0.99


def test_a_web_service(folder, gentoos):
    requests = f"""
import json, sys
answers = [app.test_client().post("/cluster", json=row) for row in ({BIRD}, {{"mass": 1}}, "a.csv")]
print(json.dumps([[answer.status_code, answer.json] for answer in answers]))
assert "pyspark" not in sys.modules
"""

    good, bad, path = json.loads(
        run(sys.executable, "-c", recipe("A web service") + requests, cwd=folder)
    )

    assert (good[0], good[1]["cluster"]) == (200, gentoos)
    assert bad[0] == path[0] == 400
    assert "lacks the column 'bill_length_mm'" in bad[1]["error"]


def test_mlflow(folder, gentoos):
    def offline(program):
        # MLflow reports its use unless it is told not to, so it gets no network.
        isolated = ("unshare", "--map-root-user", "--net", sys.executable, "-c", program)
        return run(*isolated, cwd=folder, MLFLOW_DISABLE_TELEMETRY="true", DO_NOT_TRACK="true")

    offline(recipe("MLflow"))
    printed = offline(f"""
import mlflow.pyfunc, pandas
print("Clusters:", mlflow.pyfunc.load_model("clusters").predict(pandas.DataFrame([{BIRD}] * 2)))
""")

    assert f"Clusters: [{gentoos}, {gentoos}]" in printed
