"""Fitted models whose clusters are distributions over words."""

from __future__ import annotations

from pyspark.sql import DataFrame

from qacluster.ml import _params
from qacluster.ml._jvm import Features, Floats, Integers, floats, frame, integers, to_python, vector
from qacluster.ml._models import QaModel


class QaTopicModel(QaModel):
    """What the models of word counts share."""

    @property
    def vocabulary(self) -> list[str]:
        """The word at each position of the vectors; empty if the estimator was given none."""
        return list(to_python(self._java("vocabulary").vocabulary()))

    def vocabSize(self) -> int:
        """The size of the vectors."""
        return int(self._java("vocabSize").vocabSize())

    def topicsMatrix(self) -> Floats:
        """A row for each word and a column for each topic. Each column sums to 1."""
        return floats(self._java("topicsMatrix").topicsMatrix())

    def occurringTerms(self, topic: int) -> Floats:
        """A topic's probabilities of the words that occur in it, and 0 for the others."""
        return floats(self._java("occurringTerms").occurringTerms(int(topic)))

    def topTerms(self, count: int = 10) -> Integers:
        """The positions of each topic's most probable words."""
        return integers(self._java("topTerms").topTerms(int(count)))

    def topWords(self, count: int = 10) -> list[list[str]]:
        """Each topic's most probable words, or their positions if there is no vocabulary."""
        return list(to_python(self._java("topWords").topWords(int(count))))

    def distinctiveTerms(self, count: int = 10) -> Integers:
        """The positions of the words that set each topic apart, best first."""
        return integers(self._java("distinctiveTerms").distinctiveTerms(int(count)))

    def distinctiveWords(self, count: int = 10) -> list[list[str]]:
        """The words that set each topic apart, best first."""
        return list(to_python(self._java("distinctiveWords").distinctiveWords(int(count))))

    def describeTopics(self, maxTermsPerTopic: int = 10) -> DataFrame:
        """MLlib's columns ``topic``, ``termIndices`` and ``termWeights``, and also ``terms``."""
        return frame(self._java("describeTopics").describeTopics(int(maxTermsPerTopic)))

    def logLikelihood(self, dataset: DataFrame) -> float:
        """The log probability of the documents. On held-out documents it compares across k."""
        return float(self._java("logLikelihood").logLikelihood(dataset._jdf))

    def logPerplexity(self, dataset: DataFrame) -> float:
        """The negative log likelihood per token. Lower is better."""
        return float(self._java("logPerplexity").logPerplexity(dataset._jdf))


class QaLdaModel(QaTopicModel, _params.QaLdaModel):
    """The topics that :class:`QaLda` found. A document's cluster is its largest topic."""

    def estimatedDocConcentration(self) -> Floats:
        """The prior of each topic's share of a document, as given or learned."""
        return floats(self._java("estimatedDocConcentration").estimatedDocConcentration())

    def topicDistribution(self, features: Features) -> Floats:
        """One document's topic shares."""
        return floats(self._java("topicDistribution").topicDistribution(vector(features)))

    def tokenTopics(self, idCol: str) -> DataFrame:
        """The training tokens' topics: ``doc``, ``word``, ``topic`` and ``count``.

        ``doc`` holds the row's value in ``idCol``. A model that was loaded has none.
        """
        return frame(self._java("tokenTopics").tokenTopics(idCol))


class QaMultinomialMixtureModel(QaTopicModel, _params.QaMultinomialMixtureModel):
    """The clusters of documents that :class:`QaMultinomialMixture` found."""

    @property
    def weights(self) -> Floats:
        """Each cluster's fraction of the training rows."""
        return floats(self._java("weights").weights())

    def predictProbability(self, features: Features) -> Floats:
        """One document's probability of each cluster."""
        return floats(self._java("predictProbability").predictProbability(vector(features)))
