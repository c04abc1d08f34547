"""Runs a peer of k-means with its defaults, and prints its seconds and its sum of squares.

peers.py faiss|superkmeans PARQUET_FILE K SEED
"""

import sys
import time

import numpy
import pyarrow.parquet
from numpy.typing import NDArray

Rows = NDArray[numpy.float32]
Labels = NDArray[numpy.integer]


def by_faiss(rows: Rows, k: int, seed: int) -> Labels:
    import faiss

    means = faiss.Kmeans(rows.shape[1], k, seed=seed)
    means.train(rows)
    return numpy.asarray(means.index.search(rows, 1)[1]).ravel()


def by_superkmeans(rows: Rows, k: int, seed: int) -> Labels:
    import superkmeans

    means = superkmeans.SuperKMeans(k, rows.shape[1], seed=seed)
    return numpy.asarray(means.assign(rows, means.train(rows)))


def sum_of_squares(rows: Rows, labels: Labels) -> float:
    """Around the means of the labels, as our energy is."""
    order = numpy.argsort(labels)
    clusters = numpy.split(order, numpy.flatnonzero(numpy.diff(labels[order])) + 1)
    return float(sum(len(own) * rows[own].var(axis=0, dtype=float).sum() for own in clusters))


def main() -> None:
    peer, path, k, seed = sys.argv[1:]
    vectors = pyarrow.parquet.read_table(path)["embedding"].combine_chunks()
    rows = vectors.flatten().to_numpy().reshape(len(vectors), -1).copy()
    start = time.perf_counter()
    labels = {"faiss": by_faiss, "superkmeans": by_superkmeans}[peer](rows, int(k), int(seed))
    print("result", time.perf_counter() - start, sum_of_squares(rows, labels))


if __name__ == "__main__":
    main()
