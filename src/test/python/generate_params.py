"""Writes qacluster/ml/_params.py from the jar's stages. Run it after changing a Java parameter.

A test fails while the file is out of date.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession

import qacluster

ROOT = Path(__file__).resolve().parents[3]
TARGET = ROOT / "src/main/python/qacluster/ml/_params.py"
HEADER = '''"""The parameters of each Java type of the same name.

Do not edit: src/test/python/generate_params.py writes this file.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from pyspark.ml.param import Param, Params, TypeConverters

from qacluster.ml._stage import MirroredParams, toListFloat, toListInt, toListString

if TYPE_CHECKING:
    from typing_extensions import Self
'''

# By the Java parameter's class: the value's type, what a setter takes, and the converter.
KINDS = {
    "IntParam": ("int", "int", "TypeConverters.toInt"),
    "LongParam": ("int", "int", "TypeConverters.toInt"),
    "DoubleParam": ("float", "float", "TypeConverters.toFloat"),
    "BooleanParam": ("bool", "bool", "TypeConverters.toBoolean"),
    "Param": ("str", "str", "TypeConverters.toString"),
    "StringArrayParam": ("list[str]", "str | Sequence[str]", "toListString"),
    "DoubleArrayParam": ("list[float]", "float | Sequence[float]", "toListFloat"),
    "IntArrayParam": ("list[int]", "int | Sequence[int]", "toListInt"),
}

# These have a constructor of their own, and take their defaults from Java when they are made.
WITH_ARGUMENT = ("QaKSelector", "QaPipelineScorer")


def java_stages(jvm: Any) -> list[Any]:
    """One object of each public stage."""
    services = sorted((ROOT / "src/main/resources/META-INF/services").iterdir())
    names = [name for file in services for name in file.read_text().split()]
    stages = [getattr(jvm, name)() for name in names if ".internal." not in name]
    pipeline = jvm.org.apache.spark.ml.PipelineModel.load(
        str(ROOT / "src/test/resources/qacluster/cli/format-1/result/model")
    )
    return [
        *stages,
        jvm.qacluster.ml.tuning.QaKSelector(jvm.qacluster.ml.QaKMeans()),
        jvm.qacluster.ml.feature.QaPipelineScorer(pipeline),
    ]


def capitalized(name: str) -> str:
    return name[0].upper() + name[1:]


def wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, 96, initial_indent=" " * indent, subsequent_indent=" " * indent)


def literal(text: str) -> str:
    pieces = textwrap.wrap(text, 84, drop_whitespace=False)
    return " ".join(json.dumps(piece, ensure_ascii=False) for piece in pieces)


class Generator:
    def __init__(self, jvm: Any) -> None:
        self.jvm = jvm
        self.bases: dict[str, list[str]] = {}
        self.members: dict[str, dict[str, str]] = {}

    def declare(self, java_type: Any) -> str:
        """Lists a type after its supertypes."""
        name: str = java_type.getSimpleName()
        if name not in self.bases:
            parents = [java_type.getSuperclass(), *java_type.getInterfaces()]
            ours = [p for p in parents if p is not None and p.getSimpleName().startswith("Qa")]
            self.bases[name] = [self.declare(parent) for parent in ours] or ["MirroredParams"]
            self.members[name] = {}
        return name

    def add(self, stage: Any) -> None:
        java_type = stage.getClass()
        owner = self.declare(java_type)
        declarers = {
            method.getName(): method.getDeclaringClass().getSimpleName()
            for method in java_type.getMethods()
            if not method.isBridge()
        }
        keywords = []
        for param in stage.params():
            name = param.name()
            value, given, converter = KINDS[param.getClass().getSimpleName()]
            self.members[declarers[name]][f"0{name}"] = (
                f"    {name}: Param[{value}] = Param(Params._dummy(), {name!r},"
                f" {literal(param.doc())}, {converter})\n"
            )
            self.members[declarers[name]][f"2{name}"] = (
                f"    def get{capitalized(name)}(self) -> {value}:\n"
                f'        """The value of :attr:`{name}`."""\n'
                f"        return self.getOrDefault(self.{name})\n"
            )
            setter = f"set{capitalized(name)}"
            if setter in declarers:
                if name == "docConcentration":  # Java has two setters.
                    given = KINDS["DoubleArrayParam"][1]
                keywords.append((name, given, param.doc()))
                self.members[declarers[setter]][f"3{name}"] = (
                    f"    def {setter}(self, value: {given}) -> Self:\n"
                    f'        """Sets :attr:`{name}`."""\n'
                    f"        return self._set({name}=value)\n"
                )
        if owner not in WITH_ARGUMENT:
            self.add_defaults(owner, stage)
        if keywords and not owner.endswith("Model"):
            self.add_keywords(owner, sorted(keywords, key=lambda keyword: keyword[0] != "k"))

    def add_defaults(self, owner: str, stage: Any) -> None:
        defaults = json.loads(self.jvm.qacluster.python.JsonParams.of(stage))["defaults"]
        defaults.pop("formatVersion", None)
        self.members[owner]["1"] = f"    _defaults: ClassVar[Mapping[str, Any]] = {defaults!r}\n"

    def add_keywords(self, owner: str, keywords: list[tuple[str, str, str]]) -> None:
        signature = ", ".join(f"{name}: {given} | None = None" for name, given, _ in keywords)
        listed = "\n".join(f"        {name}\n{wrapped(doc, 12)}" for name, _, doc in keywords)
        if owner not in WITH_ARGUMENT:
            self.members[owner]["1a"] = (
                f"    def __init__(self, *, {signature}) -> None:\n"
                f'        """Sets the parameters that are given.\n\n'
                f'        Parameters\n        ----------\n{listed}\n        """\n'
                f"        super().__init__()\n"
                f"        self._assign(locals())\n"
            )
        self.members[owner]["1b"] = (
            f"    def setParams(self, *, {signature}) -> Self:\n"
            f'        """Sets the parameters that are given, and keeps the others."""\n'
            f"        return self._assign(locals())\n"
        )

    def source(self) -> str:
        classes = [
            f"class {name}({', '.join(bases)}):\n"
            + ("\n".join(text for _, text in sorted(self.members[name].items())) or "    pass\n")
            for name, bases in self.bases.items()
        ]
        return "\n\n".join([HEADER, *classes])


def generated(spark: SparkSession) -> str:
    generator = Generator(spark._jvm)
    for stage in java_stages(spark._jvm):
        generator.add(stage)
    formatter = [sys.executable, "-m", "ruff", "format", "--stdin-filename", str(TARGET)]
    return subprocess.check_output(formatter, input=generator.source(), encoding="utf-8")


if __name__ == "__main__":
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    with qacluster.configure(SparkSession.builder.master("local")).getOrCreate() as session:
        TARGET.write_text(generated(session), encoding="utf-8")
