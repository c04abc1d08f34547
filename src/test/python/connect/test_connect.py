import sys

import numpy as np
import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.clustering import KMeans, KMeansModel
from pyspark.ml.tuning import ParamGridBuilder, TrainValidationSplit
from pyspark.sql.functions import col, concat, lit

import samples
from qacluster import QaWarning
from qacluster.ml import (
    QaBoilerplateDetector,
    QaCategoryEncoder,
    QaGaussianMixture,
    QaKMeans,
    QaKSelector,
    QaLabelEvaluator,
    QaLda,
    QaMultinomialMixture,
    QaPhraseDetector,
    QaPointPreprocessor,
    QaReport,
    QaSpectralClustering,
    QaTokenizer,
    QaVocabulary,
)
from samples import POINTS, RESOURCES, ROWS, WORDS, column, is_planted


@pytest.mark.parametrize(
    "estimator", [QaKMeans, QaGaussianMixture, QaSpectralClustering, QaLda, QaMultinomialMixture]
)
def test_fit_transform_save_and_load(points, counts, estimator):
    path = f"/store/{estimator.__name__}"
    unfitted, rows = estimator(k=3, seed=2**40, effort="quick"), points
    if unfitted.hasParam("vocabulary"):
        unfitted, rows = unfitted.setVocabulary(WORDS), counts
    unfitted.save(f"{path}-estimator")
    model = estimator.load(f"{path}-estimator").fit(rows)
    model.setPredictionCol("cluster").save(path)

    loaded = type(model).load(path)

    assert is_planted(column(model.transform(rows), "cluster"))
    assert column(loaded.transform(rows), "cluster") == column(model.transform(rows), "cluster")
    assert (loaded.getK(), loaded.getSeed()) == (3, 2**40)


def test_a_pipeline_of_text(texts):
    stages = [
        QaTokenizer(),
        QaBoilerplateDetector(),
        QaPhraseDetector(inputCol="ownWords", extraStopWords=[]),
        QaVocabulary(inputCol="terms", stopWords="none", minDF=2),
        QaLda(k=3, docConcentration=[0.1, 0.1, 0.2]),
    ]
    Pipeline(stages=stages).fit(texts).save("/store/text")

    assert is_planted(column(PipelineModel.load("/store/text").transform(texts)))


def test_a_pipeline_of_a_table(spark):
    rows = samples.vectors(spark, np.exp(POINTS / 10))
    rows = rows.withColumn("plan", concat(lit("plan "), col("label")))
    prepare = QaPointPreprocessor(inputNames=["x", "y"], logColumns=["x", "y"], pca=2)
    encode = QaCategoryEncoder(inputCols=["plan"], featuresCol=prepare.getOutputCol(), oneHot=False)
    fitted = Pipeline(stages=[prepare, encode, QaGaussianMixture(k=3, featuresCol="encoded")]).fit(
        rows
    )
    fitted.save("/store/table")

    assert is_planted(column(fitted.transform(rows)))
    assert is_planted(column(PipelineModel.load("/store/table").transform(rows)))


@pytest.mark.parametrize(
    "step", [{}, {"logColumns": "x"}, {"logColumns": "x", "standardize": True}]
)
def test_the_preprocessor_names_its_last_column(spark, step):
    rows = samples.vectors(spark, np.exp(POINTS / 10))
    prepare = QaPointPreprocessor(inputNames=["x", "y"], **step)

    assert prepare.fit(rows).transform(rows).columns[-1] == prepare.getOutputCol()


def test_the_model_of_a_released_result_opens(spark):
    model = PipelineModel.load((RESOURCES / "qacluster/cli/format-1/result/model").as_uri())

    assert model.stages[-1].getK() > 1


def test_a_tuner_runs(points):
    estimator = QaKMeans(effort="quick")
    grid = ParamGridBuilder().addGrid(estimator.k, [2, 3]).build()
    tuner = TrainValidationSplit(
        estimator=estimator, estimatorParamMaps=grid, evaluator=QaLabelEvaluator(), seed=1
    )

    assert tuner.fit(points).bestModel.getK() == 3


def test_warnings_and_the_found_k_reach_the_client(spark):
    blob = samples.vectors(spark, np.random.default_rng(1).normal(size=(ROWS, 2)))

    with pytest.warns(QaWarning, match="shows no clusters"):
        model = QaKMeans(k=4, autoK=True, maxK=5).fit(blob)

    assert model.getK() == 1


def test_the_rest_says_that_it_is_not_available(points):
    model = QaKMeans(k=3).fit(points)

    assert not model.hasSummary
    for action in (
        model.clusterCenters,
        lambda: model.summary,
        lambda: model.predict([0, 0]),
        lambda: QaKMeans().plan(points),
        lambda: QaKSelector(QaKMeans()),
        lambda: QaLabelEvaluator().getMetrics(points),
        lambda: QaReport(model),
    ):
        with pytest.raises(NotImplementedError, match="not available on Spark Connect"):
            action()


def test_a_program_ends_though_it_holds_a_model(spark):
    program = (
        "from pyspark.sql import SparkSession; from qacluster.ml import QaKMeans;"
        "rows = SparkSession.builder.getOrCreate().sql('SELECT array(1D * id) AS x FROM range(9)');"
        "model = QaKMeans(featuresCol='x').fit(rows); print(model)"
    )
    server = f"sc://{spark.client._builder.endpoint}"

    assert "k=2" in samples.run(sys.executable, "-c", program, SPARK_REMOTE=server)


def test_mllib_is_unharmed(points):
    KMeans(k=3, seed=1).fit(points).save("/store/mllib")

    assert is_planted(column(KMeansModel.load("/store/mllib").transform(points)))
