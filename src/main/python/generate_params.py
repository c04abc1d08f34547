"""Writes qacluster/ml/_params.py from the jar's stages. Each build of the package runs it."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
import textwrap
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
TARGET = HERE / "qacluster/ml/_params.py"
HEADER = '''"""The parameters of each Java type of the same name.

Do not edit: generate_params.py writes this file.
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


def java_stages() -> Any:
    """What DescribeStages says of the public stages."""
    services = sorted((ROOT / "src/main/resources/META-INF/services").glob("org.apache.spark.ml.*"))
    names = [name for file in services for name in file.read_text().split()]
    spark = (ROOT / "target/spark-classpath").read_text(encoding="utf-8")
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"
    with tempfile.TemporaryDirectory() as folder:
        described = Path(folder, "stages.json")
        subprocess.run(
            [
                *(java, "-XX:TieredStopAtLevel=1", "-cp", f"target/qacluster.jar:{spark}"),
                *(HERE / "DescribeStages.java", described),
                *(name for name in names if ".internal." not in name),
            ],
            cwd=ROOT,
            check=True,
        )
        return json.loads(described.read_text(encoding="utf-8"))


def capitalized(name: str) -> str:
    return name[0].upper() + name[1:]


def wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, 96, initial_indent=" " * indent, subsequent_indent=" " * indent)


class Generator:
    def __init__(self, bases: dict[str, list[str]]) -> None:
        self.bases = bases
        self.members: dict[str, dict[str, str]] = {name: {} for name in bases}

    def add(self, stage: Any) -> None:
        owner, declarers = stage["name"], stage["declarers"]
        keywords = []
        for param in stage["params"]:
            name = param["name"]
            value, given, converter = KINDS[param["kind"]]
            self.members[declarers[name]][f"0{name}"] = (
                f"    {name}: Param[{value}] = Param(Params._dummy(), {name!r},"
                f" {param['doc']!r}, {converter})\n"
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
                keywords.append((name, given, param["doc"]))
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
        defaults = json.loads(stage["values"])["defaults"]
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
            f"class {name}({', '.join(bases) or 'MirroredParams'}):\n"
            + ("\n".join(text for _, text in sorted(self.members[name].items())) or "    pass\n")
            for name, bases in self.bases.items()
        ]
        return "\n\n".join([HEADER, *classes])


if __name__ == "__main__":
    jar = java_stages()
    generator = Generator(jar["bases"])
    for one in jar["stages"]:
        generator.add(one)
    TARGET.write_text(generator.source(), encoding="utf-8")
