"""Stages that prepare points, categories and words, and that apply a pipeline to new data."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pyspark.ml import PipelineModel, Transformer
from pyspark.ml.feature import CountVectorizerModel
from pyspark.ml.util import JavaMLWritable
from pyspark.ml.wrapper import JavaModel
from pyspark.sql import DataFrame
from pyspark.sql.utils import is_remote

from qacluster._messages import relaying
from qacluster.ml import _params
from qacluster.ml._jvm import Features, Floats, array, floats, jvm, to_python, vector
from qacluster.ml._stage import EstimatorStage, ModelStage, toListString

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = [
    "QaBoilerplateDetector",
    "QaBoilerplateModel",
    "QaCategoryEncoder",
    "QaCategoryModel",
    "QaGapModel",
    "QaLogarithmModel",
    "QaPhraseDetector",
    "QaPhraseModel",
    "QaPipelineScorer",
    "QaPointPreprocessor",
    "QaProjectionModel",
    "QaStopWordModel",
    "QaStrayModel",
    "QaVocabulary",
]


class QaVocabulary(_params.QaVocabulary, EstimatorStage[CountVectorizerModel]):
    """Chooses the words to count, in place of ``StopWordsRemover`` and ``CountVectorizer``.

    It takes lists of words, as from :class:`QaTokenizer`, and recognizes their language.
    """

    @staticmethod
    def languages() -> list[str]:
        """The languages that have a list of stop words."""
        package = jvm("QaVocabulary.languages").qacluster.ml.feature
        return list(to_python(package.QaVocabulary.languages()))

    def _listen(self, estimator: Any, events: Any) -> None:
        estimator.setNoticeListener(events.noticeListener())

    def _create_model(self, java_model: Any) -> CountVectorizerModel:
        model = CountVectorizerModel(java_model)
        if not is_remote():
            model._transfer_params_from_java()
        return model


class QaPhraseModel(ModelStage, _params.QaPhraseModel):
    """Joins the words of the phrases that :class:`QaPhraseDetector` found."""


class QaPhraseDetector(_params.QaPhraseDetector, EstimatorStage[QaPhraseModel]):
    """Finds words that belong together, such as "prime minister".

    It goes between :class:`QaTokenizer` and :class:`QaVocabulary`, and writes the column ``terms``.
    """

    def _create_model(self, java_model: Any) -> QaPhraseModel:
        return QaPhraseModel(java_model)


class QaBoilerplateModel(ModelStage, _params.QaBoilerplateModel):
    """Takes out the passages that :class:`QaBoilerplateDetector` found."""


class QaBoilerplateDetector(_params.QaBoilerplateDetector, EstimatorStage[QaBoilerplateModel]):
    """Finds passages that many documents repeat word for word, such as the footers of emails.

    It takes lists of words, and writes the column ``ownWords``.
    """

    def _create_model(self, java_model: Any) -> QaBoilerplateModel:
        return QaBoilerplateModel(java_model)


class QaCategoryModel(ModelStage, _params.QaCategoryModel):
    """The levels that :class:`QaCategoryEncoder` found in some categorical columns."""

    def getInputCols(self) -> list[str]:
        """The columns that were kept."""
        return list(to_python(self._java("getInputCols").getInputCols()))

    def setInputCols(self, value: str | Sequence[str]) -> Self:
        """Gives other names to the columns that were kept, in their order."""
        self._java("setInputCols").setInputCols(array(jvm().String, toListString(value)))
        return super().setInputCols(value)

    def levels(self) -> list[list[str]]:
        """The levels of each column, in the order of their numbers."""
        return list(to_python(self._java("levels").levels()))


class QaCategoryEncoder(_params.QaCategoryEncoder, EstimatorStage[QaCategoryModel]):
    """Adds categorical columns to a vector of numbers, in the column ``encoded``.

    Rare values are pooled, and a column of names or codes is left out. Make it the last stage
    before the estimator. Before a :class:`QaGaussianMixture`, set ``oneHot=False``.
    """

    def _listen(self, estimator: Any, events: Any) -> None:
        estimator.setNoticeListener(events.noticeListener())

    def _create_model(self, java_model: Any) -> QaCategoryModel:
        return QaCategoryModel(java_model)


class QaLogarithmModel(ModelStage, _params.QaLogarithmModel):
    """Takes the logarithm of some entries of each vector. :class:`QaPointPreprocessor` makes it."""

    def knees(self) -> Floats:
        """For each entry, the least value whose logarithm is exact; 0 if it stays as it is."""
        return floats(self._java("knees").knees())

    def project(self, features: Features) -> Floats:
        """The logarithms of one vector."""
        return floats(self._java("project").project(vector(features)))

    def restore(self, logarithms: Features) -> Floats:
        """The vector that has these logarithms."""
        return floats(self._java("restore").restore(vector(logarithms)))


class QaProjectionModel(ModelStage, _params.QaProjectionModel):
    """Projects wide vectors onto principal components. :class:`QaPointPreprocessor` makes it."""

    def project(self, features: Features) -> Floats:
        """The components of one vector."""
        return floats(self._java("project").project(vector(features)))


class QaGapModel(ModelStage, _params.QaGapModel):
    """Fills each NaN of a vector with what its other entries suggest. Only the job fits it."""

    def project(self, features: Features) -> Floats:
        """One vector without its gaps."""
        return floats(self._java("project").project(vector(features)))


class QaStrayModel(ModelStage, _params.QaStrayModel):
    """Marks the rows that lie far from all others, which then get -1. Only the job fits it."""


class QaStopWordModel(ModelStage, _params.QaStopWordModel):
    """Takes out the stop words of each document's own language. Only the job fits it."""


class _RemotePipeline(JavaModel, JavaMLWritable):
    """A pipeline whose stages stay on the Spark Connect server. It loads as a PipelineModel."""


class QaPointPreprocessor(_params.QaPointPreprocessor, EstimatorStage[PipelineModel]):
    """Imputes, takes logarithms, standardizes and finds principal components, as far as asked.

    It reads the column ``features``, in which NaN is a missing value. Cluster the column that
    :meth:`getOutputCol` names.
    """

    def getOutputCol(self) -> str:
        """The column that the last step fills."""
        if not is_remote():
            return str(self._to_java().getOutputCol())
        # Spark Connect offers no call on an estimator.
        if self.getPca() > 0:
            return "components"
        if self.getStandardize():
            return "standardized"
        return "logarithms" if self.getLogColumns() else "features"

    def _listen(self, estimator: Any, events: Any) -> None:
        estimator.setNoticeListener(events.noticeListener())

    def _create_model(self, java_model: Any) -> PipelineModel:
        if is_remote():
            return PipelineModel([_RemotePipeline(java_model)])
        return PipelineModel._from_java(java_model)


class QaPipelineScorer(_params.QaPipelineScorer, Transformer):
    """Applies a fitted pipeline to new data, whose columns or words it matches by name.

    The rows keep their own columns and gain the model's output. With ``initialCol`` that output is
    a warm start for an estimator with the same ``initialCol``. This stage cannot be saved.

    >>> yesterday = PipelineModel.load("results/topics/model")
    >>> QaPipelineScorer(yesterday, inputCol="text").transform(articles)
    """

    def __init__(
        self,
        pipeline: PipelineModel,
        *,
        inputCol: str | None = None,
        inputNames: str | Sequence[str] | None = None,
        vertexCol: str | None = None,
        initialCol: str | None = None,
        typicalOnly: bool | None = None,
    ) -> None:
        super().__init__()
        package = jvm("QaPipelineScorer").qacluster.ml.feature
        self._java_obj = package.QaPipelineScorer(pipeline._to_java())
        self._fetch_params(self._java_obj)
        self._assign(locals())

    def _transform(self, dataset: DataFrame) -> DataFrame:
        scorer = self._send_params(self._java_obj.copy(jvm().org.apache.spark.ml.param.ParamMap()))
        with relaying(jvm()) as events:
            scorer.setNoticeListener(events.noticeListener())
            return DataFrame(scorer.transform(dataset._jdf), dataset.sparkSession)
