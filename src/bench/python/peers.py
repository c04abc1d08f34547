"""Runs a peer of k-means with its defaults, and prints its seconds and its sum of squares.

peers.py faiss|superkmeans PARQUET_FILE K SEED [CSV_FILE]

With a file for the labels, the seconds include reading and writing.
"""

import sys
import time

import numpy
import pyarrow.csv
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
    peer, path, k, seed, *output = sys.argv[1:]
    start = time.perf_counter()
    table = pyarrow.parquet.read_table(path, columns=["id", "embedding"])
    rows = table["embedding"].combine_chunks().flatten().to_numpy().reshape(len(table), -1).copy()
    if not output:
        start = time.perf_counter()
    labels = {"faiss": by_faiss, "superkmeans": by_superkmeans}[peer](rows, int(k), int(seed))
    if output:
        pyarrow.csv.write_csv(pyarrow.table({"id": table["id"], "cluster": labels}), output[0])
    print("result", time.perf_counter() - start, sum_of_squares(rows, labels))


if __name__ == "__main__":
    main()
