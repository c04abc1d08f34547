"""Estimators and models for PySpark's ML pipelines, under their Java names.

The classes of ``feature``, ``tuning`` and ``evaluation`` can be imported from here too.
"""

from qacluster.ml._errors import explain_errors
from qacluster.ml._estimators import (
    QaEstimator,
    QaGaussianMixture,
    QaKMeans,
    QaLda,
    QaMultinomialMixture,
    QaSpectralClustering,
)
from qacluster.ml._models import (
    QaGaussianMixtureModel,
    QaKMeansModel,
    QaModel,
    QaSpectralClusteringModel,
)
from qacluster.ml._summary import QaClusterDrift, QaPlan, QaSummary, QaSweep
from qacluster.ml._topics import QaLdaModel, QaMultinomialMixtureModel, QaTopicModel
from qacluster.ml._transformers import QaColumns, QaTokenizer
from qacluster.ml.evaluation import (
    QaClusterTree,
    QaCoherence,
    QaLabelEvaluator,
    QaLabelMetrics,
    QaReport,
)
from qacluster.ml.feature import (
    QaBoilerplateDetector,
    QaBoilerplateModel,
    QaCategoryEncoder,
    QaCategoryModel,
    QaGapModel,
    QaLogarithmModel,
    QaPhraseDetector,
    QaPhraseModel,
    QaPipelineScorer,
    QaPointPreprocessor,
    QaProjectionModel,
    QaStopWordModel,
    QaStrayModel,
    QaVocabulary,
)
from qacluster.ml.tuning import QaKSelection, QaKSelector

__all__ = [
    "QaBoilerplateDetector",
    "QaBoilerplateModel",
    "QaCategoryEncoder",
    "QaCategoryModel",
    "QaClusterDrift",
    "QaClusterTree",
    "QaCoherence",
    "QaColumns",
    "QaEstimator",
    "QaGapModel",
    "QaGaussianMixture",
    "QaGaussianMixtureModel",
    "QaKMeans",
    "QaKMeansModel",
    "QaKSelection",
    "QaKSelector",
    "QaLabelEvaluator",
    "QaLabelMetrics",
    "QaLda",
    "QaLdaModel",
    "QaLogarithmModel",
    "QaModel",
    "QaMultinomialMixture",
    "QaMultinomialMixtureModel",
    "QaPhraseDetector",
    "QaPhraseModel",
    "QaPipelineScorer",
    "QaPlan",
    "QaPointPreprocessor",
    "QaProjectionModel",
    "QaReport",
    "QaSpectralClustering",
    "QaSpectralClusteringModel",
    "QaStopWordModel",
    "QaStrayModel",
    "QaSummary",
    "QaSweep",
    "QaTokenizer",
    "QaTopicModel",
    "QaVocabulary",
]

for _name in __all__:
    explain_errors(globals()[_name])
