"""The stages of ``qacluster.ml`` that need no fit."""

from __future__ import annotations

from pyspark.ml.wrapper import JavaTransformer

from qacluster.ml import _params
from qacluster.ml._jvm import jvm, to_python
from qacluster.ml._stage import Stage


class QaTokenizer(_params.QaTokenizer, JavaTransformer, Stage):
    """Breaks text in any script into lower-case words. Numbers and punctuation are no words."""

    @staticmethod
    def words(text: str | None) -> list[str]:
        """The words of one text."""
        return list(to_python(jvm("QaTokenizer.words").qacluster.ml.QaTokenizer.words(text)))


class QaColumns(_params.QaColumns, JavaTransformer, Stage):
    """The first stage of a fitted pipeline of numbers. :class:`QaPointPreprocessor` makes it.

    It records the features' names and refuses vectors of another size. If the fit imputed, it puts
    the training means in place of NaN.
    """
