"""Fitted models of points and graphs, and what all models share."""

from __future__ import annotations

from pyspark.sql import DataFrame
from pyspark.sql.utils import is_remote

from qacluster.ml import _params
from qacluster.ml._jvm import Features, Floats, floats, frame, to_python, vector
from qacluster.ml._stage import ModelStage
from qacluster.ml._summary import QaSummary


class QaModel(ModelStage, _params.QaModel):
    """What all fitted models share.

    The methods that take one row call the driver's JVM. For many rows, use ``transform``.
    """

    def getK(self) -> int:
        """The number of clusters, also if the fit found it."""
        if is_remote():
            return int(repr(self).rpartition("k=")[2])
        return int(self._java_obj.getK())

    @property
    def hasSummary(self) -> bool:
        """False for a model that was loaded, and on Spark Connect."""
        return not is_remote() and bool(self._java_obj.hasSummary())

    @property
    def summary(self) -> QaSummary:
        """What the fit found on its training data."""
        model = self._java("summary")
        if not self.hasSummary:
            raise RuntimeError("A model that was loaded has no summary.")
        return QaSummary(model.summary())

    def provenance(self) -> dict[str, str]:
        """Where the model came from: versions, time, the data's size and checksum, the energy."""
        return dict(to_python(self._java("provenance").provenance()))

    def predict(self, features: Features) -> int:
        """The cluster of one row, or -1 for an outlier."""
        return int(self._java("predict").predict(vector(features)))

    def memberships(self, features: Features) -> Floats:
        """One row's probability of each cluster, or its topic shares. Empty for other models."""
        return floats(self._java("memberships").memberships(vector(features)))

    def isOutlier(self, features: Features) -> bool:
        """Whether a row fits too badly for any cluster."""
        return bool(self._java("isOutlier").isOutlier(vector(features)))


class QaKMeansModel(QaModel, _params.QaKMeansModel):
    """The centres that :class:`QaKMeans` found."""

    def clusterCenters(self) -> Floats:
        """A row for each cluster. Under the cosine distance the rows have the length 1."""
        return floats(self._java("clusterCenters").clusterCenters())

    def distance(self, features: Features, cluster: int) -> float:
        """How far a row is from a centre: the Euclidean distance, or 1 - cos."""
        return float(self._java("distance").distance(vector(features), int(cluster)))


class QaGaussianMixtureModel(QaModel, _params.QaGaussianMixtureModel):
    """The mixture that :class:`QaGaussianMixture` found."""

    @property
    def weights(self) -> Floats:
        """Each cluster's fraction of the training rows."""
        return floats(self._java("weights").weights())

    @property
    def gaussiansDF(self) -> DataFrame:
        """A row for each cluster, with the columns ``mean`` and ``cov``."""
        return frame(self._java("gaussiansDF").gaussiansDF())

    def clusterCenters(self) -> Floats:
        """A row for each cluster, with the means of the features that are numbers."""
        return floats(self._java("clusterCenters").clusterCenters())

    def levelProbabilities(self) -> list[Floats]:
        """For each categorical column, a matrix of clusters by levels."""
        return list(to_python(self._java("levelProbabilities").levelProbabilities()))

    def predictProbability(self, features: Features) -> Floats:
        """One row's probability of each cluster."""
        return floats(self._java("predictProbability").predictProbability(vector(features)))


class QaSpectralClusteringModel(QaModel, _params.QaSpectralClusteringModel):
    """The cut that :class:`QaSpectralClustering` found.

    A new point takes the commonest cluster of its nearest training points. A model of an edge list
    looks up the column ``id`` among its vertices, and gives -1 for an unknown one.
    """

    def components(self) -> int:
        """How many connected components the graph has."""
        return int(self._java("components").components())
