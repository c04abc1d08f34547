"""Small data with planted clusters, and the ways of running a program that tests share."""

import os
import subprocess
from pathlib import Path

import numpy as np
from pyspark.ml.functions import array_to_vector

ROOT = Path(__file__).resolve().parents[3]
RESOURCES = ROOT / "src/test/resources"

CENTRES = np.array([[0.0, 0.0], [20.0, 0.0], [0.0, 40.0]])
SUBJECTS = [
    ["apple", "pear", "plum", "grape", "melon", "lemon"],
    ["train", "tram", "ferry", "lorry", "coach", "bicycle"],
    ["violin", "flute", "piano", "harp", "cello", "oboe"],
]
WORDS = [word for subject in SUBJECTS for word in subject]
ROWS = 120
LABELS = np.arange(ROWS) % 3
POINTS = CENTRES[LABELS] + np.random.default_rng(1).normal(size=(ROWS, 2))
TOKENS = 6 * LABELS[:, None] + np.random.default_rng(2).integers(6, size=(ROWS, 20))
COUNTS = np.array([np.bincount(tokens, minlength=len(WORDS)) for tokens in TOKENS])
TEXTS = [" ".join(WORDS[token] for token in tokens) for tokens in TOKENS]


def table(spark, **columns):
    """Literals in SQL, which spare each action a Python worker."""

    def literal(value):
        if isinstance(value, np.ndarray):
            return f"array({', '.join(f'{float(entry)!r}D' for entry in value)})"
        return f"'{value}'" if isinstance(value, str) else str(value)

    rows = ", ".join(f"({', '.join(map(literal, row))})" for row in zip(*columns.values()))
    return spark.sql(f"SELECT * FROM VALUES {rows} AS t({', '.join(columns)})")


def vectors(spark, values):
    rows = table(spark, id=range(len(values)), label=LABELS[: len(values)], features=values)
    return rows.withColumn("features", array_to_vector("features"))


def points(spark):
    return vectors(spark, POINTS)


def counts(spark):
    return vectors(spark, COUNTS)


def texts(spark):
    return table(spark, id=range(ROWS), label=LABELS, text=TEXTS)


def column(rows, name="prediction"):
    return [row[0] for row in rows.orderBy("id").select(name).collect()]


def is_planted(labels):
    return len(set(labels)) == len(set(zip(labels, LABELS))) == 3 and len(labels) == ROWS


def run(*words, cwd=None, status=0, **environment):
    """Gives all that a program printed."""
    done = subprocess.run(
        [str(word) for word in words],
        cwd=cwd,
        env={**os.environ, **{name: str(value) for name, value in environment.items()}},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=600,
    )
    assert done.returncode == status, done.stdout
    return done.stdout
