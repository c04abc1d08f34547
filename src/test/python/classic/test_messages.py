import logging
import os
import signal
import threading
import time

import numpy as np
import pytest
from py4j.protocol import Py4JError
from pyspark.ml import Pipeline

import qacluster
import samples
from qacluster import QaWarning
from qacluster.ml import QaKMeans, QaPointPreprocessor
from samples import ROWS


@pytest.fixture
def progress():
    yield qacluster.show_progress
    qacluster.show_progress()


def test_a_warning_points_at_the_users_line(spark):
    blob = samples.vectors(spark, np.random.default_rng(1).normal(size=(ROWS, 2)))

    with pytest.warns(QaWarning, match="shows no clusters") as caught:
        Pipeline(stages=[QaKMeans(autoK=True, maxK=5)]).fit(blob)

    assert [warning.filename for warning in caught if warning.category is QaWarning] == [__file__]


def test_notices_are_logged(points, caplog):
    with caplog.at_level(logging.INFO, logger="qacluster"):
        QaPointPreprocessor(pca=1).fit(points)

    assert "variance" in caplog.text


def test_a_long_fit_shows_its_progress(points, progress, capsys):
    progress(after=0)

    model = QaKMeans(k=3).fit(points)

    printed = capsys.readouterr()
    assert f"Plan: {model.summary.plan}" in printed.err
    assert "sweep 1/" in printed.err
    assert printed.out == ""


@pytest.mark.parametrize("after", [None, 3600])
def test_another_fit_shows_none(points, progress, capsys, after):
    progress(after=after)

    QaKMeans(k=3).fit(points)

    assert capsys.readouterr().err == ""


def test_an_interrupt_ends_the_search(spark, points, progress, capsys):
    progress(after=0)

    def interrupt_once_it_sweeps():
        while "sweep" not in capsys.readouterr().err:
            time.sleep(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    def is_fitting():
        stacks = spark._jvm.java.util.ArrayList(spark._jvm.Thread.getAllStackTraces().values())
        return "QaEstimator.fit" in spark._jvm.java.util.Arrays.deepToString(stacks.toArray())

    threading.Thread(target=interrupt_once_it_sweeps, daemon=True).start()
    # The latter if PySpark's own handler of the signal finds the connection busy.
    with pytest.raises((KeyboardInterrupt, Py4JError)):
        QaKMeans(k=30, maxIter=10**7, exchangeEvery=1, method="tempering").fit(points)

    deadline = time.monotonic() + 120
    while is_fitting() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not is_fitting()
    assert QaKMeans(k=3).fit(points).getK() == 3
