"""The estimators that find clusters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from pyspark.sql import DataFrame

from qacluster._messages import relaying
from qacluster.ml import _params
from qacluster.ml._jvm import frame, jvm
from qacluster.ml._models import QaGaussianMixtureModel, QaKMeansModel, QaSpectralClusteringModel
from qacluster.ml._stage import EstimatorStage, M, toListFloat
from qacluster.ml._summary import QaPlan
from qacluster.ml._topics import QaLdaModel, QaMultinomialMixtureModel

if TYPE_CHECKING:
    from typing_extensions import Self


class QaEstimator(_params.QaEstimator, EstimatorStage[M]):
    """What all estimators of clusters share.

    Bad data or parameters raise ``IllegalArgumentException`` before the search starts.
    """

    def plan(self, dataset: DataFrame) -> QaPlan:
        """How a fit would use the cluster. It reads the data once."""
        with relaying(jvm("plan")) as events:
            return QaPlan._of(self._listened_to(events).plan(dataset._jdf))

    def _listen(self, estimator: Any, events: Any) -> None:
        estimator.setListener(events.searchListener())


class QaKMeans(_params.QaKMeans, QaEstimator[QaKMeansModel]):
    """k-means, in place of MLlib's ``KMeans``. For points, embeddings and weighted words.

    >>> model = QaKMeans(k=10).fit(points)
    >>> model.transform(points).groupBy("prediction").count().show()
    """

    def _create_model(self, java_model: Any) -> QaKMeansModel:
        return QaKMeansModel(java_model)


class QaGaussianMixture(_params.QaGaussianMixture, QaEstimator[QaGaussianMixtureModel]):
    """A Gaussian mixture, in place of MLlib's ``GaussianMixture``.

    After :class:`QaCategoryEncoder` with ``oneHot=False`` it clusters categories too.
    """

    def _create_model(self, java_model: Any) -> QaGaussianMixtureModel:
        return QaGaussianMixtureModel(java_model)


class QaLda(_params.QaLda, QaEstimator[QaLdaModel]):
    """Latent Dirichlet allocation, in place of MLlib's ``LDA``. Its features are word counts.

    >>> counter = QaVocabulary().fit(words)
    >>> model = QaLda(k=20, vocabulary=counter.vocabulary).fit(counter.transform(words))
    >>> model.topWords(10)
    """

    def setDocConcentration(self, value: float | Sequence[float]) -> Self:
        """Sets the prior of a topic's share of a document: one for all, or one for each topic."""
        values = toListFloat(value)
        if len(values) == 1:
            return self._set(docConcentration=values[0], docConcentrations=None)
        return self._set(docConcentrations=values)

    def _create_model(self, java_model: Any) -> QaLdaModel:
        return QaLdaModel(java_model)


class QaMultinomialMixture(_params.QaMultinomialMixture, QaEstimator[QaMultinomialMixtureModel]):
    """A mixture of multinomials, which puts each document in one cluster. It takes word counts."""

    def _create_model(self, java_model: Any) -> QaMultinomialMixtureModel:
        return QaMultinomialMixtureModel(java_model)


class QaSpectralClustering(_params.QaSpectralClustering, QaEstimator[QaSpectralClusteringModel]):
    """The normalized cut of a graph, for clusters of any shape.

    The graph joins each point to its nearest neighbours. With ``srcCol`` set, the rows are its
    edges instead, as MLlib's ``PowerIterationClustering`` takes them.
    """

    def assignClusters(self, edges: DataFrame) -> DataFrame:
        """Fits an edge list, and returns ``id`` and ``cluster`` for each vertex."""
        with relaying(jvm("assignClusters")) as events:
            return frame(self._listened_to(events).assignClusters(edges._jdf))

    def _create_model(self, java_model: Any) -> QaSpectralClusteringModel:
        return QaSpectralClusteringModel(java_model)
