import numpy as np
import pytest
from pyspark.errors import IllegalArgumentException
from pyspark.ml.linalg import Vectors
from pyspark.sql import DataFrame

import samples
from qacluster.ml import (
    QaGaussianMixture,
    QaKMeans,
    QaKSelector,
    QaLda,
    QaMultinomialMixture,
    QaSpectralClustering,
)
from samples import COUNTS, POINTS, ROWS, SUBJECTS, WORDS, column, is_planted

ESTIMATORS = [QaKMeans, QaGaussianMixture, QaSpectralClustering, QaLda, QaMultinomialMixture]


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_labels_and_settings_are_those_of_java(spark, estimator):
    # Noise, so that the labels depend on every setting of the search.
    noise = samples.vectors(spark, np.random.default_rng(3).poisson(3.0, size=(ROWS, 8)))
    java = getattr(spark._jvm.qacluster.ml, estimator.__name__)().setK(7).setSeed(2**40 + 1)
    expected = java.fit(noise._jdf)

    model = estimator(k=7, seed=2**40 + 1).fit(noise)

    assert column(model.transform(noise)) == column(
        DataFrame(expected.transform(noise._jdf), spark)
    )
    assert model.summary.energy == expected.summary().energy()
    assert model.summary.settings.keys() == set(expected.summary().settings())
    assert model.summary.plan.effort == "normal"
    assert model.summary.kernel == "vector"


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_an_estimator_and_its_model_come_back_as_saved(points, counts, tmp_path, estimator):
    rows = counts if estimator in (QaLda, QaMultinomialMixture) else points
    estimator(k=3, predictionCol="cluster", effort="quick").save(str(tmp_path / "estimator"))
    loaded = estimator.load(str(tmp_path / "estimator"))
    assert {param.name for param in loaded.params if loaded.isSet(param)} == {
        "k",
        "predictionCol",
        "effort",
    }
    model = loaded.fit(rows)
    model.setPredictionCol("group").save(str(tmp_path / "model"))

    again = type(model).load(str(tmp_path / "model"))

    assert is_planted(column(again.transform(rows), "group"))
    assert again.provenance() == model.provenance()
    assert (again.uid, again.getK(), again.hasSummary) == (model.uid, 3, False)
    with pytest.raises(RuntimeError, match="loaded"):
        _ = again.summary


def test_the_results_of_k_means_agree_with_numpy(points):
    model = QaKMeans(k=3, distanceCol="distance").fit(points)
    summary = model.summary
    labels = np.array(column(summary.predictions))
    means = np.array([POINTS[labels == cluster].mean(axis=0) for cluster in range(3)])
    distances = np.linalg.norm(POINTS - means[labels], axis=1)

    assert model.clusterCenters() == pytest.approx(means, abs=1e-5)
    assert column(model.transform(points), "distance") == pytest.approx(distances, abs=1e-4)
    assert model.distance(POINTS[0], labels[0]) == pytest.approx(distances[0], abs=1e-4)
    assert summary.energy == pytest.approx((distances**2).sum(), rel=1e-5)
    assert summary.clusterSizes.tolist() == [40, 40, 40]
    assert (summary.items, summary.unassigned) == (ROWS, 0)
    assert summary.trace[-1].sweep == summary.numIter
    assert summary.trace[-1].gamma == np.inf
    assert min(summary.replicaEnergies) == pytest.approx(summary.energy)
    assert summary.trainingData.count() == ROWS
    for row in (POINTS[1], POINTS[1].tolist(), Vectors.sparse(2, {0: POINTS[1][0]})):
        assert model.predict(row) == labels[1]


def test_the_results_of_a_mixture_agree_with_its_table(points):
    model = QaGaussianMixture(k=3, varianceFloor=0.01).fit(points)
    first = model.transform(points).orderBy("id").first()

    assert model.weights == pytest.approx([1 / 3] * 3)
    assert model.clusterCenters().tolist() == [list(r.mean) for r in model.gaussiansDF.collect()]
    assert model.predictProbability(POINTS[0]) == pytest.approx(first.probability.toArray())
    assert model.memberships(POINTS[0]).argmax() == first.prediction
    assert model.levelProbabilities() == []


def test_topics_have_a_column_each(counts):
    model = QaLda(k=3, vocabulary=WORDS, docConcentration=np.array([0.1, 0.2, 0.3])).fit(counts)
    topics = model.topicsMatrix()

    assert topics.shape == (model.vocabSize(), 3) == (len(WORDS), 3)
    assert topics.sum(axis=0) == pytest.approx(1)
    assert model.topTerms(1)[:, 0].tolist() == topics.argmax(axis=0).tolist()
    assert sorted(map(sorted, model.topWords(6))) == sorted(map(sorted, SUBJECTS))
    assert [row.terms for row in model.describeTopics(6).collect()] == model.topWords(6)
    assert model.vocabulary == WORDS
    assert sorted(model.estimatedDocConcentration()) == [0.1, 0.2, 0.3]
    assert model.topicDistribution(COUNTS[0]).argmax() == model.predict(COUNTS[0])
    assert model.logPerplexity(counts) == pytest.approx(-model.logLikelihood(counts) / COUNTS.sum())
    assert sum(row["count"] for row in model.tokenTopics("id").collect()) == COUNTS.sum()


def test_one_concentration_replaces_several(counts):
    lda = QaLda(k=3, docConcentration=[0.1, 0.2, 0.3]).setDocConcentration(0.5)
    assert lda.fit(counts).estimatedDocConcentration().tolist() == [0.5] * 3


def test_a_model_has_the_k_that_was_found(points):
    model = QaKMeans(k=9, autoK=True, maxK=10).fit(points)

    assert model.getK() == model.getOrDefault("k") == len(model.clusterCenters()) == 3
    assert min(model.summary.kScores, key=model.summary.kScores.get) == 3


def test_the_selector_keeps_the_best_k(points):
    estimator = QaKMeans(effort="quick")
    selector = QaKSelector(estimator, ks=range(2, 5))

    selection = selector.select(points)
    renamed = selector.fit(points, {estimator.predictionCol: "cluster", selector.ks: [2]})

    assert selection.ks.tolist() == [2, 3, 4]
    assert selection.bestModel.getK() == 3
    assert selection.scores[1] == (min if selection.lowerIsBetter else max)(selection.scores)
    assert (renamed.getK(), renamed.getPredictionCol()) == (2, "cluster")


def test_an_edge_list_is_cut(spark):
    edges = samples.table(spark, src=[0, 1, 2, 3, 4, 5, 2], dst=[1, 2, 0, 4, 5, 3, 3])

    labels = column(QaSpectralClustering(k=2, srcCol="src").assignClusters(edges), "cluster")

    assert labels in ([0, 0, 0, 1, 1, 1], [1, 1, 1, 0, 0, 0])


def test_a_parameter_counts_only_while_it_is_set(points):
    estimator = QaKMeans(k=np.int64(3), maxIter=30, timeLimit=float("inf"))
    assert estimator.plan(points).effort == "thorough"
    assert estimator.plan(points).sweeps == 30

    estimator.clear(estimator.maxIter)

    assert estimator.copy().setParams(seed=5).plan(points).effort == "normal"
    assert estimator.getSeed() == 1


def test_bad_values_are_named(points):
    with pytest.raises(TypeError, match='"k"'):
        QaKMeans(k="ten")
    with pytest.raises(TypeError, match="tol"):
        QaKMeans(tol=0.1)
    with pytest.raises(IllegalArgumentException, match="effort"):
        QaKMeans(effort="hard").fit(points)
    with pytest.raises(IllegalArgumentException, match="pixels"):
        QaKMeans(featuresCol="pixels").fit(points)


def test_a_subclass_fits(points):
    class ThreeMeans(QaKMeans):
        def __init__(self):
            super().__init__(k=3)

    assert is_planted(column(ThreeMeans().fit(points).transform(points)))
