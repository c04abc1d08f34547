"""What a fit tells of itself."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar

from pyspark.sql import DataFrame

from qacluster.ml._jvm import Floats, Integers, floats, frame, integers, to_python


@dataclass(frozen=True)
class QaPlan:
    """How a fit uses the cluster. Sizes and times are estimates."""

    effort: str
    """quick, normal or thorough."""
    replicas: int
    """The searches that run side by side."""
    sweeps: int
    """Each replica's budget of passes over the data."""
    sampleStep: int
    """The search runs on one row in so many; 1 means all."""
    finishingSweeps: int
    """Those of the sweeps that are on all rows, after a sample."""
    shards: int
    """The parts of the data that each replica spans."""
    exchangeEvery: int
    """The sweeps between two exchanges of labels."""
    seconds: float
    """A rough time for the fit."""
    executorBytes: int
    """The heap that the tasks of one executor need at once."""
    driverBytes: int
    trafficBytesPerSweep: int
    _text: str = field(repr=False, compare=False)

    @classmethod
    def _of(cls, plan: Any) -> QaPlan:
        values = {one.name: getattr(plan, one.name)() for one in fields(cls) if one.repr}
        return cls(**values, _text=plan.toString())

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class QaSweep:
    """One pass of the replicas over the data. ``pandas.DataFrame`` takes a list of them."""

    sweep: int
    """Counts from 1."""
    phase: str
    betaOverM: float
    """Each replica's inverse temperature; infinite in a greedy sweep."""
    logGamma: float
    """The logarithm of the transverse field; infinite while the replicas are uncoupled."""
    coupling: float
    minEnergy: float
    meanEnergy: float
    meanPurity: float
    """How far neighbouring replicas agree, from 0 to 1."""
    movedShare: float
    """The fraction of items that changed their label."""
    seconds: float

    @property
    def gamma(self) -> float:
        """The transverse field, which may be too large or too small for a float."""
        try:
            return math.exp(self.logGamma)
        except OverflowError:
            return math.inf

    @property
    def onSample(self) -> bool:
        """Whether the sweep saw only a sample, so that its energies are estimates."""
        return self.phase.startswith("sample-")


@dataclass(frozen=True)
class QaClusterDrift:
    """What has become of one cluster number since the fit that a warm start began with."""

    cluster: int
    status: str
    """As ``clusterDrift`` in a result's ``summary.json`` has it."""
    drift: float
    """From 0, for the same subject, to 1, for another subject or none."""
    formerly: int
    """The earlier cluster whose subject it has now, or -1."""


class QaSummary:
    """What a fit found on its training data. It is not saved with the model."""

    AGREEMENT: ClassVar[str] = "agreement"
    """The column of :attr:`predictions` with the fraction of replicas that agree on each row."""

    def __init__(self, summary: Any) -> None:
        self._java_obj = summary

    @property
    def energy(self) -> float:
        """What the fit minimized. For k-means that is the sum of squared distances."""
        return float(self._java_obj.energy())

    @property
    def replicaEnergies(self) -> Floats:
        """The energy of each replica's last labels."""
        return floats(self._java_obj.replicaEnergies())

    @property
    def clusterSizes(self) -> Integers:
        """The rows in each cluster. A document of LDA counts for its largest topic."""
        return integers(self._java_obj.clusterSizes())

    @property
    def unassigned(self) -> int:
        """The rows with the cluster -1: outliers, or the vertices of a graph's fragments."""
        return int(self._java_obj.unassigned())

    @property
    def items(self) -> int:
        """How many points, documents or vertices were labelled; for LDA, how many tokens."""
        return int(self._java_obj.items())

    @property
    def numIter(self) -> int:
        """The sweeps that were made."""
        return int(self._java_obj.numIter())

    @property
    def trace(self) -> list[QaSweep]:
        """The figures of each sweep."""
        return [QaSweep(**sweep) for sweep in to_python(self._java_obj.trace())]

    @property
    def kernel(self) -> str:
        """``vector``, or ``scalar`` if any executor lacked Java's Vector API."""
        return str(self._java_obj.kernel())

    @property
    def plan(self) -> QaPlan:
        """How the fit used the cluster."""
        return QaPlan._of(self._java_obj.plan())

    @property
    def seconds(self) -> float:
        """The time of the search, without reading the data."""
        return float(self._java_obj.seconds())

    @property
    def settings(self) -> dict[str, Any]:
        """Every parameter that shaped the result, with the values that the fit chose itself."""
        return dict(to_python(self._java_obj.settings()))

    @property
    def kCriterion(self) -> str:
        """What :attr:`kScores` are, in words; empty if k was given."""
        return str(self._java_obj.kCriterion())

    @property
    def kScores(self) -> dict[int, float]:
        """A score for each k that ``autoK`` tried. Lower is better."""
        return {int(k): score for k, score in to_python(self._java_obj.kScores()).items()}

    @property
    def predictions(self) -> DataFrame:
        """The training rows with the clusters that :attr:`energy` describes.

        This reads the training data again, and fails if its rows have changed or moved.
        """
        return frame(self._java_obj.predictions())

    @property
    def trainingData(self) -> DataFrame:
        """The rows that were fitted."""
        return frame(self._java_obj.trainingData())
