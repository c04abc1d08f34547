"""The Python classes against the Java ones."""

import importlib
import inspect
import re

import pytest

import qacluster
import qacluster.ml
from samples import ROOT

# Java's plumbing, and what Python does in its own way.
NOT_IN_PYTHON = {"QaListener"}
NOT_MIRRORED = {
    *("equals", "hashCode", "toString", "transformSchema", "uid"),
    *("setListener", "setNoticeListener"),
    *("QaLabelMetrics.asMap", "QaColumns.of"),
}


def java_classes():
    for source in sorted((ROOT / "src/main/java/qacluster/ml").rglob("Qa*.java")):
        if re.search(r"(?m)^public (final class|record|enum)", source.read_text(encoding="utf-8")):
            yield ".".join(source.with_suffix("").relative_to(ROOT / "src/main/java").parts)


def test_the_package_has_the_version_of_the_jar():
    pom = (ROOT / "pom.xml").read_text(encoding="utf-8")
    assert qacluster.__version__ == re.search(r"<version>(.*)</version>", pom)[1]


@pytest.mark.parametrize(
    "name", [n for n in java_classes() if n.split(".")[-1] not in NOT_IN_PYTHON]
)
def test_every_java_class_and_method_is_there(spark, name):
    package, _, simple = name.rpartition(".")
    mirror = getattr(importlib.import_module(package), simple)
    offered = {*dir(mirror), *getattr(mirror, "__annotations__", ())}
    methods = {
        method.getName()
        for method in getattr(spark._jvm, name)._java_lang_class.getMethods()
        if method.getDeclaringClass().getName().startswith("qacluster.")
        and not any(a.toString().endswith(".Private()") for a in method.getAnnotations())
    }

    missing = {m for m in methods - offered if not {m, f"{simple}.{m}"} & NOT_MIRRORED}

    assert not {method for method in missing if "$" not in method}
    assert getattr(qacluster.ml, simple) is mirror
    assert mirror.__doc__


@pytest.mark.parametrize("mirror", [qacluster.ml.QaKSelector, qacluster.ml.QaPipelineScorer])
def test_a_written_constructor_has_the_generated_keywords(mirror):
    def keywords(function):
        all_of_them = inspect.signature(function).parameters.values()
        return {one.name: one.annotation for one in all_of_them if one.kind == one.KEYWORD_ONLY}

    assert keywords(mirror.__init__) == keywords(mirror.setParams)
