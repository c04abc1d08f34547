package qacluster.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.Frames;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.ml.evaluation.QaCoherence;

/** Whether the topics are better for people: coherence, and prediction of unseen documents. */
final class TopicQuality {
  private static final int TOP_WORDS = 10;
  private static final int MALLET_SWEEPS = 1000;
  private static final double MALLET_ALPHA_SUM = 5;
  private static final double MALLET_ETA = 0.01;
  private static final int INFERENCE_ROUNDS = 100;

  private final Runs runs;
  private final Case problem;
  private final Data training;
  private final Data heldOut;
  private final Dataset<Row> frame;

  /** Nine tenths of the documents are for fitting. */
  TopicQuality(Runs runs, Case problem) {
    this.runs = runs;
    this.problem = problem;
    training = runs.data(problem).rows(row -> row % 10 != 0);
    heldOut = runs.data(problem).rows(row -> row % 10 == 0);
    frame = training.frame(LocalSpark.session());
  }

  /** The probability of each word, topic by topic, and each topic's prior. */
  record Topics(double[][] words, double[] alphas) {
    double[] column(int word) {
      return Stream.of(words).mapToDouble(topic -> topic[word]).toArray();
    }
  }

  /** As its users run it: on one thread, with {@code --optimize-interval 10}. */
  Timed<double[]> mallet(int seed) {
    return Timed.of(
            () ->
                new Mallet(
                        training, problem.k(), MALLET_ALPHA_SUM / problem.k(), MALLET_ETA, 10, seed)
                    .sweep(MALLET_SWEEPS))
        .map(mallet -> scores(new Topics(mallet.topics(), mallet.alphas()), mallet::clusters));
  }

  Timed<double[]> ours(String effort, int seed) {
    return Timed.of(() -> new QaLda().setK(problem.k()).setEffort(effort).setSeed(seed).fit(frame))
        .map(model -> scores(topics(model), () -> Frames.clusters(model)));
  }

  /** Perplexity, NPMI and, if there are classes, the NMI of each document's main topic. */
  private double[] scores(Topics topics, Supplier<int[]> clusters) {
    DoubleStream.Builder scores =
        DoubleStream.builder()
            .add(perplexity(heldOut, topics))
            .add(coherence(runs.frame(problem), topics));
    if (training.labels().length > 0) {
      scores.add(training.nmi(clusters.get()));
    }
    return scores.build().toArray();
  }

  static Topics topics(QaLdaModel model) {
    double[] columns = model.topicsMatrix().toArray();
    int words = model.vocabSize();
    return new Topics(
        IntStream.range(0, model.getK())
            .mapToObj(t -> Arrays.copyOfRange(columns, t * words, (t + 1) * words))
            .toArray(double[][]::new),
        model.estimatedDocConcentration().toArray());
  }

  static double coherence(Dataset<Row> corpus, Topics topics) {
    int[][] top =
        Stream.of(topics.words())
            .map(
                p ->
                    IntStream.range(0, p.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(w -> -p[w]))
                        .limit(TOP_WORDS)
                        .mapToInt(w -> w)
                        .toArray())
            .toArray(int[][]::new);
    return Arrays.stream(QaCoherence.npmi(corpus, "features", top)).average().orElseThrow();
  }

  /**
   * Document completion: a random half of each document sets its shares, and the rest is scored.
   */
  static double perplexity(Data documents, Topics topics) {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream.Builder logs = DoubleStream.builder();
    for (Vector document : documents.vectors()) {
      Map<Boolean, List<Integer>> halves =
          Arrays.stream(Data.tokens(document))
              .boxed()
              .collect(Collectors.partitioningBy(word -> random.nextBoolean()));
      double[] shares =
          shares(halves.get(true).stream().map(topics::column).toList(), topics.alphas());
      halves
          .get(false)
          .forEach(word -> logs.add(Math.log(probability(topics.column(word), shares))));
    }
    return Math.exp(-logs.build().average().orElseThrow());
  }

  private static double probability(double[] word, double[] shares) {
    double sum = 0;
    for (int t = 0; t < shares.length; t++) {
      sum += shares[t] * word[t];
    }
    return sum;
  }

  /** Plain EM, the same for every program. */
  private static double[] shares(List<double[]> words, double[] alphas) {
    double[] shares = alphas;
    for (int round = 0; round < INFERENCE_ROUNDS; round++) {
      double[] next = alphas.clone();
      for (double[] word : words) {
        double weight = 1 / probability(word, shares);
        for (int t = 0; t < next.length; t++) {
          next[t] += shares[t] * word[t] * weight;
        }
      }
      shares = MathArrays.normalizeArray(next, 1);
    }
    return shares;
  }
}
