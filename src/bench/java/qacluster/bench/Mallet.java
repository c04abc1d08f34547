package qacluster.bench;

import cc.mallet.topics.ParallelTopicModel;
import cc.mallet.types.Alphabet;
import cc.mallet.types.FeatureSequence;
import cc.mallet.types.Instance;
import cc.mallet.types.InstanceList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.logging.Level;
import java.util.stream.IntStream;
import qacluster.model.Labels;

/** MALLET's LDA sampler on one thread. */
final class Mallet {
  private final ParallelTopicModel model;
  private final int k;

  /** {@code optimizeEvery} sweeps it learns its priors; 0 for never. */
  Mallet(Data data, int k, double alpha, double eta, int optimizeEvery, int seed) {
    this.k = k;
    ParallelTopicModel.logger.setLevel(Level.OFF);
    Alphabet words = new Alphabet();
    IntStream.range(0, data.width()).forEach(words::lookupIndex);
    InstanceList documents = new InstanceList(words, null);
    data.vectors()
        .forEach(
            counts ->
                documents.add(
                    new Instance(
                        new FeatureSequence(words, Data.tokens(counts)), null, null, null)));
    model = new ParallelTopicModel(k, k * alpha, eta);
    model.setRandomSeed(seed);
    model.setOptimizeInterval(optimizeEvery);
    model.setTopicDisplay(0, 0);
    model.printLogLikelihood = false;
    model.addInstances(documents);
  }

  Mallet sweep(int sweeps) {
    model.setNumIterations(sweeps);
    try {
      model.estimate();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  Labels labels() {
    return Labels.of(
        k,
        model.getData().stream()
            .flatMapToInt(
                d -> Arrays.stream(d.topicSequence.getFeatures(), 0, d.topicSequence.getLength()))
            .toArray());
  }

  double[] alphas() {
    return model.alpha.clone();
  }

  /** The probability of each word, topic by topic. */
  double[][] topics() {
    return model.getTopicWords(true, true);
  }
}
