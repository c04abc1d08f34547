"""The whole job from Python, on each kind of data."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import qacluster
from qacluster.ml import QaKMeans, QaKMeansModel, QaLabelEvaluator, QaReport, QaTokenizer
from samples import LABELS, POINTS, ROWS, TEXTS, is_planted, run


@pytest.fixture(scope="module")
def customers():
    return pd.DataFrame(
        {
            "spend": np.where(np.arange(ROWS) == 5, np.nan, POINTS[:, 0]),
            "visits": pd.array(POINTS[:, 1].round(), dtype="Int64"),
            "plan": pd.Categorical(np.array(["basic", "plus", "pro"])[LABELS]),
            "since": pd.date_range("2020-01-01", periods=ROWS),
        },
        index=pd.Index([f"c{ROWS - row}" for row in range(ROWS)], name="customer"),
    )


@pytest.fixture(scope="module")
def segments(spark, customers):
    return qacluster.fit(customers, model="gmm", k=3, categories=["plan"], missing="impute")


def test_pandas_gives_the_labels_of_its_file(customers, segments, tmp_path):
    customers.to_csv(tmp_path / "in.csv")

    of_file = qacluster.fit(
        tmp_path / "in.csv",
        tmp_path / "out",
        model="gmm",
        k=3,
        categories="plan",
        missing="impute",
        id_column="customer",
    )

    assert is_planted(segments.labels)
    assert segments.labels.tolist() == of_file.labels.tolist()
    assert [row.id for row in segments.assignments.collect()] == list(customers.index)
    assert segments.summary["energy"] == of_file.summary["energy"]
    assert "srcdoc" in segments._repr_html_()
    assert segments.descriptions[0] in repr(segments)


@pytest.mark.parametrize(
    ("data", "model", "row"),
    [
        (POINTS.astype(np.float16), "kmeans", {"features": POINTS[1]}),
        (pd.DataFrame(POINTS), "kmeans", {0: POINTS[1, 0], 1: POINTS[1, 1]}),
        (pd.DataFrame({"e": list(POINTS.astype(np.float32))}), "gmm", {"e": list(POINTS[1])}),
        (TEXTS, "dmm", {"text": TEXTS[1]}),
    ],
    ids=["array", "numbered columns", "column of arrays", "texts"],
)
def test_each_kind_of_data_is_fitted_and_labelled(spark, data, model, row):
    result = qacluster.fit(data, model=model, k=3)

    assert is_planted(result.labels)
    assert result.predict(data[:9]).labels.tolist() == result.labels[:9].tolist()
    assert result.predict(row)["cluster"] == result.labels[1]


def test_a_rerun_on_a_spark_frame_is_already_done_and_a_dry_run_prints(points, tmp_path, capsys):
    first, second = (qacluster.fit(points, tmp_path, model="kmeans", k=3) for _ in range(2))

    assert first.summary["finished"] == second.summary["finished"]
    assert qacluster.fit(points, model="kmeans", k=3, dry_run=True) is None
    assert "Plan for k = 3" in capsys.readouterr().out

    qacluster.fit(points, tmp_path, model="kmeans", k=2, overwrite=True)

    assert first.predict(points).summary["k"] == 3
    with pytest.raises(ValueError, match="holds another result"):
        first.assignments.count()


def test_threads_score_rows_as_predict_does(customers, segments):
    expected = segments.predict(customers).assignments.toPandas()

    with ThreadPoolExecutor(4) as threads:
        answers = list(threads.map(segments.predict, (row for _, row in customers.iterrows())))

    assert [answer["cluster"] for answer in answers] == expected["cluster"].tolist()
    assert np.array([answer["probabilities"] for answer in answers]) == pytest.approx(
        expected.filter(like="probability").to_numpy(), abs=1e-6
    )


def test_a_pickle_scores_rows_in_a_process_without_spark_and_in_its_forks(segments, tmp_path):
    (tmp_path / "result").write_bytes(pickle.dumps(segments))
    program = """
import os, pickle, sys
result = pickle.load(open("result", "rb"))
row = {"spend": None, "visits": 40, "plan": "pro"}
print(result.predict(row)["cluster"], flush=True)
child = os.fork()
if child:
    os.waitpid(child, 0)
print(result.predict(row)["cluster"], "pyspark" in sys.modules, flush=True)
"""

    printed = run(sys.executable, "-c", program, cwd=tmp_path)

    cluster = segments.labels[2]
    assert printed.splitlines() == [f"{cluster}", f"{cluster} False", f"{cluster} False"]


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: qacluster.fit(3), TypeError, "Give a path, a Spark or pandas"),
        (lambda: qacluster.fit(POINTS, modle="gmm"), ValueError, "Did you mean model?"),
        (lambda: qacluster.fit(POINTS, model="gmm", k="many"), ValueError, "k many is not valid"),
        (lambda: qacluster.fit(POINTS * np.nan, model="gmm", k=2), ValueError, "is missing"),
        (lambda: qacluster.fit(POINTS * np.nan, missing="refuse"), ValueError, "missing='drop'"),
        (lambda: qacluster.fit(POINTS[None], model="gmm", k=2), ValueError, "has the shape"),
        (lambda: qacluster.fit(POINTS[:0], model="gmm", k=2), ValueError, "empty"),
        (lambda: qacluster.fit("none.csv", model="gmm", k=2), ValueError, "none.csv"),
        (lambda: qacluster.open("none"), ValueError, "no result at none"),
        (lambda: QaKMeans().fit(pd.DataFrame(POINTS)), TypeError, "call qacluster.fit"),
        (lambda: QaTokenizer().transform(TEXTS), TypeError, "is a list. Give a Spark DataFrame"),
        (lambda: QaLabelEvaluator().evaluate(POINTS), TypeError, "numpy.ndarray"),
        (lambda: QaReport(QaKMeans()), TypeError, "Give a QaModel"),
        (lambda: QaTokenizer.words(3), TypeError, "wrong type"),
        (lambda: QaKMeansModel.load("none"), Exception, "does not exist"),
    ],
)
def test_a_wrong_argument_gets_a_plain_message(spark, call, kind, message):
    with pytest.raises(kind) as raised:
        call()

    assert message in str(raised.value)
    assert "\n" not in str(raised.value)
    assert "py4j" not in type(raised.value).__module__
