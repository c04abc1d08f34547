"""The parameters of each Java type of the same name.

Do not edit: src/test/python/generate_params.py writes this file.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from pyspark.ml.param import Param, Params, TypeConverters

from qacluster.ml._stage import MirroredParams, toListFloat, toListInt, toListString

if TYPE_CHECKING:
    from typing_extensions import Self


class QaParams(MirroredParams):
    autoK: Param[bool] = Param(
        Params._dummy(),
        "autoK",
        "whether the fit finds the number of clusters",
        TypeConverters.toBoolean,
    )

    beta0: Param[float] = Param(
        Params._dummy(),
        "beta0",
        "paper's schedule: the first beta/m, above 0. Default: 0.2",
        TypeConverters.toFloat,
    )

    betaRate: Param[float] = Param(
        Params._dummy(),
        "betaRate",
        "paper's schedule: the growth of beta per sweep, above 1. Default: 1.02",
        TypeConverters.toFloat,
    )

    checkpointDir: Param[str] = Param(
        Params._dummy(),
        "checkpointDir",
        "a Hadoop URI to keep checkpoints in and resume from",
        TypeConverters.toString,
    )

    checkpointSeconds: Param[float] = Param(
        Params._dummy(),
        "checkpointSeconds",
        "the least time between checkpoints, 0 or more. Default: 10, or more if they are slow",
        TypeConverters.toFloat,
    )

    coupling: Param[str] = Param(
        Params._dummy(),
        "coupling",
        "how replicas are compared: purity (default) or overlap",
        TypeConverters.toString,
    )

    effort: Param[str] = Param(
        Params._dummy(),
        "effort",
        "how long to search: quick, normal (default) or thorough, which is many times slower",
        TypeConverters.toString,
    )

    exchangeEvery: Param[int] = Param(
        Params._dummy(),
        "exchangeEvery",
        "sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up"
        " to 10 if sweeps are very short",
        TypeConverters.toInt,
    )

    featuresCol: Param[str] = Param(
        Params._dummy(), "featuresCol", "the column of feature vectors", TypeConverters.toString
    )

    gammaRate: Param[float] = Param(
        Params._dummy(),
        "gammaRate",
        "paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`",
        TypeConverters.toFloat,
    )

    initialCol: Param[str] = Param(
        Params._dummy(),
        "initialCol",
        "a column of labels or share vectors to start from",
        TypeConverters.toString,
    )

    k: Param[int] = Param(Params._dummy(), "k", "the number of clusters", TypeConverters.toInt)

    logGamma0: Param[float] = Param(
        Params._dummy(),
        "logGamma0",
        "paper's schedule: log Gamma at the start. Default: so large that the coupling begins"
        " at beta = m",
        TypeConverters.toFloat,
    )

    maxIter: Param[int] = Param(
        Params._dummy(),
        "maxIter",
        "passes over all rows, 1 or more. Without `effort`, this makes the search thorough. "
        "Default: by `effort`",
        TypeConverters.toInt,
    )

    maxK: Param[int] = Param(
        Params._dummy(),
        "maxK",
        "the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100",
        TypeConverters.toInt,
    )

    method: Param[str] = Param(
        Params._dummy(),
        "method",
        "how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering"
        " swaps their temperatures",
        TypeConverters.toString,
    )

    moves: Param[str] = Param(
        Params._dummy(),
        "moves",
        "added moves: auto (default), none, or some of graft,split-merge,permutation,blocks",
        TypeConverters.toString,
    )

    predictionCol: Param[str] = Param(
        Params._dummy(), "predictionCol", "the column for the cluster", TypeConverters.toString
    )

    replicas: Param[int] = Param(
        Params._dummy(),
        "replicas",
        "searches that run side by side, from 1 to 1,000. Without `effort`, this makes the "
        "search thorough. Default: by `effort`",
        TypeConverters.toInt,
    )

    schedule: Param[str] = Param(
        Params._dummy(),
        "schedule",
        "how the temperature falls: auto (default) suits the data, and paper is as published",
        TypeConverters.toString,
    )

    seed: Param[int] = Param(
        Params._dummy(), "seed", "the seed of the random numbers. Default: 1", TypeConverters.toInt
    )

    shards: Param[int] = Param(
        Params._dummy(),
        "shards",
        "parts to cut the data into, 1 or more. Default: by the data's size and the cluster",
        TypeConverters.toInt,
    )

    timeLimit: Param[float] = Param(
        Params._dummy(),
        "timeLimit",
        "fit the search into this many seconds, above 0. Default: no limit",
        TypeConverters.toFloat,
    )

    def getAutoK(self) -> bool:
        """The value of :attr:`autoK`."""
        return self.getOrDefault(self.autoK)

    def getBeta0(self) -> float:
        """The value of :attr:`beta0`."""
        return self.getOrDefault(self.beta0)

    def getBetaRate(self) -> float:
        """The value of :attr:`betaRate`."""
        return self.getOrDefault(self.betaRate)

    def getCheckpointDir(self) -> str:
        """The value of :attr:`checkpointDir`."""
        return self.getOrDefault(self.checkpointDir)

    def getCheckpointSeconds(self) -> float:
        """The value of :attr:`checkpointSeconds`."""
        return self.getOrDefault(self.checkpointSeconds)

    def getCoupling(self) -> str:
        """The value of :attr:`coupling`."""
        return self.getOrDefault(self.coupling)

    def getEffort(self) -> str:
        """The value of :attr:`effort`."""
        return self.getOrDefault(self.effort)

    def getExchangeEvery(self) -> int:
        """The value of :attr:`exchangeEvery`."""
        return self.getOrDefault(self.exchangeEvery)

    def getFeaturesCol(self) -> str:
        """The value of :attr:`featuresCol`."""
        return self.getOrDefault(self.featuresCol)

    def getGammaRate(self) -> float:
        """The value of :attr:`gammaRate`."""
        return self.getOrDefault(self.gammaRate)

    def getInitialCol(self) -> str:
        """The value of :attr:`initialCol`."""
        return self.getOrDefault(self.initialCol)

    def getK(self) -> int:
        """The value of :attr:`k`."""
        return self.getOrDefault(self.k)

    def getLogGamma0(self) -> float:
        """The value of :attr:`logGamma0`."""
        return self.getOrDefault(self.logGamma0)

    def getMaxIter(self) -> int:
        """The value of :attr:`maxIter`."""
        return self.getOrDefault(self.maxIter)

    def getMaxK(self) -> int:
        """The value of :attr:`maxK`."""
        return self.getOrDefault(self.maxK)

    def getMethod(self) -> str:
        """The value of :attr:`method`."""
        return self.getOrDefault(self.method)

    def getMoves(self) -> str:
        """The value of :attr:`moves`."""
        return self.getOrDefault(self.moves)

    def getPredictionCol(self) -> str:
        """The value of :attr:`predictionCol`."""
        return self.getOrDefault(self.predictionCol)

    def getReplicas(self) -> int:
        """The value of :attr:`replicas`."""
        return self.getOrDefault(self.replicas)

    def getSchedule(self) -> str:
        """The value of :attr:`schedule`."""
        return self.getOrDefault(self.schedule)

    def getSeed(self) -> int:
        """The value of :attr:`seed`."""
        return self.getOrDefault(self.seed)

    def getShards(self) -> int:
        """The value of :attr:`shards`."""
        return self.getOrDefault(self.shards)

    def getTimeLimit(self) -> float:
        """The value of :attr:`timeLimit`."""
        return self.getOrDefault(self.timeLimit)


class QaEstimator(QaParams):
    def setAutoK(self, value: bool) -> Self:
        """Sets :attr:`autoK`."""
        return self._set(autoK=value)

    def setBeta0(self, value: float) -> Self:
        """Sets :attr:`beta0`."""
        return self._set(beta0=value)

    def setBetaRate(self, value: float) -> Self:
        """Sets :attr:`betaRate`."""
        return self._set(betaRate=value)

    def setCheckpointDir(self, value: str) -> Self:
        """Sets :attr:`checkpointDir`."""
        return self._set(checkpointDir=value)

    def setCheckpointSeconds(self, value: float) -> Self:
        """Sets :attr:`checkpointSeconds`."""
        return self._set(checkpointSeconds=value)

    def setCoupling(self, value: str) -> Self:
        """Sets :attr:`coupling`."""
        return self._set(coupling=value)

    def setEffort(self, value: str) -> Self:
        """Sets :attr:`effort`."""
        return self._set(effort=value)

    def setExchangeEvery(self, value: int) -> Self:
        """Sets :attr:`exchangeEvery`."""
        return self._set(exchangeEvery=value)

    def setFeaturesCol(self, value: str) -> Self:
        """Sets :attr:`featuresCol`."""
        return self._set(featuresCol=value)

    def setGammaRate(self, value: float) -> Self:
        """Sets :attr:`gammaRate`."""
        return self._set(gammaRate=value)

    def setInitialCol(self, value: str) -> Self:
        """Sets :attr:`initialCol`."""
        return self._set(initialCol=value)

    def setK(self, value: int) -> Self:
        """Sets :attr:`k`."""
        return self._set(k=value)

    def setLogGamma0(self, value: float) -> Self:
        """Sets :attr:`logGamma0`."""
        return self._set(logGamma0=value)

    def setMaxIter(self, value: int) -> Self:
        """Sets :attr:`maxIter`."""
        return self._set(maxIter=value)

    def setMaxK(self, value: int) -> Self:
        """Sets :attr:`maxK`."""
        return self._set(maxK=value)

    def setMethod(self, value: str) -> Self:
        """Sets :attr:`method`."""
        return self._set(method=value)

    def setMoves(self, value: str) -> Self:
        """Sets :attr:`moves`."""
        return self._set(moves=value)

    def setPredictionCol(self, value: str) -> Self:
        """Sets :attr:`predictionCol`."""
        return self._set(predictionCol=value)

    def setReplicas(self, value: int) -> Self:
        """Sets :attr:`replicas`."""
        return self._set(replicas=value)

    def setSchedule(self, value: str) -> Self:
        """Sets :attr:`schedule`."""
        return self._set(schedule=value)

    def setSeed(self, value: int) -> Self:
        """Sets :attr:`seed`."""
        return self._set(seed=value)

    def setShards(self, value: int) -> Self:
        """Sets :attr:`shards`."""
        return self._set(shards=value)

    def setTimeLimit(self, value: float) -> Self:
        """Sets :attr:`timeLimit`."""
        return self._set(timeLimit=value)


class QaOutlierParams(QaParams):
    outliers: Param[float] = Param(
        Params._dummy(),
        "outliers",
        "the fraction of the rows, up to 0.5, that fit worst and get no cluster",
        TypeConverters.toFloat,
    )

    def getOutliers(self) -> float:
        """The value of :attr:`outliers`."""
        return self.getOrDefault(self.outliers)


class QaMixtureParams(QaOutlierParams):
    alpha: Param[float] = Param(
        Params._dummy(),
        "alpha",
        "Dirichlet prior per cluster, above 0. Larger values favour equal sizes",
        TypeConverters.toFloat,
    )

    probabilityCol: Param[str] = Param(
        Params._dummy(),
        "probabilityCol",
        "the column for the probability of each cluster",
        TypeConverters.toString,
    )

    def getAlpha(self) -> float:
        """The value of :attr:`alpha`."""
        return self.getOrDefault(self.alpha)

    def getProbabilityCol(self) -> str:
        """The value of :attr:`probabilityCol`."""
        return self.getOrDefault(self.probabilityCol)


class QaWeightParams(QaParams):
    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the points' weights", TypeConverters.toString
    )

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)


class QaGaussianMixtureParams(QaMixtureParams, QaWeightParams):
    covariance: Param[str] = Param(
        Params._dummy(),
        "covariance",
        "the clusters' shape: auto (default), full, diagonal, tied or spherical",
        TypeConverters.toString,
    )

    eta: Param[float] = Param(
        Params._dummy(),
        "eta",
        "Dirichlet prior per word or level, above 0. Larger values make the clusters more alike",
        TypeConverters.toFloat,
    )

    kappa: Param[float] = Param(
        Params._dummy(), "kappa", "weight of the prior mean, above 0", TypeConverters.toFloat
    )

    priorScale: Param[float] = Param(
        Params._dummy(),
        "priorScale",
        "prior covariance, as a multiple of the data's variances, above 0",
        TypeConverters.toFloat,
    )

    varianceFloor: Param[list[float]] = Param(
        Params._dummy(),
        "varianceFloor",
        "least variance of a cluster, as a fraction of the data's: one number, or one per column",
        toListFloat,
    )

    def getCovariance(self) -> str:
        """The value of :attr:`covariance`."""
        return self.getOrDefault(self.covariance)

    def getEta(self) -> float:
        """The value of :attr:`eta`."""
        return self.getOrDefault(self.eta)

    def getKappa(self) -> float:
        """The value of :attr:`kappa`."""
        return self.getOrDefault(self.kappa)

    def getPriorScale(self) -> float:
        """The value of :attr:`priorScale`."""
        return self.getOrDefault(self.priorScale)

    def getVarianceFloor(self) -> list[float]:
        """The value of :attr:`varianceFloor`."""
        return self.getOrDefault(self.varianceFloor)


class QaGaussianMixture(QaEstimator, QaGaussianMixtureParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "covariance": "auto",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "probabilityCol": "probability",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        k: int | None = None,
        alpha: float | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        covariance: str | None = None,
        effort: str | None = None,
        eta: float | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        kappa: float | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        priorScale: float | None = None,
        probabilityCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        varianceFloor: float | Sequence[float] | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        k
            the number of clusters
        alpha
            Dirichlet prior per cluster, above 0. Larger values favour equal sizes
        autoK
            whether the fit finds the number of clusters
        beta0
            paper's schedule: the first beta/m, above 0. Default: 0.2
        betaRate
            paper's schedule: the growth of beta per sweep, above 1. Default: 1.02
        checkpointDir
            a Hadoop URI to keep checkpoints in and resume from
        checkpointSeconds
            the least time between checkpoints, 0 or more. Default: 10, or more if they are slow
        coupling
            how replicas are compared: purity (default) or overlap
        covariance
            the clusters' shape: auto (default), full, diagonal, tied or spherical
        effort
            how long to search: quick, normal (default) or thorough, which is many times slower
        eta
            Dirichlet prior per word or level, above 0. Larger values make the clusters more
            alike
        exchangeEvery
            sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up
            to 10 if sweeps are very short
        featuresCol
            the column of feature vectors
        gammaRate
            paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`
        initialCol
            a column of labels or share vectors to start from
        kappa
            weight of the prior mean, above 0
        logGamma0
            paper's schedule: log Gamma at the start. Default: so large that the coupling begins
            at beta = m
        maxIter
            passes over all rows, 1 or more. Without `effort`, this makes the search thorough.
            Default: by `effort`
        maxK
            the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100
        method
            how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering
            swaps their temperatures
        moves
            added moves: auto (default), none, or some of graft,split-merge,permutation,blocks
        outliers
            the fraction of the rows, up to 0.5, that fit worst and get no cluster
        predictionCol
            the column for the cluster
        priorScale
            prior covariance, as a multiple of the data's variances, above 0
        probabilityCol
            the column for the probability of each cluster
        replicas
            searches that run side by side, from 1 to 1,000. Without `effort`, this makes the
            search thorough. Default: by `effort`
        schedule
            how the temperature falls: auto (default) suits the data, and paper is as published
        seed
            the seed of the random numbers. Default: 1
        shards
            parts to cut the data into, 1 or more. Default: by the data's size and the cluster
        timeLimit
            fit the search into this many seconds, above 0. Default: no limit
        varianceFloor
            least variance of a cluster, as a fraction of the data's: one number, or one per
            column
        weightCol
            the column of the points' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        k: int | None = None,
        alpha: float | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        covariance: str | None = None,
        effort: str | None = None,
        eta: float | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        kappa: float | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        priorScale: float | None = None,
        probabilityCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        varianceFloor: float | Sequence[float] | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def setAlpha(self, value: float) -> Self:
        """Sets :attr:`alpha`."""
        return self._set(alpha=value)

    def setCovariance(self, value: str) -> Self:
        """Sets :attr:`covariance`."""
        return self._set(covariance=value)

    def setEta(self, value: float) -> Self:
        """Sets :attr:`eta`."""
        return self._set(eta=value)

    def setKappa(self, value: float) -> Self:
        """Sets :attr:`kappa`."""
        return self._set(kappa=value)

    def setOutliers(self, value: float) -> Self:
        """Sets :attr:`outliers`."""
        return self._set(outliers=value)

    def setPriorScale(self, value: float) -> Self:
        """Sets :attr:`priorScale`."""
        return self._set(priorScale=value)

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :attr:`probabilityCol`."""
        return self._set(probabilityCol=value)

    def setVarianceFloor(self, value: float | Sequence[float]) -> Self:
        """Sets :attr:`varianceFloor`."""
        return self._set(varianceFloor=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaDistanceParams(QaParams):
    distanceMeasure: Param[str] = Param(
        Params._dummy(),
        "distanceMeasure",
        "on points: euclidean, or cosine, which suits embeddings and is the default for text",
        TypeConverters.toString,
    )

    def getDistanceMeasure(self) -> str:
        """The value of :attr:`distanceMeasure`."""
        return self.getOrDefault(self.distanceMeasure)


class QaKMeansParams(QaDistanceParams, QaWeightParams, QaOutlierParams):
    distanceCol: Param[str] = Param(
        Params._dummy(),
        "distanceCol",
        "the column for the distance from the centre",
        TypeConverters.toString,
    )

    def getDistanceCol(self) -> str:
        """The value of :attr:`distanceCol`."""
        return self.getOrDefault(self.distanceCol)


class QaKMeans(QaEstimator, QaKMeansParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "distanceCol": "",
        "distanceMeasure": "euclidean",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        distanceCol: str | None = None,
        distanceMeasure: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        k
            the number of clusters
        autoK
            whether the fit finds the number of clusters
        beta0
            paper's schedule: the first beta/m, above 0. Default: 0.2
        betaRate
            paper's schedule: the growth of beta per sweep, above 1. Default: 1.02
        checkpointDir
            a Hadoop URI to keep checkpoints in and resume from
        checkpointSeconds
            the least time between checkpoints, 0 or more. Default: 10, or more if they are slow
        coupling
            how replicas are compared: purity (default) or overlap
        distanceCol
            the column for the distance from the centre
        distanceMeasure
            on points: euclidean, or cosine, which suits embeddings and is the default for text
        effort
            how long to search: quick, normal (default) or thorough, which is many times slower
        exchangeEvery
            sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up
            to 10 if sweeps are very short
        featuresCol
            the column of feature vectors
        gammaRate
            paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`
        initialCol
            a column of labels or share vectors to start from
        logGamma0
            paper's schedule: log Gamma at the start. Default: so large that the coupling begins
            at beta = m
        maxIter
            passes over all rows, 1 or more. Without `effort`, this makes the search thorough.
            Default: by `effort`
        maxK
            the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100
        method
            how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering
            swaps their temperatures
        moves
            added moves: auto (default), none, or some of graft,split-merge,permutation,blocks
        outliers
            the fraction of the rows, up to 0.5, that fit worst and get no cluster
        predictionCol
            the column for the cluster
        replicas
            searches that run side by side, from 1 to 1,000. Without `effort`, this makes the
            search thorough. Default: by `effort`
        schedule
            how the temperature falls: auto (default) suits the data, and paper is as published
        seed
            the seed of the random numbers. Default: 1
        shards
            parts to cut the data into, 1 or more. Default: by the data's size and the cluster
        timeLimit
            fit the search into this many seconds, above 0. Default: no limit
        weightCol
            the column of the points' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        distanceCol: str | None = None,
        distanceMeasure: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def setDistanceCol(self, value: str) -> Self:
        """Sets :attr:`distanceCol`."""
        return self._set(distanceCol=value)

    def setDistanceMeasure(self, value: str) -> Self:
        """Sets :attr:`distanceMeasure`."""
        return self._set(distanceMeasure=value)

    def setOutliers(self, value: float) -> Self:
        """Sets :attr:`outliers`."""
        return self._set(outliers=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaTopicEstimator(QaEstimator):
    vocabulary: Param[list[str]] = Param(
        Params._dummy(), "vocabulary", "the word at each position of the vectors", toListString
    )

    def getVocabulary(self) -> list[str]:
        """The value of :attr:`vocabulary`."""
        return self.getOrDefault(self.vocabulary)

    def setVocabulary(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`vocabulary`."""
        return self._set(vocabulary=value)


class QaLdaParams(QaParams):
    docConcentration: Param[float] = Param(
        Params._dummy(),
        "docConcentration",
        "the Dirichlet prior on each topic's share of a document",
        TypeConverters.toFloat,
    )

    docConcentrations: Param[list[float]] = Param(
        Params._dummy(), "docConcentrations", "a Dirichlet prior for each topic", toListFloat
    )

    docPrior: Param[str] = Param(
        Params._dummy(),
        "docPrior",
        "the alpha to learn: symmetric (default), or asymmetric for one per topic",
        TypeConverters.toString,
    )

    topicConcentration: Param[float] = Param(
        Params._dummy(),
        "topicConcentration",
        "the Dirichlet prior on each word's share of a topic",
        TypeConverters.toFloat,
    )

    topicDistributionCol: Param[str] = Param(
        Params._dummy(),
        "topicDistributionCol",
        "the column for the topic shares",
        TypeConverters.toString,
    )

    def getDocConcentration(self) -> float:
        """The value of :attr:`docConcentration`."""
        return self.getOrDefault(self.docConcentration)

    def getDocConcentrations(self) -> list[float]:
        """The value of :attr:`docConcentrations`."""
        return self.getOrDefault(self.docConcentrations)

    def getDocPrior(self) -> str:
        """The value of :attr:`docPrior`."""
        return self.getOrDefault(self.docPrior)

    def getTopicConcentration(self) -> float:
        """The value of :attr:`topicConcentration`."""
        return self.getOrDefault(self.topicConcentration)

    def getTopicDistributionCol(self) -> str:
        """The value of :attr:`topicDistributionCol`."""
        return self.getOrDefault(self.topicDistributionCol)


class QaLda(QaTopicEstimator, QaLdaParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "docPrior": "symmetric",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 10,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "topicDistributionCol": "topicDistribution",
        "vocabulary": [],
    }

    def __init__(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        docConcentration: float | Sequence[float] | None = None,
        docPrior: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        topicConcentration: float | None = None,
        topicDistributionCol: str | None = None,
        vocabulary: str | Sequence[str] | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        k
            the number of clusters
        autoK
            whether the fit finds the number of clusters
        beta0
            paper's schedule: the first beta/m, above 0. Default: 0.2
        betaRate
            paper's schedule: the growth of beta per sweep, above 1. Default: 1.02
        checkpointDir
            a Hadoop URI to keep checkpoints in and resume from
        checkpointSeconds
            the least time between checkpoints, 0 or more. Default: 10, or more if they are slow
        coupling
            how replicas are compared: purity (default) or overlap
        docConcentration
            the Dirichlet prior on each topic's share of a document
        docPrior
            the alpha to learn: symmetric (default), or asymmetric for one per topic
        effort
            how long to search: quick, normal (default) or thorough, which is many times slower
        exchangeEvery
            sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up
            to 10 if sweeps are very short
        featuresCol
            the column of feature vectors
        gammaRate
            paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`
        initialCol
            a column of labels or share vectors to start from
        logGamma0
            paper's schedule: log Gamma at the start. Default: so large that the coupling begins
            at beta = m
        maxIter
            passes over all rows, 1 or more. Without `effort`, this makes the search thorough.
            Default: by `effort`
        maxK
            the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100
        method
            how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering
            swaps their temperatures
        moves
            added moves: auto (default), none, or some of graft,split-merge,permutation,blocks
        predictionCol
            the column for the cluster
        replicas
            searches that run side by side, from 1 to 1,000. Without `effort`, this makes the
            search thorough. Default: by `effort`
        schedule
            how the temperature falls: auto (default) suits the data, and paper is as published
        seed
            the seed of the random numbers. Default: 1
        shards
            parts to cut the data into, 1 or more. Default: by the data's size and the cluster
        timeLimit
            fit the search into this many seconds, above 0. Default: no limit
        topicConcentration
            the Dirichlet prior on each word's share of a topic
        topicDistributionCol
            the column for the topic shares
        vocabulary
            the word at each position of the vectors
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        docConcentration: float | Sequence[float] | None = None,
        docPrior: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        topicConcentration: float | None = None,
        topicDistributionCol: str | None = None,
        vocabulary: str | Sequence[str] | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def setDocConcentration(self, value: float | Sequence[float]) -> Self:
        """Sets :attr:`docConcentration`."""
        return self._set(docConcentration=value)

    def setDocPrior(self, value: str) -> Self:
        """Sets :attr:`docPrior`."""
        return self._set(docPrior=value)

    def setTopicConcentration(self, value: float) -> Self:
        """Sets :attr:`topicConcentration`."""
        return self._set(topicConcentration=value)

    def setTopicDistributionCol(self, value: str) -> Self:
        """Sets :attr:`topicDistributionCol`."""
        return self._set(topicDistributionCol=value)


class QaMultinomialMixtureParams(QaMixtureParams):
    eta: Param[float] = Param(
        Params._dummy(),
        "eta",
        "Dirichlet prior per word or level, above 0. Larger values make the clusters more alike",
        TypeConverters.toFloat,
    )

    def getEta(self) -> float:
        """The value of :attr:`eta`."""
        return self.getOrDefault(self.eta)


class QaMultinomialMixture(QaTopicEstimator, QaMultinomialMixtureParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "alpha": 1.0,
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "effort": "normal",
        "eta": 0.1,
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "probabilityCol": "probability",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "vocabulary": [],
    }

    def __init__(
        self,
        *,
        k: int | None = None,
        alpha: float | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        effort: str | None = None,
        eta: float | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        probabilityCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        vocabulary: str | Sequence[str] | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        k
            the number of clusters
        alpha
            Dirichlet prior per cluster, above 0. Larger values favour equal sizes
        autoK
            whether the fit finds the number of clusters
        beta0
            paper's schedule: the first beta/m, above 0. Default: 0.2
        betaRate
            paper's schedule: the growth of beta per sweep, above 1. Default: 1.02
        checkpointDir
            a Hadoop URI to keep checkpoints in and resume from
        checkpointSeconds
            the least time between checkpoints, 0 or more. Default: 10, or more if they are slow
        coupling
            how replicas are compared: purity (default) or overlap
        effort
            how long to search: quick, normal (default) or thorough, which is many times slower
        eta
            Dirichlet prior per word or level, above 0. Larger values make the clusters more
            alike
        exchangeEvery
            sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up
            to 10 if sweeps are very short
        featuresCol
            the column of feature vectors
        gammaRate
            paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`
        initialCol
            a column of labels or share vectors to start from
        logGamma0
            paper's schedule: log Gamma at the start. Default: so large that the coupling begins
            at beta = m
        maxIter
            passes over all rows, 1 or more. Without `effort`, this makes the search thorough.
            Default: by `effort`
        maxK
            the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100
        method
            how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering
            swaps their temperatures
        moves
            added moves: auto (default), none, or some of graft,split-merge,permutation,blocks
        outliers
            the fraction of the rows, up to 0.5, that fit worst and get no cluster
        predictionCol
            the column for the cluster
        probabilityCol
            the column for the probability of each cluster
        replicas
            searches that run side by side, from 1 to 1,000. Without `effort`, this makes the
            search thorough. Default: by `effort`
        schedule
            how the temperature falls: auto (default) suits the data, and paper is as published
        seed
            the seed of the random numbers. Default: 1
        shards
            parts to cut the data into, 1 or more. Default: by the data's size and the cluster
        timeLimit
            fit the search into this many seconds, above 0. Default: no limit
        vocabulary
            the word at each position of the vectors
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        k: int | None = None,
        alpha: float | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        effort: str | None = None,
        eta: float | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        outliers: float | None = None,
        predictionCol: str | None = None,
        probabilityCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        timeLimit: float | None = None,
        vocabulary: str | Sequence[str] | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def setAlpha(self, value: float) -> Self:
        """Sets :attr:`alpha`."""
        return self._set(alpha=value)

    def setEta(self, value: float) -> Self:
        """Sets :attr:`eta`."""
        return self._set(eta=value)

    def setOutliers(self, value: float) -> Self:
        """Sets :attr:`outliers`."""
        return self._set(outliers=value)

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :attr:`probabilityCol`."""
        return self._set(probabilityCol=value)


class QaSpectralClusteringParams(QaDistanceParams):
    dropFragments: Param[bool] = Param(
        Params._dummy(),
        "dropFragments",
        "give small components no cluster, and cut the large ones",
        TypeConverters.toBoolean,
    )

    dstCol: Param[str] = Param(
        Params._dummy(),
        "dstCol",
        "the column of each edge's second vertex",
        TypeConverters.toString,
    )

    neighbors: Param[int] = Param(
        Params._dummy(),
        "neighbors",
        "on points: edges from each point, from 1 to 1,000. Default: 10",
        TypeConverters.toInt,
    )

    srcCol: Param[str] = Param(
        Params._dummy(), "srcCol", "the column of each edge's first vertex", TypeConverters.toString
    )

    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of edge weights", TypeConverters.toString
    )

    def getDropFragments(self) -> bool:
        """The value of :attr:`dropFragments`."""
        return self.getOrDefault(self.dropFragments)

    def getDstCol(self) -> str:
        """The value of :attr:`dstCol`."""
        return self.getOrDefault(self.dstCol)

    def getNeighbors(self) -> int:
        """The value of :attr:`neighbors`."""
        return self.getOrDefault(self.neighbors)

    def getSrcCol(self) -> str:
        """The value of :attr:`srcCol`."""
        return self.getOrDefault(self.srcCol)

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)


class QaSpectralClustering(QaEstimator, QaSpectralClusteringParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "distanceMeasure": "euclidean",
        "dropFragments": False,
        "dstCol": "dst",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "neighbors": 10,
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "srcCol": "",
        "timeLimit": 0.0,
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        distanceMeasure: str | None = None,
        dropFragments: bool | None = None,
        dstCol: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        neighbors: int | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        srcCol: str | None = None,
        timeLimit: float | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        k
            the number of clusters
        autoK
            whether the fit finds the number of clusters
        beta0
            paper's schedule: the first beta/m, above 0. Default: 0.2
        betaRate
            paper's schedule: the growth of beta per sweep, above 1. Default: 1.02
        checkpointDir
            a Hadoop URI to keep checkpoints in and resume from
        checkpointSeconds
            the least time between checkpoints, 0 or more. Default: 10, or more if they are slow
        coupling
            how replicas are compared: purity (default) or overlap
        distanceMeasure
            on points: euclidean, or cosine, which suits embeddings and is the default for text
        dropFragments
            give small components no cluster, and cut the large ones
        dstCol
            the column of each edge's second vertex
        effort
            how long to search: quick, normal (default) or thorough, which is many times slower
        exchangeEvery
            sweeps between two comparisons of the replicas' labels, 1 or more. Default: 1, or up
            to 10 if sweeps are very short
        featuresCol
            the column of feature vectors
        gammaRate
            paper's schedule: the decay rate of Gamma, above 1. Default: 1.05 times `betaRate`
        initialCol
            a column of labels or share vectors to start from
        logGamma0
            paper's schedule: log Gamma at the start. Default: so large that the coupling begins
            at beta = m
        maxIter
            passes over all rows, 1 or more. Without `effort`, this makes the search thorough.
            Default: by `effort`
        maxK
            the most clusters to consider when the fit finds k, from 2 to 2,000. Default: 100
        method
            how the replicas cool: qa (default) couples them, sa keeps them apart, and tempering
            swaps their temperatures
        moves
            added moves: auto (default), none, or some of graft,split-merge,permutation,blocks
        neighbors
            on points: edges from each point, from 1 to 1,000. Default: 10
        predictionCol
            the column for the cluster
        replicas
            searches that run side by side, from 1 to 1,000. Without `effort`, this makes the
            search thorough. Default: by `effort`
        schedule
            how the temperature falls: auto (default) suits the data, and paper is as published
        seed
            the seed of the random numbers. Default: 1
        shards
            parts to cut the data into, 1 or more. Default: by the data's size and the cluster
        srcCol
            the column of each edge's first vertex
        timeLimit
            fit the search into this many seconds, above 0. Default: no limit
        weightCol
            the column of edge weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        k: int | None = None,
        autoK: bool | None = None,
        beta0: float | None = None,
        betaRate: float | None = None,
        checkpointDir: str | None = None,
        checkpointSeconds: float | None = None,
        coupling: str | None = None,
        distanceMeasure: str | None = None,
        dropFragments: bool | None = None,
        dstCol: str | None = None,
        effort: str | None = None,
        exchangeEvery: int | None = None,
        featuresCol: str | None = None,
        gammaRate: float | None = None,
        initialCol: str | None = None,
        logGamma0: float | None = None,
        maxIter: int | None = None,
        maxK: int | None = None,
        method: str | None = None,
        moves: str | None = None,
        neighbors: int | None = None,
        predictionCol: str | None = None,
        replicas: int | None = None,
        schedule: str | None = None,
        seed: int | None = None,
        shards: int | None = None,
        srcCol: str | None = None,
        timeLimit: float | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def setDistanceMeasure(self, value: str) -> Self:
        """Sets :attr:`distanceMeasure`."""
        return self._set(distanceMeasure=value)

    def setDropFragments(self, value: bool) -> Self:
        """Sets :attr:`dropFragments`."""
        return self._set(dropFragments=value)

    def setDstCol(self, value: str) -> Self:
        """Sets :attr:`dstCol`."""
        return self._set(dstCol=value)

    def setNeighbors(self, value: int) -> Self:
        """Sets :attr:`neighbors`."""
        return self._set(neighbors=value)

    def setSrcCol(self, value: str) -> Self:
        """Sets :attr:`srcCol`."""
        return self._set(srcCol=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaWordEstimator(MirroredParams):
    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of word lists", TypeConverters.toString
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of word lists to add", TypeConverters.toString
    )

    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the rows' weights", TypeConverters.toString
    )

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)

    def setInputCol(self, value: str) -> Self:
        """Sets :attr:`inputCol`."""
        return self._set(inputCol=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaBoilerplateDetector(QaWordEstimator):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "inputCol": "words",
        "outputCol": "ownWords",
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        outputCol: str | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        inputCol
            the column of word lists
        outputCol
            the column of word lists to add
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        inputCol: str | None = None,
        outputCol: str | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())


class QaCategoryParams(MirroredParams):
    featuresCol: Param[str] = Param(
        Params._dummy(),
        "featuresCol",
        "the column of the numbers' vectors; empty if there are none",
        TypeConverters.toString,
    )

    inputCols: Param[list[str]] = Param(
        Params._dummy(), "inputCols", "the categorical columns", toListString
    )

    oneHot: Param[bool] = Param(
        Params._dummy(),
        "oneHot",
        "whether each level gets an entry; false for a mixture",
        TypeConverters.toBoolean,
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of vectors to add", TypeConverters.toString
    )

    def getFeaturesCol(self) -> str:
        """The value of :attr:`featuresCol`."""
        return self.getOrDefault(self.featuresCol)

    def getInputCols(self) -> list[str]:
        """The value of :attr:`inputCols`."""
        return self.getOrDefault(self.inputCols)

    def getOneHot(self) -> bool:
        """The value of :attr:`oneHot`."""
        return self.getOrDefault(self.oneHot)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)


class QaCategoryEncoder(QaCategoryParams):
    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the rows' weights", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "featuresCol": "",
        "inputCols": [],
        "oneHot": True,
        "outputCol": "encoded",
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        featuresCol: str | None = None,
        inputCols: str | Sequence[str] | None = None,
        oneHot: bool | None = None,
        outputCol: str | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        featuresCol
            the column of the numbers' vectors; empty if there are none
        inputCols
            the categorical columns
        oneHot
            whether each level gets an entry; false for a mixture
        outputCol
            the column of vectors to add
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        featuresCol: str | None = None,
        inputCols: str | Sequence[str] | None = None,
        oneHot: bool | None = None,
        outputCol: str | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)

    def setFeaturesCol(self, value: str) -> Self:
        """Sets :attr:`featuresCol`."""
        return self._set(featuresCol=value)

    def setInputCols(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`inputCols`."""
        return self._set(inputCols=value)

    def setOneHot(self, value: bool) -> Self:
        """Sets :attr:`oneHot`."""
        return self._set(oneHot=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaPhraseDetector(QaWordEstimator):
    extraStopWords: Param[list[str]] = Param(
        Params._dummy(), "extraStopWords", "more stop words", toListString
    )

    stopWords: Param[str] = Param(
        Params._dummy(),
        "stopWords",
        "auto, none, or a comma-separated list of languages",
        TypeConverters.toString,
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "extraStopWords": [],
        "inputCol": "words",
        "outputCol": "terms",
        "stopWords": "auto",
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        extraStopWords: str | Sequence[str] | None = None,
        inputCol: str | None = None,
        outputCol: str | None = None,
        stopWords: str | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        extraStopWords
            more stop words
        inputCol
            the column of word lists
        outputCol
            the column of word lists to add
        stopWords
            auto, none, or a comma-separated list of languages
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        extraStopWords: str | Sequence[str] | None = None,
        inputCol: str | None = None,
        outputCol: str | None = None,
        stopWords: str | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getExtraStopWords(self) -> list[str]:
        """The value of :attr:`extraStopWords`."""
        return self.getOrDefault(self.extraStopWords)

    def getStopWords(self) -> str:
        """The value of :attr:`stopWords`."""
        return self.getOrDefault(self.stopWords)

    def setExtraStopWords(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`extraStopWords`."""
        return self._set(extraStopWords=value)

    def setStopWords(self, value: str) -> Self:
        """Sets :attr:`stopWords`."""
        return self._set(stopWords=value)


class QaPointPreprocessor(MirroredParams):
    impute: Param[bool] = Param(
        Params._dummy(),
        "impute",
        "whether the column's mean replaces NaN",
        TypeConverters.toBoolean,
    )

    inputNames: Param[list[str]] = Param(
        Params._dummy(), "inputNames", "the name of each feature", toListString
    )

    logColumns: Param[list[str]] = Param(
        Params._dummy(), "logColumns", "the features to take logarithms of, or auto", toListString
    )

    missingValues: Param[list[str]] = Param(
        Params._dummy(), "missingValues", "what marked a missing value in the files", toListString
    )

    pca: Param[int] = Param(
        Params._dummy(),
        "pca",
        "how many principal components to keep, or 0 for no PCA",
        TypeConverters.toInt,
    )

    standardize: Param[bool] = Param(
        Params._dummy(),
        "standardize",
        "whether each column gets mean 0 and variance 1",
        TypeConverters.toBoolean,
    )

    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the rows' weights", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "impute": False,
        "inputNames": [],
        "logColumns": [],
        "missingValues": [],
        "pca": 0,
        "standardize": False,
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        impute: bool | None = None,
        inputNames: str | Sequence[str] | None = None,
        logColumns: str | Sequence[str] | None = None,
        missingValues: str | Sequence[str] | None = None,
        pca: int | None = None,
        standardize: bool | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        impute
            whether the column's mean replaces NaN
        inputNames
            the name of each feature
        logColumns
            the features to take logarithms of, or auto
        missingValues
            what marked a missing value in the files
        pca
            how many principal components to keep, or 0 for no PCA
        standardize
            whether each column gets mean 0 and variance 1
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        impute: bool | None = None,
        inputNames: str | Sequence[str] | None = None,
        logColumns: str | Sequence[str] | None = None,
        missingValues: str | Sequence[str] | None = None,
        pca: int | None = None,
        standardize: bool | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getImpute(self) -> bool:
        """The value of :attr:`impute`."""
        return self.getOrDefault(self.impute)

    def getInputNames(self) -> list[str]:
        """The value of :attr:`inputNames`."""
        return self.getOrDefault(self.inputNames)

    def getLogColumns(self) -> list[str]:
        """The value of :attr:`logColumns`."""
        return self.getOrDefault(self.logColumns)

    def getMissingValues(self) -> list[str]:
        """The value of :attr:`missingValues`."""
        return self.getOrDefault(self.missingValues)

    def getPca(self) -> int:
        """The value of :attr:`pca`."""
        return self.getOrDefault(self.pca)

    def getStandardize(self) -> bool:
        """The value of :attr:`standardize`."""
        return self.getOrDefault(self.standardize)

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)

    def setImpute(self, value: bool) -> Self:
        """Sets :attr:`impute`."""
        return self._set(impute=value)

    def setInputNames(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`inputNames`."""
        return self._set(inputNames=value)

    def setLogColumns(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`logColumns`."""
        return self._set(logColumns=value)

    def setMissingValues(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`missingValues`."""
        return self._set(missingValues=value)

    def setPca(self, value: int) -> Self:
        """Sets :attr:`pca`."""
        return self._set(pca=value)

    def setStandardize(self, value: bool) -> Self:
        """Sets :attr:`standardize`."""
        return self._set(standardize=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaVocabulary(MirroredParams):
    extraStopWords: Param[list[str]] = Param(
        Params._dummy(), "extraStopWords", "more words to leave out", toListString
    )

    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of word lists", TypeConverters.toString
    )

    maxDF: Param[float] = Param(
        Params._dummy(), "maxDF", "the most documents that have a word", TypeConverters.toFloat
    )

    maxWords: Param[int] = Param(
        Params._dummy(), "maxWords", "the most words to keep", TypeConverters.toInt
    )

    minDF: Param[float] = Param(
        Params._dummy(), "minDF", "the fewest documents that have a word", TypeConverters.toFloat
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of word counts", TypeConverters.toString
    )

    stopWords: Param[str] = Param(
        Params._dummy(),
        "stopWords",
        "auto, none, or a comma-separated list of languages",
        TypeConverters.toString,
    )

    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the rows' weights", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "extraStopWords": [],
        "inputCol": "words",
        "maxWords": 50000,
        "outputCol": "features",
        "stopWords": "auto",
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        extraStopWords: str | Sequence[str] | None = None,
        inputCol: str | None = None,
        maxDF: float | None = None,
        maxWords: int | None = None,
        minDF: float | None = None,
        outputCol: str | None = None,
        stopWords: str | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        extraStopWords
            more words to leave out
        inputCol
            the column of word lists
        maxDF
            the most documents that have a word
        maxWords
            the most words to keep
        minDF
            the fewest documents that have a word
        outputCol
            the column of word counts
        stopWords
            auto, none, or a comma-separated list of languages
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        extraStopWords: str | Sequence[str] | None = None,
        inputCol: str | None = None,
        maxDF: float | None = None,
        maxWords: int | None = None,
        minDF: float | None = None,
        outputCol: str | None = None,
        stopWords: str | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getExtraStopWords(self) -> list[str]:
        """The value of :attr:`extraStopWords`."""
        return self.getOrDefault(self.extraStopWords)

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getMaxDF(self) -> float:
        """The value of :attr:`maxDF`."""
        return self.getOrDefault(self.maxDF)

    def getMaxWords(self) -> int:
        """The value of :attr:`maxWords`."""
        return self.getOrDefault(self.maxWords)

    def getMinDF(self) -> float:
        """The value of :attr:`minDF`."""
        return self.getOrDefault(self.minDF)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)

    def getStopWords(self) -> str:
        """The value of :attr:`stopWords`."""
        return self.getOrDefault(self.stopWords)

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)

    def setExtraStopWords(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`extraStopWords`."""
        return self._set(extraStopWords=value)

    def setInputCol(self, value: str) -> Self:
        """Sets :attr:`inputCol`."""
        return self._set(inputCol=value)

    def setMaxDF(self, value: float) -> Self:
        """Sets :attr:`maxDF`."""
        return self._set(maxDF=value)

    def setMaxWords(self, value: int) -> Self:
        """Sets :attr:`maxWords`."""
        return self._set(maxWords=value)

    def setMinDF(self, value: float) -> Self:
        """Sets :attr:`minDF`."""
        return self._set(minDF=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)

    def setStopWords(self, value: str) -> Self:
        """Sets :attr:`stopWords`."""
        return self._set(stopWords=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaColumns(MirroredParams):
    counts: Param[bool] = Param(
        Params._dummy(), "counts", "whether the entries are word counts", TypeConverters.toBoolean
    )

    formatVersion: Param[int] = Param(
        Params._dummy(), "formatVersion", "the version of the saved form", TypeConverters.toInt
    )

    means: Param[list[float]] = Param(
        Params._dummy(), "means", "the values that replace NaN; empty if none do", toListFloat
    )

    missingValues: Param[list[str]] = Param(
        Params._dummy(), "missingValues", "what marked a missing value in the files", toListString
    )

    names: Param[list[str]] = Param(
        Params._dummy(), "names", "column names or words; empty if unknown", toListString
    )

    size: Param[int] = Param(
        Params._dummy(), "size", "the size of the vectors", TypeConverters.toInt
    )

    _defaults: ClassVar[Mapping[str, Any]] = {"means": [], "missingValues": [], "names": []}

    def getCounts(self) -> bool:
        """The value of :attr:`counts`."""
        return self.getOrDefault(self.counts)

    def getFormatVersion(self) -> int:
        """The value of :attr:`formatVersion`."""
        return self.getOrDefault(self.formatVersion)

    def getMeans(self) -> list[float]:
        """The value of :attr:`means`."""
        return self.getOrDefault(self.means)

    def getMissingValues(self) -> list[str]:
        """The value of :attr:`missingValues`."""
        return self.getOrDefault(self.missingValues)

    def getNames(self) -> list[str]:
        """The value of :attr:`names`."""
        return self.getOrDefault(self.names)

    def getSize(self) -> int:
        """The value of :attr:`size`."""
        return self.getOrDefault(self.size)


class QaModel(QaParams):
    def setFeaturesCol(self, value: str) -> Self:
        """Sets :attr:`featuresCol`."""
        return self._set(featuresCol=value)

    def setPredictionCol(self, value: str) -> Self:
        """Sets :attr:`predictionCol`."""
        return self._set(predictionCol=value)


class QaGaussianMixtureModel(QaModel, QaGaussianMixtureParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "covariance": "auto",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "probabilityCol": "probability",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "weightCol": "",
    }

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :attr:`probabilityCol`."""
        return self._set(probabilityCol=value)


class QaKMeansModel(QaModel, QaKMeansParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "distanceCol": "",
        "distanceMeasure": "euclidean",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "weightCol": "",
    }

    def setDistanceCol(self, value: str) -> Self:
        """Sets :attr:`distanceCol`."""
        return self._set(distanceCol=value)


class QaTopicModel(QaModel):
    pass


class QaLdaModel(QaTopicModel, QaLdaParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "docPrior": "symmetric",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 10,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
        "topicDistributionCol": "topicDistribution",
    }

    def setTopicDistributionCol(self, value: str) -> Self:
        """Sets :attr:`topicDistributionCol`."""
        return self._set(topicDistributionCol=value)


class QaMultinomialMixtureModel(QaTopicModel, QaMultinomialMixtureParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "alpha": 1.0,
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "effort": "normal",
        "eta": 0.1,
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "outliers": 0.0,
        "predictionCol": "prediction",
        "probabilityCol": "probability",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "timeLimit": 0.0,
    }

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :attr:`probabilityCol`."""
        return self._set(probabilityCol=value)


class QaSpectralClusteringModel(QaModel, QaSpectralClusteringParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "autoK": False,
        "beta0": 0.2,
        "betaRate": 1.02,
        "checkpointDir": "",
        "checkpointSeconds": -1.0,
        "coupling": "purity",
        "distanceMeasure": "euclidean",
        "dropFragments": False,
        "dstCol": "dst",
        "effort": "normal",
        "exchangeEvery": 0,
        "featuresCol": "features",
        "gammaRate": 0.0,
        "initialCol": "",
        "k": 2,
        "maxIter": 200,
        "maxK": 100,
        "method": "qa",
        "moves": "auto",
        "neighbors": 10,
        "predictionCol": "prediction",
        "replicas": 0,
        "schedule": "auto",
        "seed": 1,
        "shards": 0,
        "srcCol": "",
        "timeLimit": 0.0,
        "weightCol": "",
    }


class QaTokenizer(MirroredParams):
    formatVersion: Param[int] = Param(
        Params._dummy(), "formatVersion", "the version of the word rules", TypeConverters.toInt
    )

    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of text", TypeConverters.toString
    )

    keepMarkup: Param[bool] = Param(
        Params._dummy(),
        "keepMarkup",
        "whether links, tags and entities are read as words",
        TypeConverters.toBoolean,
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of words", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "inputCol": "text",
        "keepMarkup": False,
        "outputCol": "words",
    }

    def __init__(
        self,
        *,
        inputCol: str | None = None,
        keepMarkup: bool | None = None,
        outputCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        inputCol
            the column of text
        keepMarkup
            whether links, tags and entities are read as words
        outputCol
            the column of words
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        inputCol: str | None = None,
        keepMarkup: bool | None = None,
        outputCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getFormatVersion(self) -> int:
        """The value of :attr:`formatVersion`."""
        return self.getOrDefault(self.formatVersion)

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getKeepMarkup(self) -> bool:
        """The value of :attr:`keepMarkup`."""
        return self.getOrDefault(self.keepMarkup)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)

    def setInputCol(self, value: str) -> Self:
        """Sets :attr:`inputCol`."""
        return self._set(inputCol=value)

    def setKeepMarkup(self, value: bool) -> Self:
        """Sets :attr:`keepMarkup`."""
        return self._set(keepMarkup=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)


class QaWordModel(MirroredParams):
    formatVersion: Param[int] = Param(
        Params._dummy(), "formatVersion", "the version of the saved form", TypeConverters.toInt
    )

    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of word lists", TypeConverters.toString
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of word lists to add", TypeConverters.toString
    )

    def getFormatVersion(self) -> int:
        """The value of :attr:`formatVersion`."""
        return self.getOrDefault(self.formatVersion)

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)

    def setInputCol(self, value: str) -> Self:
        """Sets :attr:`inputCol`."""
        return self._set(inputCol=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)


class QaBoilerplateModel(QaWordModel):
    passages: Param[list[str]] = Param(
        Params._dummy(), "passages", "the passages, with blanks between their words", toListString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {}

    def getPassages(self) -> list[str]:
        """The value of :attr:`passages`."""
        return self.getOrDefault(self.passages)


class QaCategoryModel(QaCategoryParams):
    _defaults: ClassVar[Mapping[str, Any]] = {
        "featuresCol": "",
        "inputCols": [],
        "oneHot": True,
        "outputCol": "encoded",
    }

    def setInputCols(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`inputCols`."""
        return self._set(inputCols=value)

    def setOutputCol(self, value: str) -> Self:
        """Sets :attr:`outputCol`."""
        return self._set(outputCol=value)


class QaLogarithmModel(MirroredParams):
    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of vectors", TypeConverters.toString
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of vectors to add", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {}

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)


class QaPhraseModel(QaWordModel):
    phrases: Param[list[str]] = Param(
        Params._dummy(), "phrases", "the phrases, with blanks between their words", toListString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {}

    def getPhrases(self) -> list[str]:
        """The value of :attr:`phrases`."""
        return self.getOrDefault(self.phrases)


class QaProjectionModel(MirroredParams):
    inputCol: Param[str] = Param(
        Params._dummy(), "inputCol", "the column of wide vectors", TypeConverters.toString
    )

    outputCol: Param[str] = Param(
        Params._dummy(), "outputCol", "the column of their components", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {}

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getOutputCol(self) -> str:
        """The value of :attr:`outputCol`."""
        return self.getOrDefault(self.outputCol)


class QaLabelEvaluator(MirroredParams):
    labelCol: Param[str] = Param(
        Params._dummy(), "labelCol", "the column of known labels", TypeConverters.toString
    )

    metricName: Param[str] = Param(
        Params._dummy(),
        "metricName",
        "the score to give: nmi, ari or purity",
        TypeConverters.toString,
    )

    predictionCol: Param[str] = Param(
        Params._dummy(), "predictionCol", "the column of cluster numbers", TypeConverters.toString
    )

    weightCol: Param[str] = Param(
        Params._dummy(), "weightCol", "the column of the rows' weights", TypeConverters.toString
    )

    _defaults: ClassVar[Mapping[str, Any]] = {
        "labelCol": "label",
        "metricName": "nmi",
        "predictionCol": "prediction",
        "weightCol": "",
    }

    def __init__(
        self,
        *,
        labelCol: str | None = None,
        metricName: str | None = None,
        predictionCol: str | None = None,
        weightCol: str | None = None,
    ) -> None:
        """Sets the parameters that are given.

        Parameters
        ----------
        labelCol
            the column of known labels
        metricName
            the score to give: nmi, ari or purity
        predictionCol
            the column of cluster numbers
        weightCol
            the column of the rows' weights
        """
        super().__init__()
        self._assign(locals())

    def setParams(
        self,
        *,
        labelCol: str | None = None,
        metricName: str | None = None,
        predictionCol: str | None = None,
        weightCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getLabelCol(self) -> str:
        """The value of :attr:`labelCol`."""
        return self.getOrDefault(self.labelCol)

    def getMetricName(self) -> str:
        """The value of :attr:`metricName`."""
        return self.getOrDefault(self.metricName)

    def getPredictionCol(self) -> str:
        """The value of :attr:`predictionCol`."""
        return self.getOrDefault(self.predictionCol)

    def getWeightCol(self) -> str:
        """The value of :attr:`weightCol`."""
        return self.getOrDefault(self.weightCol)

    def setLabelCol(self, value: str) -> Self:
        """Sets :attr:`labelCol`."""
        return self._set(labelCol=value)

    def setMetricName(self, value: str) -> Self:
        """Sets :attr:`metricName`."""
        return self._set(metricName=value)

    def setPredictionCol(self, value: str) -> Self:
        """Sets :attr:`predictionCol`."""
        return self._set(predictionCol=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :attr:`weightCol`."""
        return self._set(weightCol=value)


class QaKSelector(MirroredParams):
    idCol: Param[str] = Param(
        Params._dummy(),
        "idCol",
        "the column whose hash picks the held-out documents",
        TypeConverters.toString,
    )

    ks: Param[list[int]] = Param(
        Params._dummy(), "ks", "the numbers of clusters to compare", toListInt
    )

    def setParams(self, *, idCol: str | None = None, ks: int | Sequence[int] | None = None) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getIdCol(self) -> str:
        """The value of :attr:`idCol`."""
        return self.getOrDefault(self.idCol)

    def getKs(self) -> list[int]:
        """The value of :attr:`ks`."""
        return self.getOrDefault(self.ks)

    def setIdCol(self, value: str) -> Self:
        """Sets :attr:`idCol`."""
        return self._set(idCol=value)

    def setKs(self, value: int | Sequence[int]) -> Self:
        """Sets :attr:`ks`."""
        return self._set(ks=value)


class QaPipelineScorer(MirroredParams):
    initialCol: Param[str] = Param(
        Params._dummy(), "initialCol", "the column for a warm start", TypeConverters.toString
    )

    inputCol: Param[str] = Param(
        Params._dummy(),
        "inputCol",
        "the column of text, word lists or vectors",
        TypeConverters.toString,
    )

    inputNames: Param[list[str]] = Param(
        Params._dummy(), "inputNames", "the name or word of each entry of the vectors", toListString
    )

    openEnded: Param[bool] = Param(
        Params._dummy(),
        "openEnded",
        "whether the vectors merely end at the highest index in use",
        TypeConverters.toBoolean,
    )

    typicalOnly: Param[bool] = Param(
        Params._dummy(),
        "typicalOnly",
        "whether only typical rows get a start",
        TypeConverters.toBoolean,
    )

    vertexCol: Param[str] = Param(
        Params._dummy(), "vertexCol", "the column of vertices", TypeConverters.toString
    )

    def setParams(
        self,
        *,
        initialCol: str | None = None,
        inputCol: str | None = None,
        inputNames: str | Sequence[str] | None = None,
        openEnded: bool | None = None,
        typicalOnly: bool | None = None,
        vertexCol: str | None = None,
    ) -> Self:
        """Sets the parameters that are given, and keeps the others."""
        return self._assign(locals())

    def getInitialCol(self) -> str:
        """The value of :attr:`initialCol`."""
        return self.getOrDefault(self.initialCol)

    def getInputCol(self) -> str:
        """The value of :attr:`inputCol`."""
        return self.getOrDefault(self.inputCol)

    def getInputNames(self) -> list[str]:
        """The value of :attr:`inputNames`."""
        return self.getOrDefault(self.inputNames)

    def getOpenEnded(self) -> bool:
        """The value of :attr:`openEnded`."""
        return self.getOrDefault(self.openEnded)

    def getTypicalOnly(self) -> bool:
        """The value of :attr:`typicalOnly`."""
        return self.getOrDefault(self.typicalOnly)

    def getVertexCol(self) -> str:
        """The value of :attr:`vertexCol`."""
        return self.getOrDefault(self.vertexCol)

    def setInitialCol(self, value: str) -> Self:
        """Sets :attr:`initialCol`."""
        return self._set(initialCol=value)

    def setInputCol(self, value: str) -> Self:
        """Sets :attr:`inputCol`."""
        return self._set(inputCol=value)

    def setInputNames(self, value: str | Sequence[str]) -> Self:
        """Sets :attr:`inputNames`."""
        return self._set(inputNames=value)

    def setOpenEnded(self, value: bool) -> Self:
        """Sets :attr:`openEnded`."""
        return self._set(openEnded=value)

    def setTypicalOnly(self, value: bool) -> Self:
        """Sets :attr:`typicalOnly`."""
        return self._set(typicalOnly=value)

    def setVertexCol(self, value: str) -> Self:
        """Sets :attr:`vertexCol`."""
        return self._set(vertexCol=value)
