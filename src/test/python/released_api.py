"""The API that the manual shows, as lines of text. Run this file to record them as released."""

import importlib
import inspect
import re
from functools import reduce

from samples import ROOT

RECORD = ROOT / ".ci/released/python-api.txt"
MODULES = [
    "qacluster",
    "qacluster.ml",
    *(f"qacluster.ml.{name}" for name in ("evaluation", "feature", "tuning")),
]
# Ours are told by their module. PySpark's other classes come and go with its versions.
PYSPARK_BASES = ("Estimator", "Evaluator", "Model", "Transformer")


def shown_words():
    """The words of the manual's Python, and the names in the record of the Java API."""
    code = [RECORD.with_name("java-api.txt").read_text(encoding="utf-8")]
    for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
        text = page.read_text(encoding="utf-8")
        code += re.findall(r"(?s)```python\n.*?```", text)
        if page.name in ("job.md", "python.md"):
            code += re.findall(r"`[^`\n]+`", text)
    words = {"__init__", "setParams", *re.findall(r"\w+", " ".join(code))}
    # A constructor's keyword stands for a setter.
    return words | {word[3].lower() + word[4:] for word in words if re.match("set[A-Z]", word)}


def public_names():
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            yield f"{module.__name__}:{name}", getattr(module, name)


def members(kind):
    """The public members that the package gives to a class."""
    # Constructors without keywords only wrap what Java returns.
    constructor = {"__init__"} if "*" in parameters(kind.__init__) else set()
    return constructor | {
        name
        for base in kind.__mro__
        if base.__module__.startswith("qacluster")
        for name in (*vars(base), *getattr(base, "__dataclass_fields__", ()))
        if not name.startswith("_")
    }


def parameters(value, shown=None):
    """Such as (self, k, seed=, *, effort=) for a function, and nothing for an attribute."""
    if not inspect.isroutine(value):
        return ""
    words = []
    for one in inspect.signature(value).parameters.values():
        if one.kind == one.KEYWORD_ONLY and shown is not None and one.name not in shown:
            continue
        if one.kind == one.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        if one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            words.append(one.name + ("" if one.default is one.empty else "="))
    return f"({', '.join(words)})"


def lines(words):
    names = {name: value for name, value in public_names() if name.partition(":")[2] in words}
    first_names = {value: name for name, value in reversed(names.items())}
    for name, value in names.items():
        yield name + parameters(value, words)
        if inspect.isclass(value) and first_names[value] == name:
            bases = value.__mro__[1:]
            for base in bases:
                if base in first_names or base.__name__ in PYSPARK_BASES:
                    yield f"{name} < {base.__name__}"
            for member in sorted(members(value)):
                own = inspect.getattr_static(value, member, None)
                inherited = (
                    inspect.getattr_static(b, member, ...) for b in bases if b in first_names
                )
                if member in words and not any(own is other for other in inherited):
                    yield f"{name}.{member}{parameters(getattr(value, member, None), words)}"


def holds(line):
    """Whether all that a recorded line allowed is still possible."""
    module, path, listed, base = re.fullmatch(
        r"([\w.]+):([\w.]+)(?:\((.*)\))?(?: < (\w+))?", line
    ).groups()
    *owners, name = path.split(".")
    try:
        owner = reduce(getattr, owners, importlib.import_module(module))
        if name in getattr(owner, "__dataclass_fields__", ()):
            return True
        value = getattr(owner, name)
    except (AttributeError, ImportError):
        return False
    if base:
        return base in [kind.__name__ for kind in value.__mro__]
    if listed is None:
        return not inspect.isroutine(value)
    return inspect.isroutine(value) and takes(value, listed)


def takes(function, listed):
    by_position, _, by_keyword = listed.partition("*")
    positional = re.findall(r"\w+", by_position)
    signature = inspect.signature(function)
    try:
        signature.bind(**dict.fromkeys(re.findall(r"\w+", listed)))
        signature.bind(**dict.fromkeys(re.findall(r"\w+\b(?!=)", listed)))
        bound = signature.bind(*positional, **dict.fromkeys(re.findall(r"\w+", by_keyword)))
    except TypeError:
        return False
    return all(bound.arguments.get(name) == name for name in positional)


def broken():
    return [line for line in RECORD.read_text(encoding="utf-8").splitlines() if not holds(line)]


if __name__ == "__main__":
    if broken():
        raise SystemExit("\n".join(["These parts of the released API are broken:", *broken()]))
    RECORD.write_text("".join(f"{line}\n" for line in lines(shown_words())), encoding="utf-8")
