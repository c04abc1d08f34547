package qacluster.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.anneal.ContingencyTable;
import qacluster.anneal.HungarianMatching;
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
    /** Word by word. */
    double[][] columns() {
      return IntStream.range(0, words[0].length)
          .mapToObj(word -> Stream.of(words).mapToDouble(topic -> topic[word]).toArray())
          .toArray(double[][]::new);
    }
  }

  /** Perplexity, NPMI and, if there are classes, the NMI of each document's main topic. */
  record Scored(Topics topics, double[] scores) {}

  /** As its users run it: on one thread, with {@code --optimize-interval 10}. */
  Timed<Scored> mallet(int seed) {
    return Timed.of(
            () ->
                new Mallet(
                        training, problem.k(), MALLET_ALPHA_SUM / problem.k(), MALLET_ETA, 10, seed)
                    .sweep(MALLET_SWEEPS))
        .map(mallet -> scored(new Topics(mallet.topics(), mallet.alphas())));
  }

  Timed<Scored> ours(String effort, int seed) {
    return Timed.of(() -> new QaLda().setK(problem.k()).setEffort(effort).setSeed(seed).fit(frame))
        .map(model -> scored(topics(model)));
  }

  Tomotopy tomotopy(int seed) throws IOException {
    return new Tomotopy(training, problem.k(), seed);
  }

  Scored scored(Topics topics) {
    DoubleStream.Builder scores =
        DoubleStream.builder()
            .add(perplexity(heldOut, topics))
            .add(coherence(runs.frame(problem), topics));
    if (training.labels().length > 0) {
      Data labelled = training.rows(row -> training.labels()[row] != Data.UNLABELLED);
      double[][] columns = topics.columns();
      scores.add(
          labelled.nmi(
              labelled.vectors().parallelStream()
                  .mapToInt(
                      counts ->
                          Vectors.dense(shares(Data.tokens(counts), columns, topics.alphas()))
                              .argmax())
                  .toArray()));
    }
    return new Scored(topics, scores.build().toArray());
  }

  double perplexity(Topics topics) {
    return perplexity(heldOut, topics);
  }

  /** The mean cosine of the topics' word probabilities, after the best matching. */
  static double cosine(Topics one, Topics other) {
    int k = one.words().length;
    List<ArrayRealVector> units =
        Stream.of(one, other)
            .flatMap(topics -> Stream.of(topics.words()))
            .map(ArrayRealVector::new)
            .toList();
    units.forEach(ArrayRealVector::unitize);
    double[] cosines =
        IntStream.range(0, k * k)
            .parallel()
            .mapToDouble(cell -> units.get(cell / k).dotProduct(units.get(k + cell % k)))
            .toArray();
    int[] partners =
        HungarianMatching.columnsOfRows(
            ContingencyTable.ofCells(
                k, Arrays.stream(cosines).mapToInt(cosine -> (int) (1e6 * cosine)).toArray()));
    return IntStream.range(0, k)
        .mapToDouble(topic -> cosines[topic * k + partners[topic]])
        .average()
        .orElseThrow();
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
    double[][] columns = topics.columns();
    List<Map<Boolean, List<Integer>>> halves =
        documents.vectors().stream()
            .map(
                document ->
                    Arrays.stream(Data.tokens(document))
                        .boxed()
                        .collect(Collectors.partitioningBy(word -> random.nextBoolean())))
            .toList();
    return Math.exp(
        -halves.parallelStream()
            .flatMapToDouble(
                half -> {
                  double[] shares =
                      shares(
                          half.get(true).stream().mapToInt(word -> word).toArray(),
                          columns,
                          topics.alphas());
                  return half.get(false).stream()
                      .mapToDouble(word -> Math.log(probability(columns[word], shares)));
                })
            .average()
            .orElseThrow());
  }

  private static double probability(double[] word, double[] shares) {
    double sum = 0;
    for (int t = 0; t < shares.length; t++) {
      sum += shares[t] * word[t];
    }
    return sum;
  }

  /** Plain EM, the same for every program. The tokens are sorted. */
  private static double[] shares(int[] tokens, double[][] columns, double[] alphas) {
    double[] shares = alphas;
    for (int round = 0; round < INFERENCE_ROUNDS; round++) {
      double[] next = alphas.clone();
      for (int first = 0, end = 0; first < tokens.length; first = end) {
        while (end < tokens.length && tokens[end] == tokens[first]) {
          end++;
        }
        double[] word = columns[tokens[first]];
        double weight = (end - first) / probability(word, shares);
        for (int t = 0; t < next.length; t++) {
          next[t] += shares[t] * word[t] * weight;
        }
      }
      shares = MathArrays.normalizeArray(next, 1);
    }
    return shares;
  }
}
