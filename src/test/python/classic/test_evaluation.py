from html import unescape
from html.parser import HTMLParser

import numpy as np
import pytest

import samples
from qacluster.ml import (
    QaClusterTree,
    QaCoherence,
    QaKMeans,
    QaKSelector,
    QaLabelEvaluator,
    QaMultinomialMixture,
    QaReport,
)
from samples import CENTRES, ROWS, SUBJECTS, WORDS


def test_scores_have_their_closed_forms(spark):
    rows = samples.table(spark, truth=["a", "a", "b", "b"], prediction=[0, 0, 1, 2])
    evaluator = QaLabelEvaluator(labelCol="truth")

    metrics = evaluator.getMetrics(rows)

    assert (metrics.nmi, metrics.ari, metrics.purity) == pytest.approx((0.8, 4 / 7, 1))
    assert (metrics.labelled, metrics.labels) == (4, 2)
    assert evaluator.evaluate(rows, {evaluator.metricName: "ari"}) == metrics.ari
    assert evaluator.getMetrics(rows.limit(0)) is None


def test_coherence_takes_lists_of_any_length(spark):
    documents = samples.vectors(spark, np.array([[1, 1, 0, 0], [0, 0, 1, 1]]))

    scores = QaCoherence.npmi(documents, "features", [[2, 3], [1, 2], [3], [0, 1, 2]])

    assert scores == pytest.approx([1, -1, 0, -1 / 3])


def test_the_tree_joins_the_nearest_clusters_first(points):
    model = QaKMeans(k=3).fit(points)
    near = sorted(model.predict(centre) for centre in CENTRES[:2])

    tree = QaClusterTree.of(model)

    assert tree.linkage().shape == (2, 4)
    assert sorted(tree.linkage()[0, :2]) == near
    assert np.flatnonzero(tree.families(2) == 0).tolist() == near


def test_a_notebook_gets_the_page_in_a_frame(points):
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    selection = QaKSelector(QaKMeans(), ks=[2, 3]).select(points)
    report = QaReport(selection.bestModel, title='"><b>Shops & stores', featureNames=["x", "y"])

    parser.feed(report.setKComparison(selection).setWarnings(["Mind the gap"])._repr_html_())

    [(tag, attributes)] = tags
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    assert attributes["srcdoc"].replace('<base href="about:srcdoc">', "") == report.html()
    assert "<b>Shops" not in report.html()
    assert '"><b>Shops & stores' in unescape(report.html())
    assert "Mind the gap" in report.html()


def test_the_report_gives_its_figures(counts):
    model = QaMultinomialMixture(k=3, vocabulary=WORDS).fit(counts)

    report = QaReport.of(model, model.summary.predictions).setGroupCol("label")

    assert report.metrics().nmi == pytest.approx(1)
    assert sorted(map(sorted, report.topWords())) == sorted(map(sorted, SUBJECTS))
    assert report.coherence() == pytest.approx(
        QaCoherence.npmi(counts, "features", model.topTerms(6))
    )
    assert sum(row.rows for row in report.groups().collect()) == ROWS
    assert len(report.descriptions()) == 3
    assert report.tree() is None
