"""Chooses the number of clusters from a list."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic

from pyspark.ml import Estimator
from pyspark.sql import DataFrame

from qacluster._messages import relaying
from qacluster.ml import _params
from qacluster.ml._estimators import QaEstimator
from qacluster.ml._jvm import Floats, Integers, floats, integers, jvm
from qacluster.ml._stage import M

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["QaKSelection", "QaKSelector"]


@dataclass(frozen=True, eq=False)
class QaKSelection(Generic[M]):
    """The fits that :class:`QaKSelector` compared."""

    bestModel: M
    """The model at the k with the best score; of equals, the smallest."""
    ks: Integers
    """In rising order."""
    scores: Floats
    """The score at each k."""
    criterion: str
    """What the scores are, in words."""
    lowerIsBetter: bool
    seconds: float
    """The time of all the searches."""
    _java_obj: Any = field(repr=False)


class QaKSelector(_params.QaKSelector, Estimator[M]):
    """Fits an estimator at several k, and keeps the best model.

    It reads the rows many times, so persist them. The selector cannot be saved, but its model can.

    >>> model = QaKSelector(QaLda(), ks=[10, 20, 40]).fit(counts)
    """

    def __init__(
        self,
        estimator: QaEstimator[M],
        *,
        ks: int | Sequence[int] | None = None,
        idCol: str | None = None,
    ) -> None:
        super().__init__()
        self._estimator = estimator
        self._fetch_params(jvm("QaKSelector").qacluster.ml.tuning.QaKSelector(estimator._java_obj))
        self._assign(locals())

    def select(self, dataset: DataFrame) -> QaKSelection[M]:
        """Fits and scores every k."""
        with relaying(jvm()) as events:
            selector = jvm().qacluster.ml.tuning.QaKSelector(self._estimator._listened_to(events))
            self._send_params(selector).setNoticeListener(events.noticeListener())
            selection = selector.select(dataset._jdf)
        return QaKSelection(
            self._estimator._create_model(selection.bestModel()),
            integers(selection.ks()),
            floats(selection.scores()),
            selection.criterion(),
            selection.lowerIsBetter(),
            selection.seconds(),
            selection,
        )

    def copy(self, extra: Any = None) -> Self:
        """A copy of the selector and its estimator, each with its parameters in ``extra``."""
        copy = super().copy(extra)
        copy._estimator = self._estimator.copy(extra)
        return copy

    def _fit(self, dataset: DataFrame) -> M:
        return self.select(dataset).bestModel
