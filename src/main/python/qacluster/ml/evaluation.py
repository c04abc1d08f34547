"""Scores of a clustering, and the report that explains it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from pyspark.ml import PipelineModel
from pyspark.ml.evaluation import JavaEvaluator
from pyspark.sql import DataFrame

from qacluster._messages import in_notebook
from qacluster.ml import _params
from qacluster.ml._jvm import Floats, Integers, array, floats, frame, integers, jvm, to_python
from qacluster.ml._models import QaModel
from qacluster.ml._stage import Stage, toListString
from qacluster.ml._summary import QaClusterDrift
from qacluster.ml.tuning import QaKSelection

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["QaClusterTree", "QaCoherence", "QaLabelEvaluator", "QaLabelMetrics", "QaReport"]


@dataclass(frozen=True)
class QaLabelMetrics:
    """How well clusters match known labels. Higher is better."""

    nmi: float
    """The normalized mutual information, from 0 to 1."""
    ari: float
    """The adjusted Rand index: 0 by chance, and 1 for equal partitions."""
    purity: float
    """The fraction of rows that have their cluster's commonest label."""
    labelled: float
    """The rows that have a label."""
    labels: int
    """The distinct labels."""

    @classmethod
    def _of(cls, optional: Any) -> QaLabelMetrics | None:
        return cls(**to_python(optional.get().asMap())) if optional.isPresent() else None


class QaLabelEvaluator(_params.QaLabelEvaluator, JavaEvaluator, Stage):
    """Scores any clustering against known labels of any type. Higher is better."""

    def getMetrics(self, dataset: DataFrame) -> QaLabelMetrics | None:
        """Every score, from one Spark job. None if no row has a label."""
        return QaLabelMetrics._of(self._java("getMetrics").getMetrics(dataset._jdf))

    def isLargerBetter(self) -> bool:
        """True of every score."""
        return True


class QaCoherence:
    """Topic coherence: whether a topic's top words turn up in the same documents."""

    @staticmethod
    def npmi(documents: DataFrame, featuresCol: str, topTerms: Iterable[Iterable[int]]) -> Floats:
        """A score from -1 to 1 for each row of word positions, such as ``model.topTerms(10)``."""
        java = jvm("QaCoherence")
        rows = [[int(term) for term in row] for row in topTerms]
        terms = array(java.int, [[0]] * len(rows))
        for topic, row in enumerate(rows):  # PySpark would pad the shorter rows with 0.
            terms[topic] = array(java.int, row)
        coherence = java.qacluster.ml.evaluation.QaCoherence
        return floats(coherence.npmi(documents._jdf, featuresCol, terms))


class QaClusterTree:
    """The clusters of k-means or a Gaussian mixture, merged into a tree by Ward's method."""

    def __init__(self, tree: Any) -> None:
        self._java_obj = tree

    @classmethod
    def of(cls, model: QaModel) -> QaClusterTree:
        """For a fitted or a loaded model."""
        return cls(jvm("QaClusterTree").qacluster.ml.evaluation.QaClusterTree.of(model._to_java()))

    def linkage(self) -> Floats:
        """The merges, as the matrix that SciPy's ``dendrogram`` takes."""
        return floats(self._java_obj.linkage())

    def families(self, count: int | None = None) -> Integers:
        """Each cluster's family, where the tree has ``count`` branches; by default up to 36."""
        return integers(self._java_obj.families(*([] if count is None else [int(count)])))


class QaReport:
    """The HTML page that explains a fit, and the figures behind it. A notebook shows the page.

    It needs a model that was fitted in this session. ``predictions`` may be those of its summary,
    persisted or with more columns. Each keyword stands for the setter of that name.

    >>> Path("report.html").write_text(QaReport(model).html(), encoding="utf-8")
    """

    def __init__(
        self,
        model: QaModel,
        predictions: DataFrame | None = None,
        *,
        title: str | None = None,
        idCol: str | None = None,
        labelCol: str | None = None,
        textCol: str | None = None,
        featuresCol: str | None = None,
        featureNames: Sequence[str] | None = None,
        wordCounts: bool | None = None,
        groupCol: str | None = None,
        groupName: str | None = None,
    ) -> None:
        given = {name: value for name, value in locals().items() if value is not None}
        rows = [] if predictions is None else [predictions._jdf]
        package = jvm("QaReport").qacluster.ml.evaluation
        self._java_obj = package.QaReport.of(model._to_java(), *rows)
        for name in given.keys() - {"self", "model", "predictions"}:
            getattr(self, f"set{name[0].upper()}{name[1:]}")(given[name])

    @classmethod
    def of(cls, model: QaModel, predictions: DataFrame | None = None) -> QaReport:
        """The same as the constructor, as Java spells it."""
        return cls(model, predictions)

    def setTitle(self, value: str) -> Self:
        """The page's heading."""
        self._java_obj.setTitle(value)
        return self

    def setIdCol(self, value: str) -> Self:
        """The column that names each row. Default ``id``. If empty, rows count from 0."""
        self._java_obj.setIdCol(value)
        return self

    def setLabelCol(self, value: str) -> Self:
        """The column of known labels. Default ``label``. If empty, nothing is scored."""
        self._java_obj.setLabelCol(value)
        return self

    def setTextCol(self, value: str) -> Self:
        """The column of text or words to quote from. Default ``text`` or ``tokens``."""
        self._java_obj.setTextCol(value)
        return self

    def setFeaturesCol(self, value: str) -> Self:
        """The vectors that describe points, such as those before scaling. Default the model's."""
        self._java_obj.setFeaturesCol(value)
        return self

    def setFeatureNames(self, value: Sequence[str]) -> Self:
        """The name of each entry of those vectors. Default those from ``VectorAssembler``."""
        self._java_obj.setFeatureNames(toListString(value))
        return self

    def setWordCounts(self, value: bool) -> Self:
        """Whether those vectors count words, so that the points are described as documents."""
        self._java_obj.setWordCounts(bool(value))
        return self

    def setGroupCol(self, value: str) -> Self:
        """A column of sources, dates or numbers by which to compare the clusters' sizes."""
        self._java_obj.setGroupCol(value)
        return self

    def setGroupName(self, value: str) -> Self:
        """What the page calls that column."""
        self._java_obj.setGroupName(value)
        return self

    def setNotices(self, value: Sequence[str]) -> Self:
        """Remarks to show near the top of the page."""
        self._java_obj.setNotices(toListString(value))
        return self

    def setWarnings(self, value: Sequence[str]) -> Self:
        """Signs that the result may be useless, which the page shows first."""
        self._java_obj.setWarnings(toListString(value))
        return self

    def setKComparison(self, selection: QaKSelection[Any]) -> Self:
        """Shows how k was chosen."""
        self._java_obj.setKComparison(selection._java_obj)
        return self

    def setWarmStart(self, earlier: PipelineModel, fitted: PipelineModel) -> Self:
        """Shows what has become of the earlier fit's clusters. ``fitted`` ends in this model."""
        self._java_obj.setWarmStart(earlier._to_java(), fitted._to_java())
        return self

    def html(self) -> str:
        """The page: one file under 10 MB, with no outside links."""
        return str(self._java_obj.html())

    def _repr_html_(self) -> str:
        return in_notebook(self.html())

    def descriptions(self) -> list[str]:
        """A few words for each cluster."""
        return list(to_python(self._java_obj.descriptions()))

    def distinctiveWords(self) -> list[list[str]]:
        """Up to ten words that set each cluster apart."""
        return list(to_python(self._java_obj.distinctiveWords()))

    def topWords(self) -> list[list[str]]:
        """Up to ten of each topic's most probable words."""
        return list(to_python(self._java_obj.topWords()))

    def coherence(self) -> Floats:
        """Each topic's :meth:`QaCoherence.npmi`."""
        return floats(self._java_obj.coherence())

    def metrics(self) -> QaLabelMetrics | None:
        """The scores against the labels. None if no row has one."""
        return QaLabelMetrics._of(self._java_obj.metrics())

    def groups(self) -> DataFrame | None:
        """``group``, ``cluster``, ``rows`` and ``share``. None without a column of groups."""
        groups = self._java_obj.groups()
        return frame(groups.get()) if groups.isPresent() else None

    def drift(self) -> list[QaClusterDrift]:
        """An entry for each cluster of either fit. Empty without :meth:`setWarmStart`."""
        return [QaClusterDrift(**entry) for entry in to_python(self._java_obj.drift())]

    def tree(self) -> QaClusterTree | None:
        """The tree that the page's families come from, if the model has one."""
        tree = self._java_obj.tree()
        return QaClusterTree(tree.get()) if tree.isPresent() else None
