"""Clusters a labelled table with a peer's defaults, and prints its seconds and NMI for each seed.

tables.py stepmix|kmodes CSV_FILE K SEED...
"""

import sys
import time

import numpy
import pandas
from numpy.typing import NDArray
from sklearn.metrics import normalized_mutual_info_score

Labels = NDArray[numpy.integer]


def by_stepmix(numbers: pandas.DataFrame, levels: pandas.DataFrame, k: int, seed: int) -> Labels:
    from stepmix.stepmix import StepMix

    # Only the Gaussian that takes no gaps has a least variance, without which it can collapse.
    gaussian = "gaussian_diag_nan" if numbers.isna().to_numpy().any() else "gaussian_diag"
    parts = {"categorical_nan": levels.where(levels >= 0), gaussian: numbers}
    measurement = {
        model: {"model": model, "n_columns": part.shape[1]}
        for model, part in parts.items()
        if part.shape[1] > 0
    }
    rows = pandas.concat(parts.values(), axis=1).to_numpy(dtype=float)
    mixture = StepMix(k, measurement=measurement, random_state=seed, progress_bar=0)
    return numpy.asarray(mixture.fit(rows).predict(rows))


def by_kmodes(numbers: pandas.DataFrame, levels: pandas.DataFrame, k: int, seed: int) -> Labels:
    """It takes no gaps, so a missing level is one more level and a missing number the mean."""
    from kmodes.kmodes import KModes
    from kmodes.kprototypes import KPrototypes

    if numbers.empty:
        return numpy.asarray(KModes(k, random_state=seed).fit_predict(levels))
    standardized = ((numbers - numbers.mean()) / numbers.std()).fillna(0)
    rows = pandas.concat([levels, standardized], axis=1)
    prototypes = KPrototypes(k, random_state=seed)
    return numpy.asarray(prototypes.fit_predict(rows, categorical=list(range(levels.shape[1]))))


def main() -> None:
    peer, path, k, *seeds = sys.argv[1:]
    table = pandas.read_csv(path, na_values=["?"]).drop(columns="animal", errors="ignore")
    classes = table.pop("label")
    numbers = table.select_dtypes("number")
    levels = table.drop(columns=numbers.columns).apply(lambda column: column.factorize()[0])
    fit = {"stepmix": by_stepmix, "kmodes": by_kmodes}[peer]
    for seed in seeds:
        start = time.perf_counter()
        labels = fit(numbers, levels, int(k), int(seed))
        print("result", time.perf_counter() - start, normalized_mutual_info_score(classes, labels))


if __name__ == "__main__":
    main()
