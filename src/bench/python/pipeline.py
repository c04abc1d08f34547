"""Clusters labelled files by scikit-learn's usual pipeline, and prints each seed's NMI.

pipeline.py SEED,SEED... FILE...
"""

import sys
from typing import Any

import numpy
import pandas
from sklearn.cluster import KMeans
from sklearn.compose import make_column_transformer
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.impute import SimpleImputer
from sklearn.metrics import normalized_mutual_info_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import OneHotEncoder, StandardScaler


def features(table: pandas.DataFrame) -> Any:
    if "embedding" in table:
        return numpy.stack(table["embedding"].tolist())
    if "text" in table:
        return TfidfVectorizer(stop_words="english").fit_transform(table["text"].fillna(""))
    numbers = list(table.select_dtypes("number").columns)
    levels = [name for name in table if name not in numbers and not table[name].is_unique]
    return make_column_transformer(
        (make_pipeline(SimpleImputer(), StandardScaler()), numbers),
        (make_pipeline(SimpleImputer(strategy="most_frequent"), OneHotEncoder()), levels),
    ).fit_transform(table.astype(dict.fromkeys(levels, object)))


def main() -> None:
    seeds, *paths = sys.argv[1:]
    for path in paths:
        if ".jsonl" in path:
            table = pandas.read_json(path, lines=True)
        else:
            table = pandas.read_csv(path, na_values=["?"])
        classes = table.pop("label")
        rows = features(table)
        scores = (
            normalized_mutual_info_score(
                classes, KMeans(classes.nunique(), random_state=int(seed)).fit_predict(rows)
            )
            for seed in seeds.split(",")
        )
        print("result", classes.nunique(), *scores)


if __name__ == "__main__":
    main()
