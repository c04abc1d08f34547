import json
import re
import sys

import numpy as np
import pytest
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.tuning import CrossValidator, CrossValidatorModel, ParamGridBuilder
from pyspark.ml.util import DefaultParamsReader
from pyspark.sql import DataFrame
from pyspark.sql.functions import col, concat, lit

import samples
from qacluster.ml import (
    QaBoilerplateDetector,
    QaCategoryEncoder,
    QaGaussianMixture,
    QaKMeans,
    QaLabelEvaluator,
    QaLda,
    QaPhraseDetector,
    QaPipelineScorer,
    QaPointPreprocessor,
    QaReport,
    QaTokenizer,
    QaVocabulary,
)
from samples import POINTS, RESOURCES, ROOT, column, is_planted, run

STORED = sorted(
    [
        *(path for path in RESOURCES.glob("*-v[0-9]*/*") if (path / "metadata").is_dir()),
        *RESOURCES.glob("qacluster/cli/format-*/result/model"),
    ]
)


def test_a_pipeline_of_text_comes_back_as_saved(texts, tmp_path):
    stages = [
        QaTokenizer(),
        QaBoilerplateDetector(),
        QaPhraseDetector(inputCol="ownWords"),
        QaVocabulary(inputCol="terms", stopWords="none", extraStopWords="apple"),
        QaLda(k=3),
    ]
    Pipeline(stages=stages).save(str(tmp_path / "pipeline"))
    Pipeline.load(str(tmp_path / "pipeline")).fit(texts).save(str(tmp_path / "model"))

    model = PipelineModel.load(str(tmp_path / "model"))

    assert is_planted(column(model.transform(texts)))
    assert "pear" in model.stages[3].vocabulary
    assert "apple" not in model.stages[3].vocabulary


def test_a_pipeline_of_a_table_comes_back_as_saved(points, tmp_path):
    rows = points.withColumn("plan", concat(lit("plan "), col("label")))
    prepare = QaPointPreprocessor(standardize=True, pca=2)
    encode = QaCategoryEncoder(inputCols=["plan"], featuresCol=prepare.getOutputCol(), oneHot=False)
    mixture = QaGaussianMixture(k=3, featuresCol="encoded")
    Pipeline(stages=[prepare, encode, mixture]).fit(rows).save(str(tmp_path / "model"))

    model = PipelineModel.load(str(tmp_path / "model"))
    model.stages[1].setInputCols("tariff")

    assert is_planted(column(model.transform(rows.withColumnRenamed("plan", "tariff"))))
    assert sorted(model.stages[1].levels()[0]) == ["plan 0", "plan 1", "plan 2"]
    assert model.stages[2].levelProbabilities()[0].max(axis=1) == pytest.approx(1, abs=0.1)


def test_logarithms_go_both_ways(spark):
    rows = samples.vectors(spark, np.exp(POINTS / 10))
    prepare = QaPointPreprocessor(inputNames=["x", "y"], logColumns="y")

    columns, logarithms = prepare.fit(rows).stages

    assert columns.getNames() == ["x", "y"]
    assert logarithms.project([3.0, 5.0]) == pytest.approx([3, np.log(5)])
    assert logarithms.restore([3.0, np.log(5)]) == pytest.approx([3, 5])


def test_cross_validation_finds_the_planted_k(points, tmp_path):
    estimator = QaKMeans(effort="quick")
    CrossValidator(
        estimator=Pipeline(stages=[estimator]),
        estimatorParamMaps=ParamGridBuilder().addGrid(estimator.k, [2, 3, 6]).build(),
        evaluator=QaLabelEvaluator(metricName="ari"),
        numFolds=2,
        parallelism=2,
        seed=1,
    ).save(str(tmp_path / "validator"))
    CrossValidator.load(str(tmp_path / "validator")).fit(points).save(str(tmp_path / "model"))

    model = CrossValidatorModel.load(str(tmp_path / "model"))

    assert model.bestModel.stages[0].getK() == 3
    assert model.avgMetrics[1] == pytest.approx(1)
    assert is_planted(column(model.transform(points)))


def test_a_warm_start_keeps_the_numbers(texts):
    stages = [QaTokenizer(), QaVocabulary(stopWords="none")]
    yesterday = Pipeline(stages=[*stages, QaLda(k=3, seed=1)]).fit(texts)
    started = QaPipelineScorer(yesterday, initialCol="start").transform(texts)

    today = Pipeline(stages=[*stages, QaLda(k=3, seed=2, initialCol="start")]).fit(started)

    assert column(today.transform(texts)) == column(yesterday.transform(texts))
    drift = QaReport(today.stages[-1]).setWarmStart(yesterday, today).drift()
    assert [(entry.cluster, entry.formerly) for entry in drift] == [(0, 0), (1, 1), (2, 2)]
    assert max(entry.drift for entry in drift) < 0.1


def java_parameters(spark, stage):
    """With the defaults that it was saved with, which may not be today's."""
    if hasattr(stage, "stages") and stage.getClass().getSimpleName() == "PipelineModel":
        return [java_parameters(spark, inner) for inner in stage.stages()]
    name = stage.getClass().getName()
    ours = name.startswith("qacluster.")
    return name, ours and json.loads(spark._jvm.qacluster.python.JsonParams.of(stage))


@pytest.mark.parametrize("path", STORED, ids=lambda path: str(path.relative_to(RESOURCES)))
def test_whatever_a_release_stored_opens_as_in_java(spark, path):
    name = json.loads(next((path / "metadata").glob("part-*")).read_text("utf-8"))["class"]
    expected = getattr(spark._jvm, name).load(str(path))

    loaded = DefaultParamsReader.loadParamsInstance(str(path), spark.sparkContext)

    assert java_parameters(spark, loaded._to_java()) == java_parameters(spark, expected)


def test_the_command_and_the_library_give_the_same_labels(spark, tmp_path):
    digits = ROOT / "datasets/digits.csv"
    fit = ["fit", "--model", "kmeans", "--k", "10", "--input", digits, "--output", "result"]
    run(sys.executable, "-m", "qacluster", *fit, cwd=tmp_path)
    options = {"header": True, "inferSchema": True}
    written = column(spark.read.csv(str(tmp_path / "result/assignments"), **options), "cluster")
    table = spark.read.csv(str(digits), **options).drop("label")
    rows = VectorAssembler(inputCols=table.columns, outputCol="features").transform(table)

    fitted = QaKMeans(k=10).fit(rows)
    loaded = PipelineModel.load(str(tmp_path / "result/model"))

    assert [row.prediction for row in fitted.summary.predictions.collect()] == written
    scored = QaPipelineScorer(loaded).transform(rows)
    assert isinstance(scored, DataFrame)
    assert [row.prediction for row in scored.collect()] == [
        row.prediction for row in fitted.transform(rows).collect()
    ]


def test_the_readme_example_runs(spark, capsys):
    example = re.search(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))[1]

    exec(example.replace('"datasets/', f'"{ROOT}/datasets/'), {})

    sizes = re.findall(r"(?m)^\| +\d\| +(\d+)\|$", capsys.readouterr().out)
    assert (len(sizes), sum(map(int, sizes))) == (10, 1797)
