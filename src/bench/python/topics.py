"""Runs tomotopy with its defaults on two workers, for as many sweeps as each line of input says.

    topics.py DOCUMENTS WORDS K SEED OUTPUT

A line of DOCUMENTS has the numbers of a document's words. After each run, OUTPUT holds the topics'
priors and then their word probabilities as big-endian doubles, and the seconds so far are printed.
"""

import sys
import time
from pathlib import Path

import numpy
import tomotopy


def main() -> None:
    documents, words, k, seed, output = sys.argv[1:]
    model = tomotopy.LDAModel(k=int(k), seed=int(seed))
    for line in Path(documents).read_text().splitlines():
        if line:
            model.add_doc(line.split())
    seconds = 0.0
    for sweeps in sys.stdin:
        start = time.perf_counter()
        model.train(int(sweeps), workers=2)
        seconds += time.perf_counter() - start
        # A word that only held-out documents have gets the prior, as in the other programs.
        topics = numpy.full((model.k, int(words)), model.eta)
        known = [int(word) for word in model.used_vocabs]
        for topic in range(model.k):
            topics[topic, known] = model.get_topic_word_dist(topic, normalize=False)
        topics /= topics.sum(axis=1, keepdims=True)
        numpy.concatenate([model.alpha, topics.ravel()]).astype(">f8").tofile(output)
        print(seconds, flush=True)


if __name__ == "__main__":
    main()
